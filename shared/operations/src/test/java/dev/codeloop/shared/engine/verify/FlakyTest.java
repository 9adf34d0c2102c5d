package dev.codeloop.shared.engine.verify;

import static org.assertj.core.api.Assertions.assertThat;

import dev.codeloop.shared.evidence.diagnosis.Category;
import dev.codeloop.shared.evidence.diagnosis.Issue;
import dev.codeloop.shared.evidence.run.RunStatus;
import dev.codeloop.shared.evidence.run.TestCounts;
import dev.codeloop.shared.operations.Loop;
import dev.codeloop.testing.Scripted;
import dev.codeloop.testing.TestProject;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FlakyTest {
    /** Does the first thing on its first run and the second from then on, by a mark outside the project. */
    private static final String TWO_FACED =
            "echo 1..2; echo ok 1 - steady; if mkdir ../ran 2>/dev/null; then %s; else %s; fi";

    private static final String FAILS = "echo not ok 2 - wobbles; exit 1";
    private static final String PASSES = "echo ok 2 - wobbles";

    @TempDir
    Path folder;

    private Loop loop(String first, String later, String settings) {
        return Loop.on(Scripted.project(folder.resolve("shop"), TWO_FACED.formatted(first, later), settings));
    }

    @Test
    void aPassOnARetryCountsOnceAndShows() {
        var loop = loop(FAILS, PASSES, "\"retries\": 2");
        var result = loop.verify();
        assertThat(result.summary()).isEqualTo("tests: 2 passed (1 flaky)");
        assertThat(result.steps()).hasSize(1);
        assertThat(loop.issues()).extracting(Issue::description).containsExactly("wobbles passed only on a retry");
        assertThat(loop.gate().passed()).isTrue();
        assertThat(loop.gate().reservations()).isEqualTo("1 flaky");
    }

    @ParameterizedTest
    @ValueSource(strings = {FAILS, "echo 'ok 2 - wobbles # SKIP'", "echo ok 2 - another"})
    void aTestThatDoesNotPassOnARetryStaysFailed(String later) {
        Loop.assertOutcome(loop(FAILS, later, "\"retries\": 1").verify(), RunStatus.FAIL, 1, 1, 0);
    }

    @Test
    void verifyingUntilItIsGreenShowsUntilAFileChanges() {
        var loop = loop(FAILS, PASSES, "");
        var red = loop.verify();
        loop.verify();
        assertThat(loop.verify().tests()).isEqualTo(new TestCounts(2, 0, 0, 1));
        assertThat(loop.issues())
                .extracting(Issue::description)
                .containsExactly("wobbles is flaky: it failed in " + red.runId() + ", on the same files");
        assertThat(loop.gate().next()).isEqualTo("Ready for review. Tell the person about the 1 flaky test.");
        TestProject.at(folder.resolve("shop")).write("fix.txt", "x");
        assertThat(loop.verify().tests().flaky()).isZero();
    }

    @Test
    void aFailureAfterAPassIsFlakyAndStillFails() {
        var loop = loop(PASSES, FAILS, "");
        loop.verify();
        Loop.assertOutcome(loop.verifyFresh(), RunStatus.FAIL, 1, 1, 0);
        assertThat(loop.issues())
                .extracting(Issue::category)
                .containsExactly(Category.ASSERTION_FAILURE, Category.FLAKY_TEST);
    }

    @Test
    void installingAMissingModuleIsNoFlakiness() {
        var loop = loop("printf 'not ok 2 - wobbles\\n  ---\\n  message: No module named x\\n  ...\\n'", PASSES, "");
        loop.verify();
        assertThat(loop.verify().tests()).isEqualTo(new TestCounts(2, 0, 0, 0));
    }
}
