package dev.codeloop.shared.stacks.node;

import static dev.codeloop.shared.operations.Loop.assertOutcome;
import static org.assertj.core.api.Assertions.assertThat;

import dev.codeloop.shared.evidence.diagnosis.Category;
import dev.codeloop.shared.evidence.run.RunStatus;
import dev.codeloop.shared.operations.Loop;
import dev.codeloop.testing.NeedsToolchain;
import org.junit.jupiter.api.Test;

@NeedsToolchain
class NodeTestRunnerTest extends NodeFixture {
    private static final String HEAD =
            "const { test, describe, before } = require('node:test'); const assert = require('node:assert'); const cart = require('../src/cart.js');\n";

    @Test
    void countsLeavesAndKeepsTheProjectsReporter() {
        var project = bare("test", "NODE_OPTIONS='--no-deprecation' node --test --test-reporter spec")
                .write("test/helper.js", "exports.unused = 1;")
                .write("test/cart.test.js", HEAD + """
                        describe('cart', () => { test('adds', () => assert.equal(cart.total([1, 2]), 3)); });
                        test('parent', async (t) => { await t.test('one', () => {}); await t.test('two', () => {}); });
                        test('has only its own options', () => assert.equal(process.env.NODE_OPTIONS, '--no-deprecation'));
                        test('later', { skip: 'port 5555 failed' }, () => {});
                        test('unfinished', { todo: true }, () => assert.fail());
                        """)
                .commit();
        var loop = Loop.on(project);

        assertOutcome(loop.verify(), RunStatus.PASS, 4, 0, 2);
        assertThat(loop.log("node:test")).contains("✔ adds");
        assertThat(project.git("status", "--porcelain")).isEmpty();
        assertThat(loop.verifyFiltered("adds").tests().passed()).isEqualTo(1);
    }

    @Test
    void placesEachKindOfFault() {
        var project = bare("test", "node --test || true")
                .write("test/cart.test.js", HEAD + """
                        describe('cart', () => {
                          test('adds (two)', () => assert.strictEqual(cart.total([1, 2]), 4));
                          test('names', () => cart.first([]));
                          test('locates', () => cart.locate('nowhere'));
                        });
                        describe('stock', () => {
                          before(() => { throw new Error('no database'); });
                          test('counts', () => {});
                        });
                        """)
                .write("test/broken.test.mjs", "\nconst = 1;\n")
                .write("test/import.test.mjs", "\n\nimport 'never-declared';\n")
                .write(
                        "test/late.test.js",
                        HEAD + "test('leaks', () => { setTimeout(() => Promise.reject(new Error('late')), 20); });");
        var loop = Loop.on(project);

        assertOutcome(loop.verify(), RunStatus.FAIL, 1, 7, 0);
        assertCompares(issueAt(loop, "test/cart.test.js", 3), "4", "3");
        assertThat(issueAt(loop, "src/cart.js", 3).category()).isEqualTo(Category.EXCEPTION);
        assertThat(issueAt(loop, "src/cart.js", 4).description()).contains("Invalid URL");
        assertThat(issueAt(loop, "test/cart.test.js", 8).description()).contains("no database");
        assertThat(issueAt(loop, "test/broken.test.mjs", 2).category()).isEqualTo(Category.COMPILE_ERROR);
        assertThat(issueAt(loop, "test/import.test.mjs", 3).category()).isEqualTo(Category.MISSING_MODULE);
        assertThat(loop.issues())
                .anyMatch(issue -> "test/late.test.js".equals(issue.file())
                        && issue.description().contains("asynchronous activity"));
        assertThat(rerun(project, issueAt(loop, "test/cart.test.js", 3))).contains("adds (two)", "fail 1", "pass 0");
    }

    @Test
    void anExitHalfWayProvesNothing() {
        var project = bare("test", "node --test")
                .write("test/good.test.js", HEAD + "test('passes', () => {});")
                .write(
                        "test/exit.test.js",
                        HEAD + "test('leaves', () => process.exit(0));\ntest('fails', () => assert.fail());");

        assertUnproved(Loop.on(project).verify(), "process.exit(0) at test/exit.test.js:2");
    }

    @Test
    void anEmptyFileIsNoTest() {
        assertUnproved(
                Loop.on(bare("test", "node --test").write("test/cart.test.js", HEAD))
                        .verify(),
                "no test was found");
    }

    @Test
    void readsTypeScriptThroughTsxAndAFileRunDirectly() {
        var project = installed("test", "node test/plain.js && tsx --test test/cart.test.ts")
                .write("test/plain.js", HEAD + "test('adds', () => assert.equal(cart.total([1]), 1));")
                .write("test/cart.test.ts", """
                        import { test } from 'node:test';
                        import assert from 'node:assert';
                        interface Price { cents: number }
                        test('typed', () => assert.strictEqual(({ cents: 1 } as Price).cents, 2));
                        """);
        var loop = Loop.on(project);

        assertOutcome(loop.verify(), RunStatus.FAIL, 1, 1, 0);
        assertThat(rerun(project, issueAt(loop, "test/cart.test.ts", 4))).contains("typed", "fail 1");
    }

    @Test
    void aScriptOfBareAssertionsDoesNotAnswerForAFilterThatMatchesNothing() {
        var loop = Loop.on(bare("test", "node --test").write("sums.test.js", "require('assert').equal(1 + 1, 2);"));

        assertUnproved(loop.verifyFiltered("absent"), "every test was skipped");
        assertOutcome(loop.verifyFiltered("sums"), RunStatus.PASS, 1, 0, 0);
    }
}
