package dev.codeloop.shared.base.job;

import static dev.codeloop.shared.base.job.Callers.cancelled;
import static dev.codeloop.shared.base.job.Callers.noWait;
import static dev.codeloop.shared.base.job.Callers.patient;
import static dev.codeloop.shared.base.job.Callers.racing;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.codeloop.shared.base.problem.Problem;
import dev.codeloop.shared.base.process.Cancellation;
import dev.codeloop.testing.Scripted;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class ThreadJobsTest {

    private final ThreadJobs<String, String, String> jobs = new ThreadJobs<>("test-job");
    private final List<String> started = new CopyOnWriteArrayList<>();
    private final List<String> endedByCancellation = new CopyOnWriteArrayList<>();
    private volatile boolean released;

    @AfterEach
    void close() {
        jobs.close();
    }

    /** Its job runs until it is released or cancelled. */
    private ThreadJobs<String, String, String>.Waiter joinOrStart(String key, Consumer<String> listener) {
        return jobs.joinOrStart(
                job -> job.key().equals(key),
                key,
                () -> {
                    started.add(key);
                    return (cancellation, events) -> {
                        Scripted.await("the job may end", () -> released || cancellation.isCancelled());
                        if (cancellation.isCancelled()) endedByCancellation.add(key);
                        events.accept("ending");
                        return "result of " + key;
                    };
                },
                listener);
    }

    @Test
    void callersThatRaceStartOneJobAndAllGetItsResult() {
        var waiters = racing(16, () -> joinOrStart("a", event -> {}));
        released = true;

        assertThat(waiters)
                .extracting(waiter -> waiter.await(patient()))
                .containsOnly(new Outcome.Finished<>("result of a"));
        assertThat(started).containsExactly("a");
    }

    @Test
    void aResultIsKeptForALaterCallAndThenForgotten() {
        var first = joinOrStart("a", event -> {});
        assertThat(first.job().wasLeftRunning()).isFalse();
        assertThat(first.await(noWait())).isEqualTo(new Outcome.Running<>());
        assertThat(first.job().wasLeftRunning()).isTrue();
        assertThat(first.job().peek()).isEmpty();
        released = true;
        Scripted.await("the job has ended", () -> !first.job().isRunning());

        assertThat(first.job().peek()).contains("result of a");
        assertThat(joinOrStart("a", event -> {}).await(noWait())).isEqualTo(new Outcome.Finished<>("result of a"));
        assertThat(started).containsExactly("a");
        assertThat(jobs.has(any -> true)).isFalse();
    }

    @Test
    void aFailureGoesToTheCallerAndTheJobIsForgotten() {
        var problem = new Problem(Problem.Code.BAD_CONFIG, "broken", "mend it");
        var waiter = jobs.joinOrStart(
                any -> true,
                "a",
                () -> (cancellation, events) -> {
                    throw problem;
                },
                event -> {});

        assertThatThrownBy(() -> waiter.await(patient())).isSameAs(problem);
        assertThat(waiter.job().peek()).isEmpty();
        assertThat(jobs.has(any -> true)).isFalse();
    }

    @Test
    void aJobThatCouldNotBePreparedIsNotRegistered() {
        assertThatThrownBy(() -> jobs.joinOrStart(
                        any -> true,
                        "a",
                        () -> {
                            throw new IllegalStateException("not ready");
                        },
                        event -> {}))
                .hasMessage("not ready");
        assertThat(jobs.has(any -> true)).isFalse();
    }

    @Test
    void onlyTheLastWaiterCancelsAJob() {
        var first = joinOrStart("a", event -> {});
        var second = joinOrStart("a", event -> {});

        assertThat(first.await(cancelled())).isEqualTo(new Outcome.Cancelled<>());
        assertThat(jobs.has(ThreadJob::isRunning)).isTrue();
        assertThat(second.await(cancelled())).isEqualTo(new Outcome.Cancelled<>());
        assertThat(endedByCancellation).containsExactly("a");
        assertThat(jobs.has(any -> true)).isFalse();
    }

    @Test
    void aJobThatIsBeingCancelledCannotBeJoined() {
        jobs.joinOrStart(
                        any -> true,
                        "slow to end",
                        () -> (cancellation, events) -> {
                            Scripted.await("the job may end", () -> released);
                            return "aborted";
                        },
                        event -> {})
                .await(noWait());
        jobs.cancelAll();

        assertThat(jobs.join(any -> true, event -> {})).isEmpty();
        released = true;
    }

    @Test
    void othersCanCancelOnlyTheJobsThatNobodyWaitsFor() {
        joinOrStart("attended", event -> {});
        joinOrStart("left", event -> {}).await(noWait());
        joinOrStart("spared", event -> {}).await(noWait());

        jobs.cancelUnattended(job -> !job.key().equals("spared"));
        assertThat(endedByCancellation).containsExactly("left");

        jobs.close();
        assertThat(endedByCancellation).containsExactlyInAnyOrder("left", "attended", "spared");
    }

    @Test
    void eventsGoOnlyToCallersThatAreStillWaiting() {
        var heard = new CopyOnWriteArrayList<String>();
        joinOrStart("a", event -> heard.add("first: " + event)).await(noWait());
        var second = joinOrStart("a", event -> heard.add("second: " + event));
        released = true;
        second.await(patient());

        assertThat(heard).containsExactly("second: ending");
    }

    @Test
    void anExtendedDeadlineOutlastsItsTimeoutButNotACancellation() {
        var checks = new AtomicInteger();
        var extended =
                Deadline.after(Duration.ZERO, new Cancellation()).extendedWhile(() -> checks.incrementAndGet() < 3);

        assertThat(joinOrStart("a", event -> {}).await(extended)).isEqualTo(new Outcome.Running<>());
        assertThat(checks).hasValue(3);
        assertThat(joinOrStart("a", event -> {}).await(cancelled().extendedWhile(() -> true)))
                .isEqualTo(new Outcome.Cancelled<>());
    }
}
