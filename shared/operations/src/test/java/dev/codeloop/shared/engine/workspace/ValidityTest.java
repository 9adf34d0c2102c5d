package dev.codeloop.shared.engine.workspace;

import static org.assertj.core.api.Assertions.assertThat;

import dev.codeloop.shared.base.text.PathNames;
import dev.codeloop.shared.evidence.run.RunStatus;
import dev.codeloop.shared.operations.Loop;
import dev.codeloop.shared.operations.verify.Verify;
import dev.codeloop.testing.ShellShop;
import dev.codeloop.testing.Slow;
import dev.codeloop.testing.TestProject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What makes evidence stale, and what must not. */
@Slow
class ValidityTest {
    private static final List<String> IGNORED_INPUTS =
            List.of(".env", "gen/client.sh", "node_modules/lib/index.js", "data/fixture.db");

    @TempDir
    Path folder;

    private TestProject project;
    private Loop loop;

    @BeforeEach
    void start() {
        project = ShellShop.in(folder.resolve("shop"))
                .write(".gitignore", ".env\ngen/\nnode_modules/\ndata/\n.next/\n")
                .write("test/inputs.sh", "! grep -rq bad .env gen node_modules/lib data plugins\n");
        IGNORED_INPUTS.forEach(path -> project.write(path, "good"));
        project.write("plugins/README", "").commit();
        loop = Loop.on(project).with("RUNS", folder.resolve("runs").toString());
    }

    private long timesRun() {
        return TestProject.at(folder).read("runs").lines().count();
    }

    /** Every caller gives the same answer. */
    private void assertStale(String path) {
        var gate = loop.gate();
        assertThat(gate.passed()).isFalse();
        assertThat(Loop.evidence(gate, "evidence_fresh")).startsWith("fail").contains(path);
        assertThat(loop.status().current()).isFalse();
        assertThat(loop.status().changedFiles()).anyMatch(changed -> changed.startsWith(path));
        assertThat(loop.verify().reused()).isFalse();
    }

    @ParameterizedTest
    @CsvSource({
        ".env, .env",
        "gen/client.sh, gen/client.sh",
        "gen/new.sh, gen/new.sh",
        "node_modules/lib/index.js, node_modules/lib",
        "data/fixture.db, data/fixture.db"
    })
    void anIgnoredInputMakesAPassStaleAndAFailureToo(String path, String named) {
        Loop.assertPasses(loop.verifyAndGate());
        project.write(path, "bad!");
        assertStale(named);
        assertThat(loop.status().status()).isEqualTo(RunStatus.FAIL);
        assertThat(loop.status().current()).isTrue();

        project.write(path, "good");
        assertStale(named);
        var mended = loop.gate();
        Loop.assertPasses(mended);
        assertThat(mended.next()).doesNotContain("flaky");
    }

    @Test
    void soDoesOneThatIsDeletedAndAChangeOfPermissions() throws IOException {
        loop.verify();
        project.delete(".env");
        assertStale(".env");
        for (var path : List.of("shop.sh", "gen/client.sh")) {
            Files.setPosixFilePermissions(project.root().resolve(path), PosixFilePermissions.fromString("r--------"));
            assertStale(path);
        }
    }

    @Test
    void anInputThatIsWrittenAgainAsItWasChangesNothing() {
        loop.verify();
        project.write("gen/client.sh", "good").write(".env", "good");
        Loop.assertPasses(loop.gate());
    }

    @ParameterizedTest
    @ValueSource(strings = {"plugins/new/extra.sh", "plugins/extra.txt", "gen/extra.sh", "data/settings.json"})
    void aFileThatAppearsDuringTheRunIsNotPassedUntested(String path) {
        // Nothing says who wrote a file, so the last test can stand for the person who does.
        project.write(
                        "test/z.sh",
                        "[ -e ../done ] || { touch ../done; mkdir -p %s; echo bad > %s; }\n"
                                .formatted(PathNames.parent(path), path))
                .commit();
        assertThat(loop.verifyAndGate().passed()).isFalse();
    }

    @Test
    void norIsAnyIgnoredFileWhereEarlierRunsWroteNone() {
        project.write("test/z.sh", "[ ! -e ../now ] || echo bad > data/fixture.db\n")
                .commit();
        Loop.assertPasses(loop.verifyAndGate());
        TestProject.at(folder).write("now", "");
        assertThat(loop.verifyFresh().status()).isEqualTo(RunStatus.FAIL);
    }

    @Test
    void codeThatIsPutAsideAndBackDuringTheRunIsTestedAgain() {
        var once = "[ -e ../done ] || ";
        project.write("test/a.sh", once + "git stash -q\n")
                .write("test/z.sh", once + "{ git stash pop -q && touch ../done; }\n")
                .commit();
        project.git("config", "user.name", "test");
        project.git("config", "user.email", "test@example.invalid");
        assertThat(Loop.on(ShellShop.breakMultiply(project)).verify().status()).isEqualTo(RunStatus.FAIL);
    }

    @Test
    void aTrackedFileThatTheChecksWriteAsItWasCostsOneMoreRunOnce() {
        project.write("test/z.sh", "echo same > table.txt\n")
                .write("table.txt", "same\n")
                .commit();
        Loop.assertPasses(loop.verifyAndGate());
        loop.verifyFresh();
        assertThat(timesRun()).isEqualTo(3);
    }

