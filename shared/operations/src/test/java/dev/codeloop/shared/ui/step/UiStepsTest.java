package dev.codeloop.shared.ui.step;

import static dev.codeloop.shared.operations.Loop.assertOutcome;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.codeloop.sdk.Severity;
import dev.codeloop.shared.base.problem.Problem;
import dev.codeloop.shared.evidence.project.Config;
import dev.codeloop.shared.evidence.project.Project;
import dev.codeloop.shared.evidence.run.RecordedFinding;
import dev.codeloop.shared.evidence.run.RunStatus;
import dev.codeloop.shared.evidence.run.RunStore;
import dev.codeloop.shared.evidence.screen.Screen;
import dev.codeloop.shared.evidence.screen.Screens;
import dev.codeloop.shared.operations.Loop;
import dev.codeloop.shared.operations.verify.VerifyResult;
import dev.codeloop.shared.ui.app.Site;
import dev.codeloop.shared.ui.browser.Browsers;
import dev.codeloop.shared.ui.browser.Chromium;
import dev.codeloop.shared.ui.browser.Viewport;
import dev.codeloop.shared.ui.image.Difference;
import dev.codeloop.testing.NeedsBrowser;
import dev.codeloop.testing.Scripted;
import dev.codeloop.testing.TestProject;
import dev.codeloop.testing.Tools;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@NeedsBrowser
class UiStepsTest {
    private TestProject project;
    private Loop loop;

    @BeforeEach
    void start(@TempDir Path folder) {
        project = Shop.in(folder);
        loop = Loop.on(project);
    }

    private Screen screen(VerifyResult result) {
        return Screens.of(new RunStore(new Project(project.root())).find(result.runId(), any -> true))
                .orElseThrow()
                .screens()
                .get(0);
    }

    @Test
    void eachSmallChangeIsCaughtAndItsElementNamed() throws IOException {
        project.config(
                "{\"screenshots\": {\"viewports\": [{\"name\": \"laptop\"}]}, \"visual_review\": {\"ignore_regions\": [{\"selector\": \"h1\"}]}}");
        var first = loop.verify();
        assertOutcome(first, RunStatus.PASS, 2, 0, 0);
        assertThat(first.screens()).isEqualTo(new Screens.Counts(0, 0, 1));
        project.write(
                Screens.baselineFolder(Config.DEFAULTS) + "/home@laptop.png",
                Files.readAllBytes(project.root()
                        .resolve(first.artifactDir())
                        .resolve(Screens.FOLDER)
                        .resolve("home@laptop.png")));

        project.replace("index.html", "Tea shop</h1>", "Tea store</h1>")
                .replace("teas.json", "980", "990")
                .replace("shop.js", "0.5", "0.4")
                .write(
                        "shop.css",
                        project.read("shop.css")
                                + "li:first-child .add { background: #5291aa; } nav a { position: relative; left: 2px; }");
        var changed = loop.verify();
        assertOutcome(changed, RunStatus.FAIL, 0, 2, 0);
        assertThat(screen(changed).regions())
                .flatExtracting(Screen.Area::elements)
                .containsExactlyInAnyOrder(
                        "#teas button.add \"Add Sencha\"", "#teas span.price \"$9.90\"", "a \"About\"");
        assertThat(changed.issues().get(1).evidence().suspects()).startsWith("index.html", "shop.css");
        assertThat(Stream.of("ui-screens/home@laptop.before.png", "ui-flows/coupon.recording/log.json"))
                .allMatch(file -> project.has(changed.artifactDir() + "/files/" + file));
        assertThat(project.has(first.artifactDir() + "/files/ui-flows/coupon.recording"))
                .isFalse();
        var flow = changed.issues().get(0);
        assertThat(flow.file() + ":" + flow.line()).isEqualTo(".codeloop/flows/coupon.yaml:7");
        assertThat(List.of(flow.evidence().expected(), flow.evidence().actual()))
                .containsExactly("$16.75", "$13.40");
        assertThat(project.has(changed.artifactDir() + "/files/ui-flows/coupon.failed.png"))
                .isTrue();
    }

