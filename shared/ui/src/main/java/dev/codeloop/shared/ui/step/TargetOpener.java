package dev.codeloop.shared.ui.step;

import dev.codeloop.shared.base.problem.Problem;
import dev.codeloop.shared.evidence.project.NativeApp;
import dev.codeloop.shared.evidence.screen.Action;
import dev.codeloop.shared.ui.app.Site;
import dev.codeloop.shared.ui.browser.Chromium;
import dev.codeloop.shared.ui.browser.Viewport;
import dev.codeloop.shared.ui.browser.WebPage;
import dev.codeloop.shared.ui.device.DeviceContext;
import dev.codeloop.shared.ui.device.DeviceSurface;
import dev.codeloop.shared.ui.flow.ActionFailed;
import dev.codeloop.shared.ui.flow.Flow;
import dev.codeloop.shared.ui.surface.SettledScreen;
import dev.codeloop.shared.ui.surface.Surface;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Opens targets. It starts the browser and the web app when they are first needed, and again if they have died. */
public final class TargetOpener implements AutoCloseable {
    private final DeviceContext deviceContext;
    private final Site site;
    private final Map<NativeApp.Platform, DeviceSurface> phones = new EnumMap<>(NativeApp.Platform.class);
    private @Nullable Chromium browser;

    public TargetOpener(DeviceContext deviceContext) {
        this.deviceContext = deviceContext;
        this.site = new Site(
                deviceContext.project(),
                deviceContext.environment(),
                deviceContext.logs().resolve("app.log"));
    }

    DeviceContext deviceContext() {
        return deviceContext;
    }

    Site site() {
        return site;
    }

    /** @throws Problem if the machine lacks the browser, tool or device that it needs */
    public Surface open(Target target) {
        return target instanceof Target.Native other ? open(other.app()) : open(((Target.Web) target).window());
    }

    public WebPage open(Viewport window) {
        return browser().open(window, site);
    }

    /** A phone shows one app at a time, so this closes the surface that was using it. */
    private DeviceSurface open(NativeApp app) {
        if (app.platform() == NativeApp.Platform.DESKTOP) return DeviceSurface.open(deviceContext, app);
        Optional.ofNullable(phones.remove(app.platform())).ifPresent(DeviceSurface::close);
        var opened = DeviceSurface.open(deviceContext, app);
        phones.put(app.platform(), opened);
        return opened;
    }

    /**
     * Opens a screen in a reproducible state.
     *
     * @param route a path or a link; for a native app, also the name of a flow that ends on the screen
     */
    public SettledScreen openScreen(Target target, String route) {
        if (target instanceof Target.Native other) {
            var surface = open(other.app());
            return prepared(surface, () -> stepsTo(route).forEach(surface::perform));
        }
        var address = site.address(route);
        var page = browser().openFrozen(((Target.Web) target).window(), site);
        return prepared(page, () -> page.load(address));
    }

    private List<Action> stepsTo(String route) {
        return Flow.in(deviceContext.project()).stream()
                .filter(saved -> saved.name().equals(route))
                .findFirst()
                .map(saved -> saved.flow()
                        .stepsFromLaunch()
                        .flatMap(step -> step.resolved(deviceContext.environment()).parts().stream())
                        .toList())
                .orElse(List.of(Action.navigate(route)));
    }

    private static SettledScreen prepared(SettledScreen screen, Runnable preparation) {
        try {
            preparation.run();
            return screen;
        } catch (ActionFailed | Problem failed) {
            screen.close();
            throw failed;
        }
    }

    private Chromium browser() {
        if (browser != null && browser.isAlive()) return browser;
        closeBrowser();
        browser = Chromium.launch(deviceContext.project(), deviceContext.environment());
        return browser;
    }

    private void closeBrowser() {
        if (browser != null) browser.close();
        browser = null;
    }

    @Override
    public void close() {
        try (site) {
            phones.values().forEach(DeviceSurface::close);
            closeBrowser();
        }
    }
}
