package dev.codeloop.shared.ui.browser;

import com.microsoft.playwright.Browser;
import com.microsoft.playwright.BrowserContext;
import com.microsoft.playwright.BrowserType;
import com.microsoft.playwright.Playwright;
import com.microsoft.playwright.PlaywrightException;
import com.microsoft.playwright.options.ColorScheme;
import com.microsoft.playwright.options.ServiceWorkerPolicy;
import dev.codeloop.shared.base.problem.Problem;
import dev.codeloop.shared.base.process.Environment;
import dev.codeloop.shared.base.text.Texts;
import dev.codeloop.shared.evidence.project.Project;
import dev.codeloop.shared.ui.app.Site;
import java.util.List;
import java.util.Map;

/** A running browser. Playwright's driver ends it when this process ends, even if it is killed. */
public final class Chromium implements AutoCloseable {

    private static final List<String> FLAGS = List.of(
            "--disable-gpu",
            "--disable-quic",
            "--font-render-hinting=none",
            "--disable-lcd-text",
            "--disable-partial-raster",
            "--disable-skia-runtime-opts",
            "--disable-smooth-scrolling",
            "--blink-settings=imageAnimationPolicy=2");

    private final Playwright playwright;
    private final Browser browser;

    private Chromium(Playwright playwright, Browser browser) {
        this.playwright = playwright;
        this.browser = browser;
    }

    /** @throws Problem if there is no browser, or it does not start */
    public static Chromium launch(Project project, Environment environment) {
        var program = Browsers.find(project, environment)
                .orElseThrow(() -> new Problem(Problem.Code.UI_UNAVAILABLE, "no browser was found", Browsers.FIX));
        PlaywrightDriver.unpack(environment);
        var playwright = Playwright.create(new Playwright.CreateOptions()
                .setEnv(Map.of("PLAYWRIGHT_SKIP_BROWSER_DOWNLOAD", "1", "NODE_OPTIONS", "")));
        try {
            return new Chromium(
                    playwright,
                    playwright
                            .chromium()
                            .launch(new BrowserType.LaunchOptions()
                                    .setExecutablePath(program)
                                    .setArgs(FLAGS)));
        } catch (PlaywrightException e) {
            playwright.close();
            throw new Problem(Problem.Code.UI_UNAVAILABLE, program + " did not start: " + reason(e), Browsers.FIX);
        }
    }

    /** Opens a page with its own cookies and storage. */
    public WebPage open(Viewport window, Site site) {
        return new WebPage(context(window, ServiceWorkerPolicy.ALLOW), window, site);
    }

    /** Opens a page with a frozen clock, for reproducible screenshots. */
    public FrozenPage openFrozen(Viewport window, Site site) {
        return new FrozenPage(context(window, ServiceWorkerPolicy.BLOCK), window, site);
    }

    private BrowserContext context(Viewport window, ServiceWorkerPolicy workers) {
        return browser.newContext(new Browser.NewContextOptions()
                .setViewportSize(window.width(), window.height())
                .setHasTouch(window.touch())
                .setColorScheme(ColorScheme.valueOf(window.colorScheme().name()))
                .setLocale("en-US")
                .setTimezoneId("UTC")
                .setServiceWorkers(workers)
                .setAcceptDownloads(false));
    }

    /** Makes a call to the browser, because Playwright notices a crash only when a call fails. */
    public boolean isAlive() {
        try {
            browser.newBrowserCDPSession().detach();
            return true;
        } catch (PlaywrightException dead) {
            return false;
        }
    }

    /** Playwright's message without its wrapping and its call log. */
    static String reason(PlaywrightException failure) {
        var message = Texts.plain(String.valueOf(failure.getMessage()))
                .replaceFirst("(?s)^Error \\{\\s*message='(.*?)\\n\\s*name='.*", "$1");
        return Texts.clip(
                message.replaceFirst("(?s)\\s*(Call log|Browser logs):.*", "")
                        .replaceFirst("^Error: ", "")
                        .strip(),
                600);
    }

    @Override
    public void close() {
        try {
            playwright.close();
        } catch (PlaywrightException alreadyGone) {
            // The browser has already ended.
        }
    }
}
