package dev.codeloop.shared.stacks.node;

import static dev.codeloop.shared.operations.Loop.assertOutcome;
import static org.assertj.core.api.Assertions.assertThat;

import dev.codeloop.shared.evidence.diagnosis.Category;
import dev.codeloop.shared.evidence.run.RunStatus;
import dev.codeloop.shared.operations.Loop;
import dev.codeloop.testing.NeedsToolchain;
import dev.codeloop.testing.TestProject;
import org.junit.jupiter.api.Test;

@NeedsToolchain
class JestTest extends NodeFixture {
    private static final String HEAD = "const cart = require('./src/cart.js');\n";

    @Test
    void passesThroughWrappersWithoutWatchingAndKeepsTheProjectsReporter() {
        var project = installed(
                        "test",
                        "npm run test:unit",
                        "test:unit",
                        "cross-env NODE_OPTIONS=--no-deprecation jest --watch --forceExit")
                .write("jest.config.js", "module.exports = { transform: {}, reporters: ['<rootDir>/own.js'] };")
                .write("own.js", "module.exports = class { onRunComplete() { console.log('own reporter ran'); } };")
                .write("cart.test.js", HEAD + """
                        jest.retryTimes(1);
                        let attempts = 0;
                        test('adds', () => expect(cart.total([1, 2])).toBe(3));
                        test('settles', () => expect(++attempts).toBe(2));
                        // test.only('in a comment', () => {});
                        test.skip('later', () => {});
                        test.todo('some day');
                        """)
                .commit();
        var loop = Loop.on(project);
        var result = loop.verify();

        assertOutcome(result, RunStatus.PASS, 2, 0, 2);
        assertThat(result.tests().flaky()).isEqualTo(1);
        assertThat(loop.log("node:test")).contains("own reporter ran");
        assertThat(project.git("status", "--porcelain")).isEmpty();
        assertOutcome(loop.verifyFiltered("adds"), RunStatus.PASS, 1, 0, 3);
    }

    @Test
    void placesEachKindOfFault() {
        var project = installed("test", "jest -i")
                .write("cart.test.js", HEAD + """
                        describe('cart', () => {
                          test('adds (two)', () => expect({ sum: cart.total([1, 2]) }).toEqual({ sum: 4 }));
                          test('names', () => cart.first([]));
                          test('locates', () => cart.locate('nowhere'));
                          test('is empty', () => expect(cart.total([])).toBe(0));
                        });
                        """)
                .write("broken.test.js", "\nconst = 1;\n")
                .write("import.test.js", "\n\nrequire('never-declared');\n");
        var loop = Loop.on(project);

        assertOutcome(loop.verify(), RunStatus.FAIL, 1, 5, 0);
        assertThat(loop.places())
                .containsExactlyInAnyOrder(
                        "broken.test.js:2", "import.test.js:3", "cart.test.js:3", "src/cart.js:3", "src/cart.js:4");
        assertThat(loop.issues().get(0).category()).isEqualTo(Category.COMPILE_ERROR);
        assertThat(issueAt(loop, "import.test.js", 3).category()).isEqualTo(Category.MISSING_MODULE);
        assertCompares(issueAt(loop, "cart.test.js", 3), "{ sum: 4 }", "{ sum: 3 }");
        assertThat(rerun(project, issueAt(loop, "cart.test.js", 3))).contains("1 failed, 3 skipped, 4 total");
    }

    @Test
    void bailingKeepsTheFailureAndSaysWhatDidNotRun() {
        var failing = "test('fails', () => expect(1).toBe(2));";
        var result = Loop.on(quick("jest -i --bail").write("a.test.js", failing).write("b.test.js", failing))
                .verify();

        assertOutcome(result, RunStatus.FAIL, 0, 1, 0);
        assertThat(result.summary()).contains("1 of 2 test files not run");
    }

    @Test
    void aFocusedTestProvesNothing() {
        var project = quick("jest")
                .write("a.test.js", "test('fails', () => expect(1).toBe(2));\ntest.only('passes', () => {});");

        assertUnproved(Loop.on(project).verify(), "focused test at a.test.js:2");
    }

    @Test
    void anExitHalfWayProvesNothing() {
        var project =
                quick("jest").write("a.test.js", "test('passes', () => {});\ntest('leaves', () => process.exit(0));");

        assertUnproved(Loop.on(project).verify(), "process.exit(0) at a.test.js:2");
    }

    @Test
    void passingWithNoTestsProvesNothing() {
        assertUnproved(Loop.on(quick("jest --passWithNoTests")).verify(), "found no test file");
    }

    private TestProject quick(String script) {
        return installed("test", script).write("jest.config.js", "module.exports = { transform: {} };");
    }
}
