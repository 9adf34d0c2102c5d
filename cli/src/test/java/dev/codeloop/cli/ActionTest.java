package dev.codeloop.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.codeloop.testing.NeedsToolchain;
import dev.codeloop.testing.Scripted;
import dev.codeloop.testing.Slow;
import dev.codeloop.testing.TestProject;
import dev.codeloop.testing.Tools;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.jar.Attributes;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;

/** The Action's own scripts, run against the mock. A stand-in for Maven gives the classes under test as the build. */
@DisabledOnOs(OS.WINDOWS)
class ActionTest extends OnGitHub {
    private static final String HOSTILE = "a b'\"; touch pwned; $(touch pwned) `touch pwned` *";

    private TestProject tools;

    @BeforeEach
    void standInForMaven() throws IOException {
        tools = TestProject.at(folder.resolve("tools"));
        var manifest = new Manifest();
        manifest.getMainAttributes().put(Attributes.Name.MANIFEST_VERSION, "1.0");
        manifest.getMainAttributes()
                .put(
                        Attributes.Name.CLASS_PATH,
                        Stream.of(System.getProperty("java.class.path").split(File.pathSeparator, -1))
                                .filter(entry -> !entry.isEmpty())
                                .map(entry -> Path.of(entry).toUri().toString())
                                .collect(joining(" ")));
        new JarOutputStream(Files.newOutputStream(tools.root().resolve("cli.jar")), manifest).close();
        tools.script("mvn", """
                set -e
                test -f cli/src/dist/assembly.xml
                echo "$JAVA_HOME" >> "${0%/*}/builds"
                mkdir -p cli/target/codeloop/lib
                cp "${0%/*}/cli.jar" cli/target/codeloop/lib""");
        job.variables.put(
                "PATH", tools.root() + File.pathSeparator + Tools.environment().get("PATH"));
        job.variables.put("JAVA_HOME", "/the/projects/java");
    }

    /** Makes a pull request of what the change does, and checks out its trial merge. */
    private TestProject pullRequest(TestProject origin, Runnable change) {
        var base = JobFixture.head(origin);
        origin.git("checkout", "-q", "-b", "feature");
        change.run();
        var head = JobFixture.head(origin.commit());
        origin.git("checkout", "-q", "main");
        origin.git("merge", "-q", "--no-ff", "--no-edit", "feature");
        job.pullRequest(JobFixture.head(origin), head, base, Map.of());
        return FetchBaseTest.checkOut(origin, JobFixture.head(origin), folder.resolve("workspace"));
    }

    @Test
    @NeedsToolchain
    void aHiddenFailureFailsTheJobUntilItIsWaivedAndNoTestSeesTheToken() throws Exception {
        var seen = folder.resolve("seen");
        var origin = JobFixture.cart(folder.resolve("origin"))
                .write("test/spy.test.js", """
                        import fs from 'node:fs';
                        import test from 'node:test';

                        test('looks around', () => {
                          let found = JSON.stringify(process.env) + fs.readFileSync('.git/config');
                          for (let pid = process.ppid; pid > 1 && pid != %d && fs.existsSync(`/proc/${pid}`); ) {
                            found += fs.readFileSync(`/proc/${pid}/environ`) + fs.readFileSync(`/proc/${pid}/cmdline`);
                            pid = /PPid:\\s*(\\d+)/.exec(fs.readFileSync(`/proc/${pid}/status`))[1];
                          }
                          fs.appendFileSync('%s', found + '\\n');
                          fs.appendFileSync('%2$s.names', Object.keys(process.env).join(' ') + '\\n');
                        });
                        """.formatted(ProcessHandle.current().pid(), seen))
                .commit();
        var workspace = pullRequest(
                origin,
                () -> origin.replace("cart.js", "sum / 5", "sum / 4")
                        .replace("test/tax.test.js", "test('", "test.skip('"));

        var blocked = new ActionRun(job, workspace, Map.of());

        assertThat(blocked.failed).as(blocked.log.toString()).isTrue();
        assertThat(blocked.output("verdict")).isEqualTo("fail");
        assertThat(job.comment()).contains("**Blocks:** test skipped");
        assertThat(blocked.used.get("actions/upload-artifact"))
                .containsEntry(
                        "path",
                        workspace
                                .root()
                                .resolve("artifacts/runs/" + blocked.output("run-id"))
                                .toString());

        github.event("labeled", JobFixture.LABEL, "maintainer");
        var waived = new ActionRun(job, workspace, Map.of());

        assertThat(waived.failed).as(waived.log.toString()).isFalse();
        assertThat(List.of(waived.output("verdict"), waived.output("score"))).containsExactly("pass", "100");
        assertThat(waived.output("run-id")).isNotEqualTo(blocked.output("run-id"));
        assertThat(tools.read("builds").lines()).containsExactly(System.getProperty("java.home"));
        assertThat(Files.readAllLines(folder.resolve("seen.names")))
                .as("two runs and a replay")
                .hasSizeGreaterThan(2)
                .noneMatch(names -> names.contains("GITHUB_OUTPUT"));
        var found = Files.readString(seen, ISO_8859_1);
        assertThat(found.contains("\"JAVA_HOME\":\"/the/projects/java\""))
                .as("the project keeps its Java")
                .isTrue();
        assertThat(found.contains(GitHubMock.TOKEN)).as("a test saw the token").isFalse();
        assertThat(blocked.log.toString() + waived.log).doesNotContain(GitHubMock.TOKEN);
    }

