package dev.codeloop.shared.evidence.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.codeloop.shared.base.git.OwnPaths;
import dev.codeloop.shared.base.problem.Problem;
import dev.codeloop.shared.evidence.project.Project;
import dev.codeloop.shared.operations.Loop;
import dev.codeloop.shared.operations.runs.ListRuns;
import dev.codeloop.shared.operations.runs.RunList;
import dev.codeloop.shared.operations.runs.ShowRun;
import dev.codeloop.testing.Scripted;
import dev.codeloop.testing.TestProject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RunStoreTest {
    private TestProject project;
    private Loop loop;

    @BeforeEach
    void start(@TempDir Path folder) {
        project = Scripted.project(folder, Scripted.PASSES);
        loop = Loop.on(project);
    }

    private StoredRun latest() {
        return new RunStore(new Project(project.root())).find(null, any -> true);
    }

    @Test
    void theManifestListsEveryOtherFileAndLaterToolsOnlyAdd() {
        loop.verify();
        var first = latest().manifest().files();
        IntStream.range(0, 6).parallel().forEach(unused -> loop.gate());
        var run = latest();
        assertThat(run.manifest().files())
                .containsAll(first)
                .hasSize(first.size() + 6)
                .containsExactlyInAnyOrderElementsOf(run.directory().inventory());
    }

    @Test
    void runsStartedTogetherAreAllKeptInOneLine() {
        var started = Stream.generate(
                        () -> CompletableFuture.supplyAsync(loop::verify, task -> new Thread(task).start()))
                .limit(5)
                .toList();
        assertThat(started.stream().map(CompletableFuture::join)).allMatch(result -> result.status() == RunStatus.PASS);
        var store = new RunStore(new Project(project.root()));
        assertThat(store.directories()
                        .map(directory -> directory.load().manifest().parentRunId())
                        .filter(Objects::nonNull))
                .containsExactlyElementsOf(store.ids().subList(1, 5));
    }

    @Test
    void evidenceThatWasEditedIsRefused() {
        project.script("check.sh", "echo 1..1; echo not ok 1");
        var directory = loop.verify().artifactDir();
        project.replace(directory + "/manifest.json", "\"fail\"", "\"pass\"");
        assertThat(loop.gate().passed()).isFalse();
        project.replace(directory + "/steps.json", "\"fail\"", "\"pass\"");
        assertThatThrownBy(loop::gate).isInstanceOf(Problem.class).hasMessageContaining("steps.json: it was changed");
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "{\"schema_version\": 1, \"run_", "{}", "null", "[]"})
    void aDamagedRunIsNamedAndSpoilsNoOther(String manifest) {
        var whole = loop.verify();
        var damaged = loop.verify();
        project.write(damaged.artifactDir() + "/manifest.json", manifest);
        var history = new ListRuns().run(new ListRuns.Request(null, null), loop.call());
        assertThat(history.runs()).extracting(RunList.Entry::runId).containsExactly(whole.runId());
        assertThat(history.damaged()).containsExactly(damaged.runId());
        assertThatThrownBy(loop::gate)
                .isInstanceOf(Problem.class)
                .hasMessageContaining(damaged.runId() + "/manifest.json");
        assertThat(loop.verify().status()).isEqualTo(RunStatus.PASS);
    }

    @Test
    void aRunThatCannotBeLookedIntoIsNotPassedOver() throws IOException {
        var store = new RunStore(loop.call().project());
        loop.verify();
        var manifest =
                store.directory(loop.verify().runId()).orElseThrow().path().resolve(RunDirectory.MANIFEST);
        Files.delete(manifest);
        // A loop of links, since permissions do not hold for every user.
        Files.createSymbolicLink(manifest, manifest);
        assertThatThrownBy(() -> store.latest(any -> true)).hasMessageContaining("unreadable");
    }

    @Test
    void aRunIdCannotLeadOutOfTheStore() {
        loop.verify();
        assertThatThrownBy(() -> new ShowRun().run(new ShowRun.Request("../.."), loop.call()))
                .hasMessageContaining("there is no run");
    }

    @ParameterizedTest
    @CsvSource({
        "run_1_abc123, true",
        "run_1797825600000_k3x9qa, true",
        "run__abc123, false",
        "run_1_abc12, false",
        "run_1_ABC123, false",
        "run_1a_abc123, false",
        "run_1_../abc, false",
        "run_١_abc123, false",
        "run_1234567890123456789_abc123, false",
        "nur_1_abc123, false",
        "'', false"
    })
    void anIdIsATimeAndSixLettersOrDigits(String text, boolean isId) {
        assertThat(OwnPaths.isRunId(text)).isEqualTo(isId);
    }
}
