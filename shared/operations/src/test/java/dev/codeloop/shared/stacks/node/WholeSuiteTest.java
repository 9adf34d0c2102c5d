package dev.codeloop.shared.stacks.node;

import static dev.codeloop.shared.operations.Loop.assertOutcome;

import dev.codeloop.shared.evidence.run.RunStatus;
import dev.codeloop.shared.operations.Loop;
import dev.codeloop.testing.NeedsToolchain;
import dev.codeloop.testing.TestProject;
import dev.codeloop.testing.Tools;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The change breaks a data file that one test reads, which no selection by imports or by package can see. */
@NeedsToolchain
class WholeSuiteTest extends NodeFixture {

    private static String checksRate(String folder) {
        return "() => { require('assert').equal(require('fs').readFileSync('" + folder
                + "/rate.txt', 'utf8'), '20'); }";
    }

    private static Loop afterTheChange(TestProject project) {
        return Loop.on(project.write(".gitignore", "node_modules\n.nx\n.turbo\n.yarn\n.pnp.*\nreport.json\n")
                .write("data/rate.txt", "20")
                .commit()
                .write("data/rate.txt", "99"));
    }

    private static TestProject withTwoTests(TestProject project) {
        return project.write("cart.test.js", "test('loads', () => { require('./src/cart.js'); });")
                .write("rate.test.js", "test('rate', " + checksRate("data") + ");");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "jest -o",
                "jest --changedSince=HEAD",
                "jest --onlyFailures",
                "jest --findRelatedTests src/cart.js",
                "jest --config=changed.json",
                "vitest run --globals --changed HEAD",
                "vitest related --globals src/cart.js",
                "vitest run --config changed.mjs"
            })
    void aRunnerRunsEveryTest(String script) {
        var project = withTwoTests(installed("test", "npm run unit", "unit", script))
                .write("changed.json", "{\"onlyChanged\": true}")
                .write("changed.mjs", "export default { test: { globals: true, changed: true } };");

        assertOutcome(afterTheChange(project).verify(), RunStatus.FAIL, 1, 1, 0);
    }

    @Test
    void soDoesAConfiguredCommandWithAReportOfItsOwn() {
        var project = withTwoTests(installed("test", "jest --onlyChanged --json --outputFile=report.json"))
                .config("{\"runners\": {\"test\": {\"command\": \"npm test\", \"result_file\": \"report.json\"}}}");
        var loop = afterTheChange(project);
        assertOutcome(loop.verify(), RunStatus.FAIL, 1, 1, 0);

        project.write("data/rate.txt", "20");
        assertOutcome(loop.verify(), RunStatus.PASS, 2, 0, 0);
    }

    @Test
    void playwrightsBranchDoesNotBecomeAFilter() {
        var head = "const { test } = require('@playwright/test');\n";
        var project = bare("test", "playwright test --only-changed main")
                .link("node_modules", Tools.installed("playwright-test/node_modules"))
                .write("main.spec.js", head + "test('passes', () => {});")
                .write("rate.spec.js", head + "test('rate', " + checksRate("data") + ");");

        assertOutcome(afterTheChange(project).verify(), RunStatus.FAIL, 1, 1, 0);
    }

    @ParameterizedTest
    @CsvSource({
        "npm, turbo run test --continue --affected",
        "npm, turbo run test --continue --filter=a --filter ...[HEAD]",
        "npm, nx affected -t test --base HEAD",
        "npm, lerna run test --since HEAD --no-bail",
        "pnpm, pnpm --no-bail --filter ...[HEAD] test"
    })
    void aTaskRunnerRunsEveryPackage(String manager, String script) {
        Tools.require(manager);
        var fields = "\"name\": \"shop\", \"workspaces\": [\"a\", \"b\"],"
                + (manager.equals("npm") ? "\"packageManager\": \"npm@10.0.0\"," : "");
        var project = bare().link("node_modules", Tools.installed("task-runners/node_modules"))
                .write("package.json", manifest(fields, "test", script))
                .write("turbo.json", "{\"tasks\": {\"test\": {}}}")
                .write("nx.json", "{}")
                .write("lerna.json", "{\"version\": \"1.0.0\"}")
                .write("a/a.test.js", "require('node:test')('passes', () => {});")
                .write("b/b.test.js", "require('node:test')('rate', " + checksRate("../data") + ");");
        if (manager.equals("pnpm")) project.write("pnpm-workspace.yaml", "packages: [a, b]\n");
        for (var name : List.of("a", "b"))
            project.write(
                    name + "/package.json",
                    manifest("\"name\": \"" + name + "\", \"version\": \"1.0.0\",", "test", "node --test"));
        var loop = afterTheChange(project)
                .with("TURBO_TELEMETRY_DISABLED", "1")
                .with("NX_DAEMON", "false")
                .with("NX_NO_CLOUD", "true");
        project.write("a/note.txt", "changed");
        assertOutcome(loop.verify(), RunStatus.FAIL, 1, 1, 0);

        project.write("data/rate.txt", "20");
        assertOutcome(loop.verify(), RunStatus.PASS, 2, 0, 0);
    }

    @Test
    void filesThatTheShellPicksAreNotTheWholeSuite() {
        var project = withTwoTests(installed("test", "jest $(git diff --name-only | grep test.js)"));
        var loop = afterTheChange(project);
        project.replace("cart.test.js", "loads", "still loads");

        assertUnproved(loop.verify(), "`git diff --name-only` picks tests by what changed");
    }
}