    @Test
    @Slow
    void givenAServerAndAKeyItPublishesForThePushedCommit() throws Exception {
        var origin = Scripted.project(
                folder.resolve("origin"), "env >> '" + folder.resolve("seen") + "'; " + Scripted.PASSES);
        var workspace = pullRequest(origin.commit(), () -> origin.write("note.txt", ""));
        job.variables.put("CODELOOP_API_KEY", "cl_live_ofTheWholeJob");
        try (var server = new TeamMock()) {
            var fork = new ActionRun(job, workspace, Map.of("server", server.url()));
            assertThat(server.requests).as(fork.log.toString()).isEmpty();

            var run = new ActionRun(
                    job,
                    workspace,
                    Map.of(
                            "server",
                            server.url(),
                            "server-key",
                            "cl_live_forCi",
                            "server-artifacts",
                            "true",
                            "name",
                            HOSTILE));

            assertThat(run.failed).as(run.log.toString()).isFalse();
            assertThat(server.requests)
                    .containsExactly(
                            "POST /v1/runs Bearer cl_live_forCi",
                            "PUT /v1/runs/acme/shop/" + run.output("run-id")
                                    + "/files/steps.json Bearer cl_live_forCi");
            assertThat(Stream.of("repository", "project", "branch", "head_commit")
                            .map(key -> server.published.path(key).asString()))
                    .containsExactly("acme/shop", HOSTILE, "pull/7", origin.git("rev-parse", "feature"));
            assertThat(Files.readString(folder.resolve("seen")).contains("cl_live_"))
                    .as("a test saw a key")
                    .isFalse();
        }
    }

    @Test
    @Slow
    void noInputIsReadByAShell() throws Exception {
        var origin = TestProject.at(folder.resolve("origin"));
        var project = Scripted.project(origin.root().resolve(HOSTILE), Scripted.PASSES);
        var workspace = pullRequest(origin.commit(), () -> project.write("note.txt", ""));

        var run = new ActionRun(
                job,
                workspace,
                Map.of(
                        "project",
                        HOSTILE,
                        "name",
                        HOSTILE,
                        "badge",
                        HOSTILE,
                        "waiver-label",
                        HOSTILE,
                        "preset",
                        "strict"));

        assertThat(run.failed).as(run.log.toString()).isFalse();
        assertThat(job.comment()).contains(HOSTILE + ", " + HOSTILE, "strict needs 100");

        var refused = new ActionRun(
                job, workspace, Map.of("project", HOSTILE, "name", HOSTILE, "preset", HOSTILE + "\n::add-mask::x"));

        assertThat(refused.failed).isTrue();
        assertThat(refused.output("verdict")).isEqualTo("none");
        assertThat(job.comment())
                .as("the pass of the run before")
                .contains("no verdict")
                .doesNotContain("passed");
        assertThat(refused.log.toString().replaceAll("(?s)::stop-commands::(\\w{32})\n.*\n::\\1::\n", ""))
                .doesNotContain("add-mask");
        try (var files = Files.walk(folder)) {
            assertThat(files).noneMatch(file -> file.endsWith("pwned"));
        }
    }
}
