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
import dev.codeloop.shared.ui.surface.SettledScreen;
import dev.codeloop.shared.ui.surface.Surface;
import dev.codeloop.shared.ui.surface.TypedSecrets;
import dev.codeloop.shared.ui.video.Recording;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * An app on a device. Its clock cannot be frozen as a page's can, so the same object serves for actions and for
 * screenshots.
 */
public final class DeviceSurface implements Surface, SettledScreen {
    private static final int MAX_SCREENSHOTS = 6;
    private static final int RETAKES = 16;
    private static final int BETWEEN_SHOTS_MS = 150;
    private static final int AFTER_INPUT_MS = 200;

    private final DeviceTools tools;
    private final Device device;
    private final DeviceActions actions;
    private final TypedSecrets secrets = new TypedSecrets();
    private @Nullable FrameSource frames;
    private boolean unused = true;
    private boolean closed;

    private DeviceSurface(DeviceTools tools, Device device) {
        this.tools = tools;
        this.device = device;
        this.actions = new DeviceActions(device);
    }

    /** @throws Problem if the machine lacks the tools or the device */
    public static DeviceSurface open(DeviceContext deviceContext, NativeApp app) {
        var tools = new DeviceTools(deviceContext, app);
        try {
            return new DeviceSurface(
                    tools,
                    switch (app.platform()) {
                        case DESKTOP -> new DesktopDevice(tools);
                        case ANDROID -> new AndroidDevice(tools);
                        case IOS -> new IosSimulator(tools);
                    });
        } catch (Problem | ActionFailed unavailable) {
            tools.close();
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
            var field = actions.locate(action);
            stored = secrets.note(action, field.is(Element.State.PASSWORD));
            tools.hide(secrets);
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
        actions.pause(requireNonNullElse(tools.app().settleMs(), 1000));
    }

    @Override
    public String snapshot() {
        try {
            return forDisplay(device.elements().stream()
                    .filter(Element::hasRoleOrName)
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

    /** Repeats the screenshot until two in a row are equal. */
    @Override
    public Bitmap stableScreenshot(boolean fullPage, List<UiSettings.Mask> masks) {
        var regions = regionsOf(masks);
        var shot = device.screenshot().masked(regions);
        for (int taken = 1; taken < MAX_SCREENSHOTS; taken++) {
            actions.pause(BETWEEN_SHOTS_MS);
            var earlier = shot;
            shot = device.screenshot().masked(regions);
            if (!Difference.between(earlier, shot).changed()) break;
        }
        return shot;
    }

    /** Masks are shared by all apps, so a selector that only a browser understands is ignored. */
    private Stream<Region> regionsOf(String selector) {
        return elementsOrNone().all().stream()
                .filter(element -> selector.equals("#" + element.id()))
                .map(Element::box);
    }

    private Elements elementsOrNone() {
        try {
            return new Elements(device.elements());
        } catch (ActionFailed unreadable) {
            return new Elements(List.of());
        }
    }

    /**
     * Single screenshots at uneven intervals. Waiting for two equal ones would mostly catch the longer phase of a
     * blinking caret.
     */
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
        var elements = elementsOrNone();
        return regions.stream()
                .map(region -> new DeviceInput.Point(region.x() + region.width() / 2, region.y() + region.height() / 2))
                .map(point -> List.of(
                        elements.at(point)
                                        .map(element -> element.describe() + " ")
                                        .map(this::forDisplay)
                                        .orElse("") + "@" + point.x() + "," + point.y()))
                .toList();
    }

    @Override
    public List<Finding> newFindings() {
        return unused
                ? List.of()
                : device.newFindings().stream()
                        .map(finding ->
                                new Finding(finding.severity(), forDisplay(finding.message()), finding.rule(), null))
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
        return tools.app().called();
    }

    @Override
    public boolean isBlank() {
        return unused;
    }

    @Override
    public boolean isAlive() {
        return !closed;
    }

    @Override
    public String forDisplay(String text) {
        return secrets.redact(text);
    }

    /** The app is started first, so that the video does not begin with the wait for its build. */
    @Override
    public FrameSource startRecording(Recording recording) {
        if (unused) navigate("/");
        frames = device.startRecording(recording.clip());
        recording.restartClock();
        return this::stopRecording;
    }

    private void stopRecording() {
        var running = frames;
        frames = null;
        if (running != null) running.close();
    }

    @Override
    public void close() {
        if (closed) return;
        closed = true;
        try (tools;
                device) {
            stopRecording();
        } catch (ActionFailed gone) {
            // A device that was unplugged has nothing left to stop.
        }
    }
}
