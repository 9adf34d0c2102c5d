package dev.codeloop.shared.stacks.node;

import static dev.codeloop.shared.operations.Loop.assertOutcome;
import static org.assertj.core.api.Assertions.assertThat;

import dev.codeloop.shared.evidence.diagnosis.Category;
import dev.codeloop.shared.evidence.run.RunStatus;
import dev.codeloop.shared.operations.Loop;
import dev.codeloop.testing.NeedsToolchain;
import org.junit.jupiter.api.Test;

@NeedsToolchain
class VitestTest extends NodeFixture {
    private static final String HEAD = "import { test, describe, expect } from 'vitest';\n";

    @Test
    void passesWithoutWatchingAndKeepsTheConfiguredReporters() {
        var project = installed("test", "vitest watch")
                .write(
                        "vitest.config.mjs",
                        "export default { test: { reporters: ['verbose', ['junit', { outputFile: 'coverage/junit.xml' }]] } };")
                .write("cart.test.js", HEAD + """
                        let attempts = 0;
                        test('adds', () => expect(1 + 2).toBe(3));
                        test('settles', { retry: 1 }, () => expect(++attempts).toBe(2));
                        test.skip('later', () => {});
                        test.todo('some day');
                        """);
        var loop = Loop.on(project);
        var result = loop.verify();

        assertOutcome(result, RunStatus.PASS, 2, 0, 2);
        assertThat(result.tests().flaky()).isEqualTo(1);
        assertThat(project.read("coverage/junit.xml")).contains("name=\"settles\"");
        assertOutcome(loop.verifyFiltered("adds"), RunStatus.PASS, 1, 0, 3);
    }

    @Test
    void placesEachKindOfFault() {
        var project = installed("test", "vitest")
                .write(
                        "src/stock.ts",
                        "type Address = string;\n\nexport const host = (address: Address) => new URL(address).host;\n")
                .write("cart.test.ts", HEAD + """
                        import { host } from './src/stock';
                        describe('cart', () => {
                          test('adds (two)', () => expect(1 + 2).toBe(4));
                          test('locates', () => host('nowhere'));
                          test('leaves', () => process.exit(0));
                          test('leaks', async () => { Promise.reject(new Error('late')); await new Promise((done) => setTimeout(done, 5)); });
                        });
                        """)
                .write("broken.test.ts", "\nconst = 1;\n")
                .write("import.test.js", "\n\nimport 'never-declared';\n");
        var loop = Loop.on(project);

        assertOutcome(loop.verify(), RunStatus.FAIL, 1, 6, 0);
        assertThat(loop.places())
                .containsExactlyInAnyOrder(
                        "broken.test.ts:2",
                        "import.test.js:3",
                        "cart.test.ts:4",
                        "src/stock.ts:3",
                        "cart.test.ts:6",
                        "cart.test.ts:7");
        assertThat(loop.issues().get(0).category()).isEqualTo(Category.COMPILE_ERROR);
        assertCompares(issueAt(loop, "cart.test.ts", 4), "4", "3");
        assertThat(rerun(project, issueAt(loop, "cart.test.ts", 4))).contains("1 failed | 3 skipped (4)");
    }

    @Test
    void anAllowedFocusProvesNothing() {
        var project = installed("test", "vitest run --allowOnly")
                .write("a.test.js", HEAD + "test.only('passes', () => {});\ntest('fails', () => expect(1).toBe(2));");

        assertUnproved(Loop.on(project).verify(), "focused test at a.test.js:2");
    }
}
