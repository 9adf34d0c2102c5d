package dev.codeloop.cli;

import static java.util.stream.Collectors.toMap;
import static org.assertj.core.api.Assertions.assertThat;

import dev.codeloop.shared.base.json.Json;
import dev.codeloop.testing.TestProject;
import dev.codeloop.testing.Tools;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;

/** A job on a runner: its variables, its event and its files, with the mock for an API. */
final class JobFixture implements AutoCloseable {
    static final String LABEL = "codeloop-waive";

    final GitHubMock github = new GitHubMock();
    final Map<String, String> variables = new HashMap<>();

    private final TestProject files;

    JobFixture(Path folder) throws IOException {
        files = TestProject.at(folder.resolve("runner"));
        variables.putAll(Map.of(
                "GITHUB_API_URL",
                github.address(),
                "GITHUB_SERVER_URL",
                "https://github.example",
                "GITHUB_REPOSITORY",
                "acme/shop",
                "GITHUB_TOKEN",
                GitHubMock.TOKEN,
                "GH_TOKEN",
                "",
                "GITHUB_RUN_ID",
                "42",
                "RUNNER_TEMP",
                files.root().toString(),
                "GITHUB_EVENT_PATH",
                files.root().resolve("event.json").toString(),
                "GITHUB_OUTPUT",
                files.root().resolve("output").toString(),
                "GITHUB_STEP_SUMMARY",
                files.root().resolve("summary").toString()));
    }

    /** A project with two tests that Node runs, committed. */
    static TestProject cart(Path folder) {
        Tools.require("node", "npm");
        return TestProject.at(folder)
                .write("package.json", "{\"type\": \"module\", \"scripts\": {\"test\": \"node --test\"}}")
                .write("cart.js", "export const total = (a, b) => a + b;\nexport const tax = (sum) => sum / 5;\n")
                .write("test/total.test.js", test("adds up", "total(1, 2), 3"))
                .write("test/tax.test.js", test("takes a fifth", "tax(10), 2"))
                .commit();
    }

    static String test(String name, String comparison) {
        return """
                import assert from 'node:assert';
                import test from 'node:test';
                import { tax, total } from '../cart.js';

                test('%s', () => {
                  assert.strictEqual(%s);
                });
                """.formatted(name, comparison);
    }

    static String head(TestProject project) {
        return project.git("rev-parse", "HEAD");
    }

    /** @param more further keys of the payload */
    JobFixture event(String name, String ref, String commit, Map<String, ?> more) {
        var payload = new HashMap<String, Object>(more);
        payload.put("repository", Map.of("default_branch", "main"));
        files.write("event.json", Json.compact(payload));
        variables.putAll(Map.of("GITHUB_EVENT_NAME", name, "GITHUB_REF", ref, "GITHUB_SHA", commit));
        return this;
    }

    JobFixture pullRequest(String checkedOut, String head, String base, Map<String, ?> more) {
        var payload = new HashMap<String, Object>(more);
        payload.put(
                "pull_request",
                Map.of("number", GitHubMock.PULL_REQUEST, "head", Map.of("sha", head), "base", Map.of("sha", base)));
        github.head = head;
        return event("pull_request", "refs/pull/7/merge", checkedOut, payload);
    }

    JobFixture pushedTo(TestProject project) {
        var head = head(project);
        return pullRequest(head, head, head, Map.of("action", "synchronize"));
    }

    /** Applies the label, and becomes the job that this starts. */
    JobFixture labelledBy(String actor, TestProject project) {
        github.event("labeled", LABEL, actor);
        var head = head(project);
        return pullRequest(
                head,
                head,
                head,
                Map.of("action", "labeled", "label", Map.of("name", LABEL), "sender", Map.of("login", actor)));
    }

    /** Like a step, it starts with empty files. */
    Terminal run(TestProject project, String... arguments) {
        emptyFiles();
        return Terminal.run(project, false, variables, arguments);
    }

    void emptyFiles() {
        files.write("output", "").write("summary", "");
    }

    Map<String, String> outputs() {
        return files.read("output")
                .lines()
                .map(line -> line.split("=", 2))
                .collect(toMap(pair -> pair[0], pair -> pair[1]));
    }

    String summary() {
        return files.read("summary");
    }

    String comment() {
        assertThat(github.bodiesBy(github.login)).hasSize(1);
        return github.bodiesBy(github.login).get(0);
    }

    @Override
    public void close() {
        github.close();
    }
}
