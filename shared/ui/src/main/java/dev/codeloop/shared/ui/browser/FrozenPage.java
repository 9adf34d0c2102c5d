package dev.codeloop.shared.ui.browser;

import com.microsoft.playwright.BrowserContext;
import com.microsoft.playwright.PlaywrightException;
import dev.codeloop.sdk.Finding;
import dev.codeloop.sdk.Severity;
import dev.codeloop.shared.base.text.Texts;
import dev.codeloop.shared.evidence.project.UiSettings;
import dev.codeloop.shared.evidence.screen.PageRules;
import dev.codeloop.shared.ui.app.Site;
import dev.codeloop.shared.ui.image.Bitmap;
import dev.codeloop.shared.ui.image.Region;
import dev.codeloop.shared.ui.surface.SettledScreen;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

/**
 * A page that looks the same each time it is loaded: its clock is a fake that starts at a fixed date, its random
 * numbers are seeded, and animations that ignore the clock are stopped.
 */
public final class FrozenPage implements SettledScreen {
    private static final Instant START = Instant.parse("2025-01-15T12:00:00Z");
    private static final int SECONDS_TO_ADVANCE = 3;
    private static final int MAX_SCREENSHOTS = 6;
    private static final int MAX_LOAD_CHECKS = 50;
    private static final String SEEDED_RANDOM =
            "{ let seed = 1; Math.random = () => (seed = (seed * 48271) % 2147483647) / 2147483647; }";
    private static final String AXE = PageScripts.resource("/axe.min.js");

    private static final String TIMERS = PageScripts.resource("timers.js");

    private record Violation(String id, String help, List<String> targets) {}

    private record Offset(int x, int y) {}

    private final WebPage web;

    /** The page coordinates of the last screenshot's top left corner. */
    private Offset origin = new Offset(0, 0);

    /**
     * Pauses the clock before the page exists. Otherwise it would run for an instant, and shift the time of every
     * animation frame.
     */
    FrozenPage(BrowserContext context, Viewport window, Site site) {
        context.clock().pauseAt(java.util.Date.from(START));
        // Playwright's clock in each document stops only when it is first read, so it is read at once.
        context.addInitScript("performance.now(); " + SEEDED_RANDOM);
        context.addInitScript(TIMERS);
        this.web = new WebPage(context, window, site);
    }

    /**
     * Loads the page, then advances its clock a second at a time, waiting for the requests that each second triggers.
     */
    public void load(String address) {
        var page = web.page();
        web.callBrowser(() -> {
            web.navigate(address);
            for (int second = 0; second < SECONDS_TO_ADVANCE; second++) {
                web.waitForRequests();
                advanceOneSecond();
            }
            for (int check = 0;
                    check == 0 || (!PageScripts.call(page, "freeze", null, Boolean.class) && check < MAX_LOAD_CHECKS);
                    check++) web.waitForRequests();
            return address;
        });
    }

    /**
     * If a timer bypassed {@code timers.js}, Playwright throws its error here and not in the page. It is reported as
     * the page's.
     */
    private void advanceOneSecond() {
        try {
            web.page().clock().runFor(1000);
        } catch (PlaywrightException thrown) {
            if (!web.isAlive()) throw thrown;
            var reason = Chromium.reason(thrown);
            if (!reason.contains("context was destroyed")) web.monitor().uncaught(reason);
        }
    }

    /** Repeats the screenshot until two in a row are equal. */
    @Override
    public Bitmap stableScreenshot(boolean fullPage, List<UiSettings.Mask> masks) {
        var shot = web.png(fullPage);
        for (int taken = 1; taken < MAX_SCREENSHOTS; taken++) {
            var next = web.png(fullPage);
            if (Arrays.equals(shot, next)) break;
            shot = next;
        }
        var scrolled = web.callBrowser(() -> PageScripts.call(web.page(), "scrolled", null, Offset.class));
        origin = fullPage ? new Offset(0, 0) : scrolled;
        var window = new Offset(scrolled.x - origin.x, scrolled.y - origin.y);
        return Bitmap.decode(shot)
                .masked(web.callBrowser(() ->
                        masks.stream().flatMap(mask -> regions(mask, window)).toList()));
    }

    /**
     * @param window the viewport's offset in the screenshot; Playwright's boxes are relative to it, and the page may
     *     have scrolled itself
     */
    private Stream<Region> regions(UiSettings.Mask mask, Offset window) {
        if (mask.selector() == null) return Stream.of(SettledScreen.rectangleOf(mask));
        return web.page().locator(mask.selector()).all().stream()
                .map(element -> element.boundingBox())
                .filter(Objects::nonNull)
                .map(box -> new Region(
                        (int) box.x + window.x,
                        (int) box.y + window.y,
                        (int) Math.ceil(box.width) + 1,
                        (int) Math.ceil(box.height) + 1));
    }

    @Override
    public Stream<Bitmap> retakes(List<UiSettings.Mask> masks) {
        return Stream.empty();
    }

    @Override
    public List<List<String>> elementsUnder(List<Region> regions) {
        var inPage = regions.stream()
                .map(region ->
                        new Region(region.x() + origin.x, region.y() + origin.y, region.width(), region.height()))
                .toList();
        return Stream.of(web.callBrowser(() -> PageScripts.call(web.page(), "elementsUnder", inPage, String[][].class)))
                .map(List::of)
                .toList();
    }

    /** Adds layout and accessibility findings. Those checks need a running clock, so this resumes it. */
    @Override
    public List<Finding> findings() {
        var findings = new ArrayList<>(web.newFindings());
        var page = web.page();
        try {
            var overflow = PageScripts.call(page, "overflow", null, String.class);
            if (!overflow.isEmpty())
                findings.add(Finding.of(Severity.WARNING, overflow).underRule(PageRules.OVERFLOW));
            page.clock().resume();
            page.evaluate("() => { (function (define, module) {\n" + AXE + "\n}).call(window); }");
            for (var violation : PageScripts.call(page, "violations", null, Violation[].class)) {
                findings.add(Finding.of(Severity.WARNING, violation.help + ": " + Texts.some(violation.targets, 3))
                        .underRule(PageRules.AXE + violation.id));
            }
        } catch (PlaywrightException e) {
            findings.add(Finding.of(Severity.WARNING, "its accessibility could not be checked: " + Chromium.reason(e))
                    .underRule(PageRules.AXE + "unchecked"));
        }
        return findings;
    }

    @Override
    public void close() {
        web.close();
    }
}
