package dev.codeloop.shared.stacks.node;

import static org.assertj.core.api.Assertions.assertThat;

import dev.codeloop.shared.evidence.diagnosis.Category;
import dev.codeloop.shared.evidence.run.RunStatus;
import dev.codeloop.shared.operations.Loop;
import dev.codeloop.testing.NeedsToolchain;
import dev.codeloop.testing.TestProject;
import dev.codeloop.testing.Tools;
import org.junit.jupiter.api.Test;

@NeedsToolchain
class PlaywrightTest extends NodeFixture {

    /** The body starts on line 3. */
    private TestProject withTests(TestProject project, String body) {
        return project.write(
                "e2e/cart.spec.js",
                "const { test, expect } = require('@playwright/test');\nconst cart = require('../src/cart.js');\n"
                        + body + "\n");
    }

    private TestProject project(String body) {
        return withTests(bare("test", "playwright test --ui"), body)
                .link("node_modules", Tools.installed("playwright-test/node_modules"))
                .write(
                        "playwright.config.js",
                        "module.exports = { testDir: 'e2e', workers: 1, reporter: 'html', projects: [{ name: 'api' }] };");
    }

    @Test
    void countsAndPlacesTestsAndRerunsOne() {
        var project = project("""
                test('adds', () => { expect(cart.total([1, 2])).toBe(3); });
                test('is wrong (by 1)', () => { expect(cart.total([1, 2])).toBe(4); });
                test('throws', () => { cart.first([]); });
                test.skip('later', () => {});
                test.fail('is known to fail', () => { expect(1).toBe(2); });
                test.describe(() => { test.describe.configure({ retries: 1 }); test('wobbles', ({}, info) => { expect(info.retry).toBe(1); }); });""");
        var loop = Loop.on(project);
        var result = loop.verify();
        Loop.assertOutcome(result, RunStatus.FAIL, 2, 2, 2);
        assertThat(result.tests().flaky()).isEqualTo(1);
        assertThat(issueAt(loop, "src/cart.js", 3).category()).isEqualTo(Category.EXCEPTION);
        var wrong = issueAt(loop, "e2e/cart.spec.js", 4);
        assertCompares(wrong, "4", "3");
        assertThat(rerun(project, wrong)).contains("Running 1 test");
        Loop.assertOutcome(loop.verifyFiltered("adds"), RunStatus.PASS, 1, 0, 0);
    }

    @Test
    void provesNothingUnderFocusOrWithoutItsBrowserAndPlacesASyntaxError() {
        var project = project("test.only('passes', () => {});\ntest('fails', () => { throw 1; });");
        var loop = Loop.on(project)
                .with("PLAYWRIGHT_BROWSERS_PATH", folder.resolve("no browsers").toString());
        assertUnproved(loop.verify(), "focused test at e2e/cart.spec.js:3");
        withTests(project, "test('opens', async ({ page }) => {});");
        assertUnproved(loop.verify(), "browser is not installed");
        withTests(project, "test('broken', () => { 1 + ; });");
        Loop.assertOutcome(loop.verify(), RunStatus.FAIL, 0, 1, 0);
        assertThat(issueAt(loop, "e2e/cart.spec.js", 3).category()).isEqualTo(Category.COMPILE_ERROR);
    }
}