    @Test
    void whatGoesWrongInAPageIsFoundAndAStartedAppIsStopped() {
        Tools.require("python3");
        project.delete(".codeloop/flows/coupon.yaml")
                .write("../pid", "")
                .config(
                        "{\"app\": {\"start\": \"echo $$ > ../pid; exec python3 -m http.server --bind 127.0.0.1 {port}\"}, \"screenshots\": {\"urls\": [\"/\", \"/gone\"]}}")
                .replace("index.html", "<main>", "<main><img src='none.png'><p style='width: 3000px'>wide</p>")
                .write("shop.js", "console.error('careful');\nsetTimeout(() => basket.push(1), 1500);\n");
        var result = loop.verify();
        assertOutcome(result, RunStatus.FAIL, 1, 1, 0);
        assertThat(loop.issues())
                .extracting(issue -> issue.category() + " "
                        + issue.description().replaceFirst(".*\\[|]$", "").replace("]", ""))
                .contains(
                        "PAGE_ERROR uncaught_error",
                        "PAGE_ERROR PageNotLoaded: /gone answered with status 404",
                        "PAGE_WARNING console_error",
                        "PAGE_WARNING failed_request",
                        "PAGE_WARNING horizontal_overflow",
                        "ACCESSIBILITY axe/image-alt");
        assertThat(loop.places()).contains("shop.js:1", "shop.js:2");
        assertThat(Scripted.isRunning(project, "../pid")).isFalse();
        assertThat(project.read(result.artifactDir() + "/files/ui-screens/app.log"))
                .contains("GET /");
    }

    @Test
    void viteIsStartedAndAnErrorIsPlacedThroughItsSourceMap() {
        project.delete(".codeloop/flows/coupon.yaml")
                .config("{\"screenshots\": {}}")
                .write("package.json", "{\"devDependencies\": {\"vite\": \"7\"}}")
                .link("node_modules/.bin/vite", Tools.installed("node/node_modules/.bin/vite"))
                .write("vite.config.mjs", "export default { base: '/shop/' };")
                .write("index.html", "<script type=module src=/src/till.ts></script>")
                .write(
                        "src/till.ts",
                        "interface Till {\n  lines?: string[];\n}\n\nconst till: Till = {};\ntill.lines!.push('tea');\n");
        assertThat(loop.verify().status()).isEqualTo(RunStatus.FAIL);
        assertThat(loop.places()).contains("src/till.ts:6");
    }

    @Test
    void aPassingFlowAndScreenProveAChecklist() {
        project.config("{\"screenshots\": {}, \"gate_check\": {\"acceptance\": \"done.md\"}}")
                .write(
                        "done.md",
                        "- [ ] A coupon halves the total (flow: `coupon`)\n- [ ] The shop shows (screen: `home`)\n");
        loop.verify();
        assertThat(loop.gate().passingGates()).contains("acceptance_criteria_met", "workflow_enforcement");
    }

    /** {@code -Dcodeloop.captures=50} takes more. */
    @Test
    void anAnimatedPageLooksTheSameEveryTime() {
        project.replace("index.html", "<main>", """
                <main><canvas></canvas><p id=now></p><input autofocus aria-label=caret>
                <svg width=200 height=40><circle r=9 cy=20><animate attributeName=cx from=0 to=200 dur=1s repeatCount=indefinite /></circle></svg>
                <script>
                const draw = (time) => { document.querySelector('canvas').getContext('2d').fillRect(time / 20 % 300, Math.random() * 150, 3, 3); requestAnimationFrame(draw); };
                requestAnimationFrame(draw);
                setInterval(() => { now.textContent = new Date().toString(); }, 100);
                setTimeout(() => fetch('about.html').then((answer) => answer.text()).then((text) => document.body.append(text.length)), 700);
                </script>""");
        var call = loop.call();
        try (var browser = Chromium.launch(call.project(), call.environment());
                var site = new Site(
                        call.project(), call.environment(), project.root().resolve("app.log"))) {
            var pictures = IntStream.range(0, Integer.getInteger("codeloop.captures", 4))
                    .mapToObj(round -> {
                        try (var page = browser.openFrozen(Viewport.PRESETS.get(2), site)) {
                            page.load(site.address("/"));
                            return page.stableScreenshot(true, List.of());
                        }
                    })
                    .toList();
            assertThat(pictures)
                    .flatExtracting(picture ->
                            Difference.between(pictures.get(0), picture).regions())
                    .isEmpty();
        }
    }

