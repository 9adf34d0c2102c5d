package dev.codeloop.shared.ui.browser;

import static java.util.Objects.requireNonNull;

import com.google.gson.JsonObject;
import com.microsoft.playwright.BrowserContext;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.PlaywrightException;
import com.microsoft.playwright.TimeoutError;
import com.microsoft.playwright.options.ScreenshotAnimations;
import dev.codeloop.sdk.Finding;
import dev.codeloop.shared.evidence.screen.Action;
import dev.codeloop.shared.ui.app.RunningApp;
import dev.codeloop.shared.ui.app.Site;
import dev.codeloop.shared.ui.flow.ActionFailed;
import dev.codeloop.shared.ui.image.Bitmap;
import dev.codeloop.shared.ui.surface.FrameSource;
import dev.codeloop.shared.ui.surface.Secrets;
import dev.codeloop.shared.ui.surface.Surface;
import dev.codeloop.shared.ui.video.Recording;
import java.time.Duration;
import java.util.List;
import java.util.function.Supplier;

/** One page, with its own cookies and storage. */
public final class WebPage implements Surface {
    private static final Duration QUIET = Duration.ofMillis(60);
    private static final Duration QUIET_LIMIT = Duration.ofSeconds(5);
    private static final int NAVIGATION_LIMIT_MS = 30_000;
    private static final int LOOKS = 25;

    private final BrowserContext context;
    private final Page page;
    private final Window window;
    private final PageWatch watch;
    private final PageActions actions;
    private final Site site;
    private final Secrets secrets = new Secrets();
    private boolean unused = true;

    WebPage(BrowserContext context, Window window, Site site) {
        this.site = site;
        this.context = context;
        this.window = window;
        this.page = context.newPage();
        this.watch = new PageWatch(page);
        this.actions = new PageActions(page, site.root());
        page.onDialog(dialog -> dialog.accept());
        var network = window.network();
        if (network != null && network.downKbps() > 0) throttle(network);
    }

    private void throttle(Window.Network network) {
        var conditions = new JsonObject();
        conditions.addProperty("offline", false);
        conditions.addProperty("latency", network.latencyMs());
        conditions.addProperty("downloadThroughput", network.downKbps() * 125);
        conditions.addProperty("uploadThroughput", network.upKbps() * 125);
        var session = context.newCDPSession(page);
        session.send("Network.enable");
        session.send("Network.emulateNetworkConditions", conditions);
    }

    @Override
    public Action perform(Action action) {
        secrets.note(action, false);
        return attempt(() -> {
            var stored = secrets.note(action, action.action() == Action.Kind.TYPE && actions.isPassword(action));
            if (action.action() == Action.Kind.NAVIGATE) navigate(site.address(requireNonNull(action.value())));
            else actions.perform(action);
            if (!action.action().asserts()) settle();
            return stored;
        });
    }

    /** After a failure the page is blank, so that the one before cannot pass for it. */
    void navigate(String address) {
        unused = false;
        try {
            context.setOffline(false);
            var response = page.navigate(address, new Page.NavigateOptions().setTimeout(NAVIGATION_LIMIT_MS));
            if (response != null && response.status() >= 400)
                throw new ActionFailed(shown(address) + " answered with status " + response.status());
            context.setOffline(window.network() != null && window.network().downKbps() == 0);
        } catch (PlaywrightException e) {
            blank();
            throw new ActionFailed(
                    shown(address) + " did not load: " + Chromium.reason(e).replace(" at " + address, ""));
        }
    }

    private void blank() {
        try {
            page.navigate("about:blank");
        } catch (PlaywrightException overtaken) {
            // The browser's own error page got there first, which serves as well.
        }
    }

    void settle() {
        watch.awaitQuiet(QUIET, QUIET_LIMIT);
    }

    <T> T attempt(Supplier<T> work) {
        try {
            return work.get();
        } catch (PlaywrightException e) {
            throw new ActionFailed(shown(Chromium.reason(e)));
        }
    }

    /** For work that changes nothing. A redirect or the browser's error page may replace the document meanwhile, so it is tried again. */
    private <T> T look(Supplier<T> work) {
        return attempt(() -> {
            for (int tried = 1; ; tried++) {
                try {
                    return work.get();
                } catch (PlaywrightException e) {
                    if (tried == LOOKS || e instanceof TimeoutError || !isAlive()) throw e;
                    page.waitForTimeout(50);
                }
            }
        });
    }

    @Override
    public String snapshot() {
        return shown(look(() -> page.locator(":root").ariaSnapshot()));
    }

    @Override
    public Bitmap screenshot(boolean fullPage) {
        return Bitmap.decode(png(fullPage));
    }

    byte[] png(boolean fullPage) {
        return look(() -> page.screenshot(
                new Page.ScreenshotOptions().setFullPage(fullPage).setAnimations(ScreenshotAnimations.DISABLED)));
    }

    @Override
    public List<Finding> newFindings() {
        return watch.drain(new Origins(page, site)).stream()
                .map(finding ->
                        new Finding(finding.severity(), shown(finding.message()), finding.rule(), finding.location()))
                .toList();
    }

    /** The addresses that its links lead to. */
    public List<String> links() {
        return look(() -> List.of(PageScripts.call(page, "links", null, String[].class)));
    }

    @Override
    public String url() {
        return shown(page.url());
    }

    @Override
    public String title() {
        return shown(look(page::title));
    }

    @Override
    public boolean isUnused() {
        return unused;
    }

    @Override
    public FrameSource film(Recording recording) {
        if (RunningApp.isWhole(page.url())) recording.addStep(Action.navigate(url()));
        return new Camera(this, recording);
    }

    Window window() {
        return window;
    }

    @Override
    public boolean isAlive() {
        try {
            return page.evaluate("1") != null;
        } catch (PlaywrightException gone) {
            return !page.isClosed() && !Chromium.reason(gone).matches("(?is).*(crash|closed).*");
        }
    }

    @Override
    public String shown(String text) {
        return site.shown(secrets.hiddenIn(text));
    }

    Page page() {
        return page;
    }

    PageWatch watch() {
        return watch;
    }

    @Override
    public void close() {
        try {
            context.close();
        } catch (PlaywrightException alreadyGone) {
            // The browser has ended, and the page with it.
        }
    }
}
