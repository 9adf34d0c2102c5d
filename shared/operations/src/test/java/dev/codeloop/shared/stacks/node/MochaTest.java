package dev.codeloop.shared.stacks.node;

import static dev.codeloop.shared.operations.Loop.assertOutcome;
import static org.assertj.core.api.Assertions.assertThat;

import dev.codeloop.shared.evidence.diagnosis.Category;
import dev.codeloop.shared.evidence.run.RunStatus;
import dev.codeloop.shared.operations.Loop;
import dev.codeloop.testing.NeedsToolchain;
import org.junit.jupiter.api.Test;

@NeedsToolchain
class MochaTest extends NodeFixture {
    private static final String HEAD =
            "const assert = require('node:assert'); const cart = require('../src/cart.js');\n";

    @Test
    void passesUnderCoverageAndLeavesOutARunnerThatATestStarts() {
        var project = installed("test", "c8 mocha --no-warnings --watch --reporter dot")
                .write("fixture/failing.js", "it('fails', () => { throw new Error('on purpose'); });")
                .write("test/cart.js", HEAD + """
                        let attempts = 0;
                        it('adds', () => assert.equal(cart.total([1, 2]), 3));
                        it('settles', function () { this.retries(1); assert.equal(++attempts, 2); });
                        it('sees a fixture fail', () => {
                          const words = [require.resolve('mocha/bin/mocha.js'), 'fixture'];
                          assert.equal(require('node:child_process').spawnSync(process.execPath, words).status, 1);
                        }).timeout(0);
                        it('later');
                        """);
        var loop = Loop.on(project);
        var result = loop.verify();

        assertOutcome(result, RunStatus.PASS, 3, 0, 1);
        assertThat(result.tests().flaky()).isEqualTo(1);
        assertThat(loop.log("node:test")).contains("3 passing", "% Stmts");
    }

    @Test
    void placesEachKindOfFaultAlsoInParallel() {
        var project =
                installed("test", "TZ=UTC mocha --parallel --jobs 2; exit 0").write("test/cart.js", HEAD + """
                        describe('cart', () => {
                          it('adds (two)', () => assert.strictEqual(cart.total([1, 2]), 4));
                          it('names', () => cart.first([]));
                          it('locates', () => cart.locate('nowhere'));
                          it('is empty', () => assert.strictEqual(cart.total([]), 0));
                        });
                        """);
        var loop = Loop.on(project);

        assertOutcome(loop.verify(), RunStatus.FAIL, 1, 3, 0);
        assertThat(loop.places()).containsExactlyInAnyOrder("test/cart.js:3", "src/cart.js:3", "src/cart.js:4");
        assertCompares(issueAt(loop, "test/cart.js", 3), "4", "3");
        assertThat(rerun(project, issueAt(loop, "test/cart.js", 3))).contains("0 passing", "1 failing");
    }

    @Test
    void aFileThatCannotLoadFailsAtItsSyntaxError() {
        var loop = Loop.on(installed("test", "mocha")
                .write("test/a.mjs", "import '../src/b.mjs';")
                .write("src/b.mjs", "\nconst = 1;\n"));

        assertOutcome(loop.verify(), RunStatus.FAIL, 0, 1, 0);
        assertThat(issueAt(loop, "src/b.mjs", 2).category()).isEqualTo(Category.COMPILE_ERROR);
    }

    @Test
    void aRejectionOrACrashAfterGreenTestsIsNoPass() {
        var project = installed("test", "mocha")
                .write(
                        "test/a.js",
                        "it('passes', () => {});\nafter(() => { setTimeout(() => Promise.reject(new Error('late')), 50); });");
        var loop = Loop.on(project);

        assertOutcome(loop.verify(), RunStatus.FAIL, 1, 1, 0);
        assertThat(loop.places()).containsExactly("test/a.js:2");

        project.write("package.json", manifest("", "test", "mocha || true"))
                .write(
                        "test/a.js",
                        "it('passes', () => {});\nafter(() => { setTimeout(() => process.exit(3), 50); });");
        assertUnproved(loop.verify(), "which the script ignores");
    }

    @Test
    void anExitOrAFocusProvesNothing() {
        var project = installed("test", "mocha")
                .write("test/a.js", "it('passes', () => {});\nit('leaves', () => process.exit(0));");
        assertUnproved(Loop.on(project).verify(), "process.exit(0) at test/a.js:2");

        project.replace("test/a.js", "it('passes'", "it.only('passes'");
        assertUnproved(Loop.on(project).verify(), "focused test at test/a.js:1");
    }

    @Test
    void aConfiguredCommandStillGetsAReportAndTheFilter() {
        var project = installed()
                .config("{\"runners\": {\"test\": {\"command\": \"node_modules/.bin/mocha checks\"}}}")
                .write("checks/a.js", "it('passes', () => {});\nit('fails', () => { throw new Error('no'); });");

        assertOutcome(Loop.on(project).verifyFiltered("passes"), RunStatus.PASS, 1, 0, 0);
    }
}
