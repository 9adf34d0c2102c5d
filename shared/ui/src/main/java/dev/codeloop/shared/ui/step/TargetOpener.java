package dev.codeloop.shared.ui.step;

import dev.codeloop.shared.base.problem.Problem;
import dev.codeloop.shared.evidence.project.NativeApp;
import dev.codeloop.shared.evidence.screen.Action;
import dev.codeloop.shared.ui.app.Site;
import dev.codeloop.shared.ui.browser.Chromium;
import dev.codeloop.shared.ui.browser.WebPage;
import dev.codeloop.shared.ui.browser.Window;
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

/** Opens targets. It starts the browser and the web app when they are first needed, and anew if they have died. */
public final class TargetOpener implements AutoCloseable {
    private final DeviceContext host;
    private final Site site;
    private final Map<NativeApp.Platform, DeviceSurface> phones = new EnumMap<>(NativeApp.Platform.class);
    private @Nullable Chromium browser;

    public TargetOpener(DeviceContext host) {
        this.host = host;
        this.site = new Site(host.project(), host.environment(), host.logs().resolve("app.log"));
    }

    DeviceContext host() {
        return host;
    }

    Site site() {
        return site;
    }

    /** @throws Problem if the machine lacks what it runs on */
    public Surface open(Target target) {
        return target instanceof Target.Native other ? open(other.app()) : open(((Target.Web) target).window());
    }

    public WebPage open(Window window) {
        return browser().open(window, site);
    }

    /** A phone has one screen, so whoever had it loses it. */
    private DeviceSurface open(NativeApp app) {
        if (app.platform() == NativeApp.Platform.DESKTOP) return DeviceSurface.open(host, app);
        Optional.ofNullable(phones.remove(app.platform())).ifPresent(DeviceSurface::close);
        var opened = DeviceSurface.open(host, app);
        phones.put(app.platform(), opened);
        return opened;
    }

    /**
     * Brings up a screen, the same way each time.
     *
     * @param way a path or a link; outside a browser also the name of a flow that ends there
     */
    public SettledScreen bringUp(Target target, String way) {
        if (target instanceof Target.Native other) {
            var surface = open(other.app());
            return prepared(surface, () -> stepsTo(way).forEach(surface::perform));
        }
        var address = site.address(way);
        var page = browser().openStill(((Target.Web) target).window(), site);
        return prepared(page, () -> page.load(address));
    }

    private List<Action> stepsTo(String way) {
        return Flow.in(host.project()).stream()
                .filter(saved -> saved.name().equals(way))
                .findFirst()
                .map(saved -> saved.flow()
                        .fromTheStart()
                        .flatMap(step -> step.resolved(host.environment()).parts().stream())
                        .toList())
                .orElse(List.of(Action.navigate(way)));
    }

    private static SettledScreen prepared(SettledScreen still, Runnable preparation) {
        try {
            preparation.run();
            return still;
        } catch (ActionFailed | Problem failed) {
            still.close();
            throw failed;
        }
    }

    private Chromium browser() {
        if (browser != null && browser.isAlive()) return browser;
        closeBrowser();
        browser = Chromium.launch(host.project(), host.environment());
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