    @Test
    void anEnvFileThatIsEditedInRunAfterRunIsNotTakenForTheChecksOwn() {
        project.write("test/z.sh", "[ ! -e ../edit ] || { cat ../edit > .env; rm ../edit; }\n")
                .commit();
        var outside = TestProject.at(folder).write("edit", "fine");
        assertThat(loop.verify().status()).isEqualTo(RunStatus.PASS);
        outside.write("edit", "bad");
        assertThat(loop.verifyFresh().status()).isEqualTo(RunStatus.FAIL);
    }

    @Test
    void aDataFileThatTheChecksWriteCountsWhenSomethingElseDoes() {
        project.write("test/z.sh", "echo $$ >> data/fixture.db\n").commit();
        loop.verify();
        loop.verify();
        loop.verifyFiltered("add");
        Loop.assertPasses(loop.gate());

        project.write("data/fixture.db", "bad");
        assertThat(Loop.evidence(loop.gate(), "evidence_fresh"))
                .startsWith("fail")
                .contains("list it under \"outputs\"");
    }

    @Test
    void aTestThatFailsAfterAChangeOfPermissionsIsNotFlaky() throws IOException {
        project.write("test/z.sh", "ls -l shop.sh | grep -q '^-rw'\n").commit();
        loop.verify();
        Files.setPosixFilePermissions(project.root().resolve("shop.sh"), PosixFilePermissions.fromString("r--------"));
        var failed = loop.verify();
        assertThat(failed.status()).isEqualTo(RunStatus.FAIL);
        assertThat(failed.tests().flaky()).isZero();
    }

    @Test
    void otherProjectsInAFolderThatABuildFileReachesAreNoInputs() {
        project.write("tools/Makefile", "top = ../../\n")
                .write("requirements.txt", "-e ../library\n")
                .commit();
        var beside = TestProject.at(folder).write("unrelated/main.py", "1").write("library/main.py", "1");
        loop.verify();
        beside.write("unrelated/main.py", "2");
        Loop.assertPasses(loop.gate());
        beside.write("library/main.py", "2");
        assertThat(loop.gate().passed()).isFalse();
    }

    @Test
    void whatTheChecksLeaveBehindCostsOneMoreRunOnce() {
        project.write("test/z.sh", "mkdir -p results; echo $$ > results/summary.txt\n")
                .commit();
        Loop.assertPasses(loop.verifyAndGate());
        assertThat(timesRun()).isEqualTo(2);
        ShellShop.edit(project);
        Loop.assertPasses(loop.verifyAndGate());
        assertThat(timesRun()).isEqualTo(3);
    }

    @Test
    void soDoesAnUntrackedFileThatWasThereBeforeAndIsRewrittenEachTime() {
        project.write("test/z.sh", "echo $$ > summary.txt\n").commit().write("summary.txt", "of a run by hand");
        Loop.assertPasses(loop.verifyAndGate());
        assertThat(timesRun()).isEqualTo(2);
    }

    @Test
    void aRunningServersFilesKeepNoChangeFromPassing() throws InterruptedException {
        var files = List.of(
                "dev.log",
                ".next/server/app.js",
                "node_modules/.vite/deps/a.js",
                "data/sessions.json",
                "heartbeat.txt");
        var server = Executors.newSingleThreadScheduledExecutor();
        Runnable write = () -> files.forEach(path -> project.write(path, "at " + System.nanoTime()));
        write.run();
        var writing = server.scheduleWithFixedDelay(write, 0, 100, TimeUnit.MILLISECONDS);
        try {
            project.write("test/z.sh", "sleep 0.3\n");
            Loop.assertPasses(loop.verifyAndGate());
            assertThat(loop.status().current()).isTrue();
            project.write(".env", "bad!");
            assertThat(loop.gate().passed()).isFalse();
            assertThat(writing.isDone()).isFalse();
        } finally {
            server.shutdown();
            assertThat(server.awaitTermination(1, TimeUnit.MINUTES)).isTrue();
        }
    }

    @ParameterizedTest
    @CsvSource({
        "GEMINI_MODEL, false",
        "CLAUDE_API_URL, false",
        "SSH_KEY_PATH, false",
        "CODEX_HOME, false",
        "CLAUDE_CODE_SESSION_ID, true",
        "SSH_TTY, true"
    })
    void onlyTheNamesOfHostsAndTerminalsMayDifferForReuse(String variable, boolean reused) {
        loop.with(variable, "one").verify();
        var other = loop.with(variable, "another");
        Loop.assertPasses(other.gate());
        assertThat(other.verify().reused()).isEqualTo(reused);
    }

    @Test
    void aRunFromAnotherCheckoutIsJudgedByItsTreeAndNeverReused() {
        loop.verify();
        project.run("sh", "-c", "git clone -q . ../job && cp -R artifacts ../job");
        var job = Loop.on(TestProject.at(folder.resolve("job")));
        var gate = job.gate();
        Loop.assertPasses(gate);
        assertThat(Loop.evidence(gate, "evidence_fresh")).contains("no record of this checkout's ignored files");
        assertThat(job.verify().reused()).isFalse();
    }

    @Test
    void verifyWithItsGateScansTheTreeTwiceAndOnceIfNothingRuns() {
        var request = new Verify.Request(null, false, null, null, false, false, true, null, null);
        var workspaces = new Workspaces();
        var call = loop.call().withCache(workspaces);
        // The change makes the gate replay the base's tests.
        project.write("test/add.sh", "true\n");
        try (var verify = new Verify()) {
            assertThat(verify.run(request, call).gate().integrity()).isEmpty();
            assertThat(timesRun()).isGreaterThan(1);
            assertThat(workspaces.scans(call.project())).isEqualTo(2);
            assertThat(verify.run(request, call).reused()).isTrue();
            assertThat(workspaces.scans(call.project())).isEqualTo(3);
        }
    }
}
