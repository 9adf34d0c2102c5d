package dev.codeloop.shared.ui.device;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import dev.codeloop.sdk.Finding;
import dev.codeloop.shared.base.problem.Problem;
import dev.codeloop.shared.evidence.project.NativeApp;
import dev.codeloop.shared.evidence.project.UiSettings;
import dev.codeloop.shared.evidence.screen.Action;
import dev.codeloop.shared.ui.flow.ActionFailed;
import dev.codeloop.shared.ui.image.Bitmap;
import dev.codeloop.shared.ui.image.Difference;
import dev.codeloop.shared.ui.image.Region;
import dev.codeloop.shared.ui.surface.FrameSource;
import dev.codeloop.shared.ui.surface.Secrets;
import dev.codeloop.shared.ui.surface.SettledScreen;
import dev.codeloop.shared.ui.surface.Surface;
import dev.codeloop.shared.ui.video.Recording;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** An app on a device. It is its own still, since nothing can stop its clock. */
public final class DeviceSurface implements Surface, SettledScreen {
    private static final int SHOTS = 6;
    private static final int RETAKES = 16;
    private static final int BETWEEN_SHOTS_MS = 150;
    private static final int AFTER_INPUT_MS = 200;

    private final DeviceTools rig;
    private final Device device;
    private final DeviceActions actions;
    private final Secrets secrets = new Secrets();
    private @Nullable FrameSource film;
    private boolean unused = true;
    private boolean closed;

    private DeviceSurface(DeviceTools rig, Device device) {
        this.rig = rig;
        this.device = device;
        this.actions = new DeviceActions(device);
    }

    /** @throws Problem if the machine lacks the tools or the device */
    public static DeviceSurface open(DeviceContext host, NativeApp app) {
        var rig = new DeviceTools(host, app);
        try {
            return new DeviceSurface(
                    rig,
                    switch (app.platform()) {
                        case DESKTOP -> new Desktop(rig);
                        case ANDROID -> new Android(rig);
                        case IOS -> new Simulator(rig);
                    });
        } catch (Problem | ActionFailed unavailable) {
            rig.close();
            throw unavailable;
        }
    }

    @Override
    public Action perform(Action action) {
        var value = requireNonNullElse(action.value(), "");
        var stored = secrets.note(action, false);
        if (action.action() == Action.Kind.NAVIGATE) {
            navigate(value);
        } else if (action.action() == Action.Kind.TYPE) {
            var field = actions.aim(action);
            stored = secrets.note(action, field.is(Element.State.PASSWORD));
            rig.hide(secrets);
            actions.type(field, value);
        } else {
            actions.perform(action);
        }
        if (!action.action().asserts()) actions.pause(AFTER_INPUT_MS);
        return stored;
    }

    private void navigate(String link) {
        boolean restart = link.equals("/");
        if (!restart && !Action.isLink(link))
            throw new ActionFailed("outside a browser, navigate takes / to start the app anew, or a deep link");
        if (restart || unused) device.start();
        unused = false;
        if (!restart) device.open(link);
        actions.pause(requireNonNullElse(rig.app().settleMs(), 1000));
    }

    @Override
    public String snapshot() {
        try {
            return shown(device.elements().stream()
                    .filter(Element::saysSomething)
                    .map(Element::line)
                    .collect(joining("\n")));
        } catch (ActionFailed unreadable) {
            return "(" + unreadable.reason() + ")";
        }
    }

    @Override
    public Bitmap screenshot(boolean fullPage) {
        return device.screenshot();
    }

    /** Taken again until two in a row agree. */
    @Override
    public Bitmap picture(boolean fullPage, List<UiSettings.Mask> masks) {
        var regions = regionsOf(masks);
        var shot = device.screenshot().masked(regions);
        for (int taken = 1; taken < SHOTS; taken++) {
            actions.pause(BETWEEN_SHOTS_MS);
            var earlier = shot;
            shot = device.screenshot().masked(regions);
            if (!Difference.between(earlier, shot).changed()) break;
        }
        return shot;
    }

    /** The masks are those of every app, so a selector that only a browser could read is passed over. */
    private Stream<Region> regionsOf(String selector) {
        return known().all().stream()
                .filter(element -> selector.equals("#" + element.id()))
                .map(Element::box);
    }

    private Elements known() {
        try {
            return new Elements(device.elements());
        } catch (ActionFailed unreadable) {
            return new Elements(List.of());
        }
    }

    /** Single shots at uneven intervals: waiting for two to agree would favour the longer half of a blink. */
    @Override
    public Stream<Bitmap> retakes(List<UiSettings.Mask> masks) {
        var regions = regionsOf(masks);
        return Stream.iterate(0, taken -> taken < RETAKES, taken -> taken + 1).map(taken -> {
            actions.pause(20 + taken * 70 % BETWEEN_SHOTS_MS);
            return device.screenshot().masked(regions);
        });
    }

    private List<Region> regionsOf(List<UiSettings.Mask> masks) {
        return masks.stream()
                .flatMap(mask -> mask.selector() == null
                        ? Stream.of(SettledScreen.rectangleOf(mask))
                        : regionsOf(mask.selector()))
                .toList();
    }

    @Override
    public List<List<String>> elementsUnder(List<Region> regions) {
        var elements = known();
        return regions.stream()
                .map(region -> new DeviceInput.Point(region.x() + region.width() / 2, region.y() + region.height() / 2))
                .map(point ->
                        List.of(elements.at(point)
                                        .map(element -> element.describe() + " ")
                                        .map(this::shown)
                                        .orElse("") + "@" + point.x() + "," + point.y()))
                .toList();
    }

    @Override
    public List<Finding> newFindings() {
        return unused
                ? List.of()
                : device.newFindings().stream()
                        .map(finding -> new Finding(finding.severity(), shown(finding.message()), finding.rule(), null))
                        .distinct()
                        .toList();
    }

    @Override
    public List<Finding> findings() {
        return newFindings();
    }

    @Override
    public String url() {
        return "";
    }

    @Override
    public String title() {
        return rig.app().called();
    }

    @Override
    public boolean isUnused() {
        return unused;
    }

    @Override
    public boolean isAlive() {
        return !closed;
    }

    @Override
    public String shown(String text) {
        return secrets.hiddenIn(text);
    }

    /** The app is started first, so that the video does not open with its build. */
    @Override
    public FrameSource film(Recording recording) {
        if (unused) navigate("/");
        film = device.film(recording.clip());
        recording.restartClock();
        return this::stopFilm;
    }

    private void stopFilm() {
        var running = film;
        film = null;
        if (running != null) running.close();
    }

    @Override
    public void close() {
        if (closed) return;
        closed = true;
        try (rig;
                device) {
            stopFilm();
        } catch (ActionFailed gone) {
            // A device that was unplugged has nothing left to stop.
        }
    }
}
