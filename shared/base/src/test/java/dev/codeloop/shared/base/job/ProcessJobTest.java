package dev.codeloop.shared.base.job;

import static dev.codeloop.shared.base.job.Callers.cancelled;
import static dev.codeloop.shared.base.job.Callers.noWait;
import static dev.codeloop.shared.base.job.Callers.patient;
import static dev.codeloop.shared.base.job.Callers.racing;
import static org.assertj.core.api.Assertions.assertThat;

import dev.codeloop.shared.base.json.JsonFiles;
import dev.codeloop.shared.base.process.Detached;
import dev.codeloop.shared.base.process.Environment;
import dev.codeloop.shared.base.process.FileMutex;
import dev.codeloop.testing.Scripted;
import dev.codeloop.testing.Slow;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

@Slow
class ProcessJobTest {
    record Answer(String text) {}

    /** Writes its process id to {@code pid}, runs until {@code release} exists, and answers with its second argument. */
    static final class Worker {
        public static void main(String[] arguments) {
            var folder = Path.of(arguments[0]);
            if (arguments[1].equals("crash")) throw new IllegalStateException("crashed at start-up");
            new ProcessJob(folder, "job").produce(cancellation -> {
                JsonFiles.write(folder.resolve("pid"), ProcessHandle.current().pid());
                Scripted.await(
                        "the worker may end",
                        () -> Files.exists(folder.resolve("release")) || cancellation.isCancelled());
                if (cancellation.isCancelled()) JsonFiles.write(folder.resolve("cleaned-up"), true);
                return new Answer(arguments[1]);
            });
        }

        private Worker() {}
    }

    @TempDir
    Path folder;

    private final List<Detached> launched = new CopyOnWriteArrayList<>();
    private ProcessJob job;

    @BeforeEach
    void open() {
        job = new ProcessJob(folder, "job");
    }

    @AfterEach
    void endWorkers() {
        release();
        awaitExits();
    }

    private void release() {
        JsonFiles.write(folder.resolve("release"), true);
    }

    private void awaitExits() {
        Scripted.await("the workers have exited", () -> launched.stream().noneMatch(Detached::isRunning));
    }

    private ProcessJob.Launcher launcher(String answer) {
        return log -> {
            var worker = Detached.start(Worker.class, List.of(folder.toString(), answer), Environment.system(), log);
            launched.add(worker);
            return worker;
        };
    }

    private Outcome<Answer> result(String answer, Deadline deadline) {
        return job.result(Answer.class, any -> true, launcher(answer), deadline);
    }

    private static Outcome<Answer> finished(String answer) {
        return new Outcome.Finished<>(new Answer(answer));
    }

    private Optional<Long> pid() {
        return JsonFiles.read(folder.resolve("pid"), Long.class);
    }

    private ProcessHandle leaveRunning(String answer) {
        assertThat(result(answer, noWait())).isEqualTo(new Outcome.Running<>());
        Scripted.await("the worker has begun", () -> pid().isPresent());
        return pid().flatMap(ProcessHandle::of).orElseThrow();
    }

    @Test
    void aWorkerOutlivesItsCallersAndItsResultIsHandedOutOnce() {
        leaveRunning("first");
        assertThat(result("second", noWait())).isEqualTo(new Outcome.Running<>());
        assertThat(result("second", cancelled())).isEqualTo(new Outcome.Cancelled<>());
        assertThat(job.isRunning()).isTrue();
        release();

        assertThat(result("second", patient())).isEqualTo(finished("first"));
        assertThat(launched).hasSize(1);
        assertThat(result("second", patient())).isEqualTo(finished("second"));
    }

    @Test
    void anEarlierResultThatIsNoLongerValidIsReplaced() {
        leaveRunning("old");
        release();

        assertThat(job.result(Answer.class, any -> false, launcher("new"), patient()))
                .isEqualTo(finished("new"));
    }

    @Test
    void callersThatRaceEachGetTheResultOfTheirOwnWorker() {
        release();

        assertThat(racing(3, () -> {
                    var own = Thread.currentThread().getName();
                    return result(own, patient()).equals(finished(own));
                }))
                .containsExactly(true, true, true);
    }

    @Test
    void aKilledWorkerIsForgotten() {
        leaveRunning("killed").destroyForcibly();
        assertThat(job.awaitIdle(patient())).isTrue();
        release();

        assertThat(result("next", patient())).isEqualTo(finished("next"));
    }

    @Test
    @DisabledOnOs(value = OS.WINDOWS, disabledReason = "Windows ends a process without a signal")
    void aSignalLetsTheWorkCleanUpAndLeavesNoResult() {
        leaveRunning("interrupted").destroy();
        awaitExits();

        assertThat(folder.resolve("cleaned-up")).exists();
        assertThat(folder.resolve("job.json")).doesNotExist();
    }

    @Test
    void aWorkerThatDiesIsReportedAndNotStartedAgain() {
        assertThat(result("crash", patient())).isEqualTo(new Outcome.Died<>());
        assertThat(job.log()).content().contains("crashed at start-up");
        assertThat(job.ask(this::pid, launcher("crash"), patient())).isEqualTo(new Outcome.Died<>());
        assertThat(launched).hasSize(2);
    }

    /** As when an earlier caller timed out while its worker was still booting. */
    @Test
    void theResultOfAWorkerThatTookTheLockFirstIsNotTakenForTheCallersOwn() {
        release();
        ProcessJob.Launcher overtaken = log -> {
            if (!launched.isEmpty()) return launcher("own").start(log);
            try (var other = FileMutex.acquire(folder.resolve("job.lock"))) {
                var duplicate = launcher("duplicate").start(log);
                awaitExits();
                JsonFiles.write(folder.resolve("job.json"), new Answer("about older files"));
                return duplicate;
            }
        };

        assertThat(job.result(Answer.class, any -> false, overtaken, patient())).isEqualTo(finished("own"));
    }

    /** A worker of an earlier release holds the same lock, and knows of no other file. */
    @Test
    void aForeignHolderOfTheLockIsWaitedForOnlyUntilTheDeadline() {
        try (var other = FileMutex.acquire(folder.resolve("job.lock"))) {
            assertThat(result("a", noWait())).isEqualTo(new Outcome.Running<>());
            assertThat(job.ask(Optional::empty, launcher("a"), noWait())).isEqualTo(new Outcome.Running<>());
        }
        assertThat(launched).isEmpty();
    }

    @Test
    void callersThatRaceToAskStartOneServer() {
        var answers = racing(8, () -> job.ask(this::pid, launcher("server"), patient()));

        assertThat(answers).containsOnly(new Outcome.Finished<>(pid().orElseThrow()));
        assertThat(launched).hasSize(1);
    }
}
