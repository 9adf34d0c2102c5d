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
import dev.codeloop.shared.ui.surface.Surface;
import dev.codeloop.shared.ui.surface.TypedSecrets;
import dev.codeloop.shared.ui.video.Recording;
import java.time.Duration;
import java.util.List;
import java.util.function.Supplier;

/** One page, with its own cookies and storage. */
public final class WebPage implements Surface {
    private static final Duration NETWORK_IDLE_TIME = Duration.ofMillis(60);
    private static final Duration NETWORK_IDLE_TIMEOUT = Duration.ofSeconds(5);
    private static final int NAVIGATION_TIMEOUT_MS = 30_000;
    private static final int MAX_READ_ATTEMPTS = 25;

    private final BrowserContext context;
    private final Page page;
    private final Viewport window;
    private final PageMonitor monitor;
    private final PageActions actions;
    private final Site site;
    private final TypedSecrets secrets = new TypedSecrets();
    private boolean unused = true;

    WebPage(BrowserContext context, Viewport window, Site site) {
        this.site = site;
        this.context = context;
        this.window = window;
        this.page = context.newPage();
        this.monitor = new PageMonitor(page);
        this.actions = new PageActions(page, site.root());
        page.onDialog(dialog -> dialog.accept());
        var network = window.network();
        if (network != null && network.downKbps() > 0) throttle(network);
    }

    private void throttle(Viewport.Network network) {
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
        return callBrowser(() -> {
            var stored = secrets.note(action, action.action() == Action.Kind.TYPE && actions.isPassword(action));
            if (action.action() == Action.Kind.NAVIGATE) navigate(site.address(requireNonNull(action.value())));
            else actions.perform(action);
            if (!action.action().asserts()) waitForRequests();
            return stored;
        });
    }

    /** After a failure the page is blank, so that assertions cannot pass on the previous page. */
    void navigate(String address) {
        unused = false;
        try {
            context.setOffline(false);
            var response = page.navigate(address, new Page.NavigateOptions().setTimeout(NAVIGATION_TIMEOUT_MS));
            if (response != null && response.status() >= 400)
                throw new ActionFailed(forDisplay(address) + " answered with status " + response.status());
            context.setOffline(window.network() != null && window.network().downKbps() == 0);
        } catch (PlaywrightException e) {
            blank();
            throw new ActionFailed(
                    forDisplay(address) + " did not load: " + Chromium.reason(e).replace(" at " + address, ""));
        }
    }

    private void blank() {
        try {
            page.navigate("about:blank");
        } catch (PlaywrightException replaced) {
            // The browser's own error page has replaced the previous page, which is just as good.
        }
    }

    void waitForRequests() {
        monitor.awaitNetworkIdle(NETWORK_IDLE_TIME, NETWORK_IDLE_TIMEOUT);
    }

    /** Turns Playwright's exception into an {@link ActionFailed} with secrets redacted. */
    <T> T callBrowser(Supplier<T> work) {
        try {
            return work.get();
        } catch (PlaywrightException e) {
            throw new ActionFailed(forDisplay(Chromium.reason(e)));
        }
    }

    /**
     * Retries a read-only call, which fails if a redirect or the browser's error page replaces the document during it.
     */
    private <T> T readWithRetry(Supplier<T> work) {
        return callBrowser(() -> {
            for (int tried = 1; ; tried++) {
                try {
                    return work.get();
                } catch (PlaywrightException e) {
                    if (tried == MAX_READ_ATTEMPTS || e instanceof TimeoutError || !isAlive()) throw e;
                    page.waitForTimeout(50);
                }
            }
        });
    }

    @Override
    public String snapshot() {
        return forDisplay(readWithRetry(() -> page.locator(":root").ariaSnapshot()));
    }

    @Override
    public Bitmap screenshot(boolean fullPage) {
        return Bitmap.decode(png(fullPage));
    }

    byte[] png(boolean fullPage) {
        return readWithRetry(() -> page.screenshot(
                new Page.ScreenshotOptions().setFullPage(fullPage).setAnimations(ScreenshotAnimations.DISABLED)));
    }

    @Override
    public List<Finding> newFindings() {
        return monitor.drain(new ErrorLocator(page, site)).stream()
                .map(finding -> new Finding(
                        finding.severity(), forDisplay(finding.message()), finding.rule(), finding.location()))
                .toList();
    }

    /** The URLs of the page's links. */
    public List<String> links() {
        return readWithRetry(() -> List.of(PageScripts.call(page, "links", null, String[].class)));
    }

    @Override
    public String url() {
        return forDisplay(page.url());
    }

    @Override
    public String title() {
        return forDisplay(readWithRetry(page::title));
    }

    @Override
    public boolean isBlank() {
        return unused;
    }

    @Override
    public FrameSource startRecording(Recording recording) {
        if (RunningApp.isWhole(page.url())) recording.addStep(Action.navigate(url()));
        return new PageScreencast(this, recording);
    }

    Viewport window() {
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
    public String forDisplay(String text) {
        return site.forDisplay(secrets.redact(text));
    }

    Page page() {
        return page;
    }

    PageMonitor monitor() {
        return monitor;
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