    @Test
    void withoutABrowserTheRunSaysHowToGetOne() {
        var result = loop.with(Browsers.VARIABLE, "no-such-browser").verify();
        assertThat(result.status()).isEqualTo(RunStatus.INCONCLUSIVE);
        assertThat(result.suggestion()).contains("Install Chromium");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '§', textBlock = """
            steps:\\n  - action: clik                        § coupon.yaml:2:13: 'steps[0].action' cannot be "clik"
            steps:\\n  - action: wait\\n    value: 5\\n  - action: click § coupon.yaml:4: click needs a target
            steps: [                                         § not valid YAML
            steps: []                                        § the flow has no step
            """)
    void aMistakeInAFlowIsRefusedWithItsPlace(String text, String message) {
        project.write(".codeloop/flows/coupon.yaml", text.replace("\\n", "\n"));
        assertThatThrownBy(loop::verify).isInstanceOf(Problem.class).hasMessageContaining(message);
    }

    private static final List<String> LATE_ERRORS = List.of(
            "setTimeout(() => { throw new Error('in a timer') }, 0)",
            "setTimeout(() => { throw new Error('in a second timer') }, 0)",
            "setTimeout(() => { throw 'no Error object' })",
            "setTimeout(`throw new Error('in a string')`)",
            "requestAnimationFrame(() => { throw new Error('in a frame') })",
            "setTimeout(async () => { throw new Error('in a rejection') })",
            "queueMicrotask(() => { throw new Error('in a microtask') })");

    private void assertEachLateErrorFails(VerifyResult result) {
        assertThat(result.status()).isEqualTo(RunStatus.FAIL);
        var findings = new RunStore(loop.call().project())
                .find(result.runId(), any -> true).findings().stream()
                        .map(RecordedFinding::finding)
                        .filter(finding -> !finding.rule().startsWith("axe/"))
                        .toList();
        assertThat(findings).hasSameSizeAs(LATE_ERRORS).allMatch(finding -> finding.severity() == Severity.ERROR);
    }

    @Test
    void whatATimerThrowsFailsAScreenUnlessThePageHandlesIt() {
        project.delete(".codeloop/flows/coupon.yaml")
                .config("{\"screenshots\": {}}")
                .write("index.html", "<script src=late.js></script>")
                .write("late.js", String.join(";\n", LATE_ERRORS));
        assertEachLateErrorFails(loop.verify());
        assertThat(loop.places()).contains("late.js:1", "late.js:5");

        project.write("late.js", "onerror = () => true;\n" + LATE_ERRORS.get(0));
        assertThat(loop.verify().status()).isEqualTo(RunStatus.PASS);
    }

    @Test
    void whatATimerThrowsAfterItsLastStepFailsAFlow() {
        project.config("{\"flow_video\": \"none\"}")
                .write("index.html", "<button id=pay onclick=pay()>Pay</button><script src=late.js></script>")
                .write("late.js", "function pay() {\n" + String.join(";\n", LATE_ERRORS) + "\n}")
                .write(".codeloop/flows/coupon.yaml", "steps:\n  - { action: click, selector: '#pay' }\n");

        assertEachLateErrorFails(loop.verify());
    }
}
