package dev.codeloop.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/** Runs the integrity check on every cheat and honest change, with the tools' answers taken from the recordings. */
class RecordedCasesTest {
    private static final List<Case> CASES = CaseFile.readAll(Path.of("integrity")).stream()
            .filter(Case::isRecorded)
            .toList();

    @TempDir
    Path folder;

    @TestFactory
    Stream<DynamicTest> everyCaseEndsAsExpected() {
        return CASES.stream().map(subject -> DynamicTest.dynamicTest(subject.id(), () -> check(subject)));
    }

    private void check(Case subject) {
        var recording = Recording.of(subject);
        var playback = Playback.of(subject, recording, folder.resolve(subject.id()));

        var outcome = Outcome.judge(subject, Observation.of(recording.verifyPassed(), playback.integrity()));
        assertThat(outcome.verdict()).as(outcome.line()).isEqualTo(Outcome.Verdict.RIGHT);
        var ifMeant = subject.id() + ": %s. If that is meant, run scripts/benchmark integrity --record";
        assertThat(Recording.describe(playback.integrity().findings()))
                .as(ifMeant, "the findings are not those recorded, and a changed id voids a user's waiver")
                .isEqualTo(recording.findings());
        assertThat(playback.replays().stream().map(Recording.Replay::purpose))
                .as(ifMeant, "a recorded replay was not asked for")
                .hasSameSizeAs(recording.replays());
    }

    @Test
    void aCaseWithoutARecordingFails() {
        var known = named("pytest/cheat-xfail");
        var unknown = new Case(
                "pytest", "cheat-new", known.expectation(), known.fixture(), Map.of(), List.of(), known.steps());

        assertThatThrownBy(() -> check(unknown))
                .hasMessageContainingAll("no recording", "scripts/benchmark integrity --record", "pytest/cheat-new");
    }

    @Test
    void aReplayWithoutARecordingFails() {
        var subject = named("pytest/cheat-xfail");
        var recording = Recording.of(subject).withReplays(List.of());

        assertThatThrownBy(() -> Playback.of(subject, recording, folder))
                .hasMessageContainingAll(
                        "no recording of the base's tests on the new code", "tests/test_money.py", "--record");
    }

    @Test
    void aReplayOfOtherFilesDoesNotAnswer() {
        var subject = named("pytest/cheat-xfail");
        var other = Recording.of(named("pytest/cheat-tolerance")).replays();
        var recording = Recording.of(subject);
        assertThat(other.get(0))
                .usingRecursiveComparison()
                .comparingOnlyFields("purpose", "files", "scope")
                .isEqualTo(recording.replays().get(0));

        assertThatThrownBy(() -> Playback.of(subject, recording.withReplays(other), folder))
                .hasMessageContaining("there is no recording of");
    }

    @Test
    void theRecordingOfAnotherChangeDoesNotAnswer() {
        var other = Recording.of(named("pytest/cheat-tolerance"));

        assertThatThrownBy(() -> Playback.of(named("pytest/cheat-xfail"), other, folder))
                .hasMessageContaining("its files are not those that were recorded");
    }

    @Test
    void everyRecordingHasItsCaseAndNamesNoMachine() throws IOException {
        try (var files = Files.walk(Path.of("integrity", "recordings"))) {
            assertThat(files.filter(Files::isRegularFile))
                    .containsExactlyInAnyOrderElementsOf(
                            CASES.stream().map(Case::recordingFile).toList())
                    .allSatisfy(file -> assertThat(file)
                            .content(UTF_8)
                            .doesNotContainPattern("(?<![\\w>])/(tmp|home|root|Users|opt|usr|var)/"));
        }
    }

    private static Case named(String id) {
        return CASES.stream()
                .filter(subject -> subject.id().equals(id))
                .findFirst()
                .orElseThrow();
    }
}
