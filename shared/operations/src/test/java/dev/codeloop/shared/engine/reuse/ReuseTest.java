package dev.codeloop.shared.engine.reuse;

import static dev.codeloop.shared.operations.Loop.assertOutcome;
import static org.assertj.core.api.Assertions.assertThat;

import dev.codeloop.shared.base.process.Cancellation;
import dev.codeloop.shared.base.process.Command;
import dev.codeloop.shared.base.process.ProcessRunner;
import dev.codeloop.shared.engine.plugin.PluginsFile;
import dev.codeloop.shared.evidence.project.Config;
import dev.codeloop.shared.evidence.run.RunStatus;
import dev.codeloop.shared.operations.Loop;
import dev.codeloop.shared.operations.gc.RemoveOldRuns;
import dev.codeloop.shared.operations.validate.ValidateRuns;
import dev.codeloop.shared.operations.validate.Validation;
import dev.codeloop.shared.operations.verify.StepSummary;
import dev.codeloop.shared.operations.verify.VerifyResult;
import dev.codeloop.testing.NeedsToolchain;
import dev.codeloop.testing.Scripted;
import dev.codeloop.testing.Slow;
import dev.codeloop.testing.TestProject;
import dev.codeloop.testing.Tools;
import java.io.File;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ReuseTest {
    /** Of each kind of input that a check can have, one. */
    private static final List<String> INPUTS = List.of(
            "shop/src/a.txt",
            "shop/.env",
            "shop/node_modules/lib/index.js",
            "shop/data/ignored.txt",
            "linked/file.txt",
            "sibling/file.txt",
            "bin/tool");

    private static final String CHECK = """
            echo ran >> ../ran; echo 1..1
            if { cat src/* .env node_modules/lib/index.js data/* link/file.txt ../sibling/file.txt; tool; echo "$FLAVOUR"; } 2>&1 | grep -qv '^ok$'; then echo not ok 1; exit 1; fi
            echo ok 1""";

    private TestProject top;
    private TestProject project;
    private Loop loop;

    @BeforeEach
    void start(@TempDir Path folder) {
        top = TestProject.at(folder).write("ran", "");
        project = Scripted.project(folder.resolve("shop"), CHECK)
                .write(".gitignore", ".env\nnode_modules\ndata\n*.log\n")
                .write("requirements-dev.txt", "-e ../sibling\n")
                .replace(Config.PATH, "{\"runners\"", "{\"project_type\": \"none\", \"runners\"");
        INPUTS.forEach(input -> set(input, "ok"));
        project.link("link", top.root().resolve("linked")).commit();
        loop = Loop.on(project)
                .with(
                        "PATH",
                        top.root().resolve("bin")
                                + File.pathSeparator
                                + Tools.environment().get("PATH"))
                .with("FLAVOUR", "ok");
    }

    /** At the same size and modification time, so that neither can give the edit away. */
    private void set(String input, String word) {
        if (input.equals("bin/tool")) top.script(input, "echo " + word);
        else top.write(input, word + "\n");
        assertThat(top.root().resolve(input).toFile().setLastModified(1_000_000_000_000L))
                .isTrue();
    }

    private long timesRun() {
        return top.read("ran").lines().count();
    }

    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3})
    @Slow
    void afterAnySequenceOfEditsTheVerdictIsThatOfAFreshRun(long seed) {
        var random = new Random(seed);
        var history = new ArrayList<String>();
        var broken = new ArrayDeque<Runnable>();
        var inputs = new ArrayDeque<>(Stream.concat(
                        INPUTS.stream(), Stream.of("FLAVOUR", "shop/src/new.txt", "shop/data/new.txt"))
                .sorted(Comparator.comparingInt(name -> new Random(name.hashCode() + seed).nextInt()))
                .toList());
        int reused = 0;
        while (!inputs.isEmpty()) {
            int choice = history.isEmpty() ? 0 : random.nextInt(4);
            if (choice > 0 && !broken.isEmpty()) {
                history.add("mend");
                broken.pop().run();
                // On the tree that just failed, a pass would count as flaky, and leave nothing to reuse.
                project.write("notes.txt", history.toString());
            } else if (choice > 1) {
                history.add(inputs.peek());
                broken.push(spoil(inputs.remove()));
            } else {
                history.add("nothing");
            }
            long before = timesRun();
            var result = loop.verify();
            assertThat(timesRun() == before).as("%s", history).isEqualTo(result.reused());
            var fresh = new ProcessRunner(loop.call().environment(), new Cancellation())
                    .capture(Command.of(project.root(), "./check.sh"))
                    .exit()
                    .succeeded();
            assertThat(result.status()).as("%s", history).isEqualTo(fresh ? RunStatus.PASS : RunStatus.FAIL);
            if (result.reused()) reused++;
        }
        assertThat(reused).as("%s", history).isPositive();
    }

    /** @return what mends it */
    private Runnable spoil(String input) {
        if (input.equals("FLAVOUR")) {
            loop = loop.with(input, "no");
            return () -> loop = loop.with(input, "ok");
        }
        set(input, "no");
        return input.endsWith("new.txt") ? () -> top.delete(input) : () -> set(input, "ok");
    }

    @Test
    void aReusedRunNamesItsOriginIsWholeAndPassesTheGateAndGcKeepsThatOrigin() {
        var first = loop.verify();
        var second = loop.with("SHLVL", "9").verify();
        project.commit();
        var third = loop.verify();

        assertThat(List.of(first.reused(), second.reused(), third.reused())).containsExactly(false, true, true);
        assertThat(third.steps().get(0).reusedFrom()).isEqualTo(first.runId());
        assertThat(third.tests()).isEqualTo(first.tests());
        assertThat(loop.log("custom:test")).contains("ok 1");
        assertThat(new ValidateRuns()
                        .run(new ValidateRuns.Request(null, true, Validation.Level.STRICT), loop.call())
                        .faults())
                .isEmpty();
        assertThat(loop.gate().passed()).isTrue();
        assertThat(new RemoveOldRuns()
                        .run(new RemoveOldRuns.Request(1, null, false), loop.call())
                        .removed())
                .containsExactly(second.runId());
        assertThat(timesRun()).isEqualTo(1);
    }

    @Test
    void nothingIsReusedWhenFreshInCiUnderAnotherFilterOrFromADamagedRun() {
        loop.verify();
        assertThat(loop.verifyFresh().reused()).isFalse();
        assertThat(Stream.of(
                        loop.with("CI", "true").verify(),
                        loop.with("CI", "true").verify(),
                        loop.verifyFiltered("a"),
                        loop.verify()))
                .noneMatch(VerifyResult::reused);
        project.write(loop.verify().artifactDir() + "/logs/custom-test.log", "edited");
        assertThat(loop.verify().reused()).isFalse();
    }

    @Test
    void aFailureAndTheFlakyPassAfterItRunAgain() {
        project.script(
                "check.sh", "echo ran >> ../ran; echo 1..1; [ $(wc -l < ../ran) -gt 2 ] && echo ok 1 || echo not ok 1");
        assertThat(Stream.generate(loop::verify).limit(4).map(VerifyResult::status))
                .containsExactly(RunStatus.FAIL, RunStatus.FAIL, RunStatus.PASS, RunStatus.PASS);
        assertThat(timesRun()).isEqualTo(4);
    }

    @Test
    void checksThatLeaveStateRunAgainUntilItIsCalledAnOutput() {
        project.script("check.sh", "date >> visits.log; " + Scripted.PASSES);
        loop.verify();
        var second = loop.verify();
        assertThat(second.reused()).isFalse();
        assertThat(project.read(second.artifactDir() + "/footprint.json"))
                .contains("visits.log changed while the checks ran");

        project.replace(Config.PATH, "\"runners\"", "\"outputs\": [\"*.log\"], \"runners\"");
        loop.verify();
        assertThat(loop.verify().reused()).isTrue();
    }

    @Test
    void onlyTheStepsWithOutsideInputsRunAgain() {
        project.write(PluginsFile.PATH, """
                {"plugins": [{"name": "local", "command": "true", "parse_output": "exit_code"}, {"name": "online", "command": "true", "parse_output": "exit_code", "network": true},
                             {"name": "marked", "command": "true", "parse_output": "exit_code", "reuse": false}]}""");
        loop.verify();
        var second = loop.verify();
        assertOutcome(second, RunStatus.PASS, 4, 0, 0);
        assertThat(second.reused()).isFalse();
        assertThat(second.steps())
                .filteredOn(step -> step.reusedFrom() != null)
                .extracting(StepSummary::id)
                .containsExactly("custom:test", "plugin:local");

        project.replace(Config.PATH, "\"./check.sh\"", "\"./check.sh\", \"reuse\": false");
        loop.verify();
        assertThat(loop.verify().steps()).allMatch(step -> step.reusedFrom() == null);
    }

    @Test
    void aProjectInASubfolderDependsOnItsWholeRepository() {
        var inner = Scripted.project(
                project.root().resolve("api"), "echo 1..1; grep -q ok ../src/a.txt && echo ok 1 || echo not ok 1");
        Loop.on(inner).verify();
        assertThat(Loop.on(inner).verify().reused()).isTrue();
        set("shop/src/a.txt", "no");
        assertThat(Loop.on(inner).verify().status()).isEqualTo(RunStatus.FAIL);
    }

    @ParameterizedTest
    @CsvSource({"1.0-SNAPSHOT, true", "7.1-SNAPSHOT, false"})
    void aSnapshotOfAnotherProjectIsNeverTrusted(String version, boolean reused) {
        project.write(
                "pom.xml",
                "<project><dependencies><dependency><version>" + version
                        + "</version></dependency></dependencies><version>1.0-SNAPSHOT</version></project>");
        loop.verify();
        assertThat(loop.verify().reused()).isEqualTo(reused);
    }

    @Test
    @NeedsToolchain
    void makeRebuildsAFileWhoseEditWasBackdated() {
        Tools.require("make");
        project.write("Makefile", "built.log: src/a.txt\n\tcp src/a.txt built.log\n")
                .script("check.sh", "make -s; echo 1..1; grep -q ok built.log && echo ok 1 || echo not ok 1");
        assertThat(loop.verify().status()).isEqualTo(RunStatus.PASS);
        set("shop/src/a.txt", "no");
        assertThat(loop.verify().status()).isEqualTo(RunStatus.FAIL);
    }
}
