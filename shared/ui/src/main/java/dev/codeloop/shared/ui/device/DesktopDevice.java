package dev.codeloop.shared.ui.device;

import static java.util.Objects.requireNonNull;

import dev.codeloop.sdk.Finding;
import dev.codeloop.shared.base.process.Command;
import dev.codeloop.shared.evidence.screen.Action;
import dev.codeloop.shared.ui.app.ProjectPrograms;
import dev.codeloop.shared.ui.flow.ActionFailed;
import dev.codeloop.shared.ui.image.Bitmap;
import dev.codeloop.shared.ui.image.Region;
import dev.codeloop.shared.ui.surface.FrameSource;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A Linux app on its own X display. Its widgets cannot be inspected, so its only elements are its windows. */
final class DesktopDevice implements Device {
    private static final Pattern WINDOW = Pattern.compile(
            "WINDOW=(\\d+)\\nX=(-?\\d+)\\nY=(-?\\d+)\\nWIDTH=(\\d+)\\nHEIGHT=(\\d+)\\nSCREEN=\\d+\\n(.*)");

    private final DeviceTools tools;
    private final XDisplay display;
    private @Nullable AppProcess app;

    DesktopDevice(DeviceTools tools) {
        this.tools = tools;
        this.display = XDisplay.start(tools);
    }

    /**
     * Disables D-Bus and Wayland, so that the app cannot open on the user's desktop or hand over to an instance running
     * there.
     */
    @Override
    public void start() {
        close();
        tools.callOrThrow(display.xdotool(
                "mousemove", Integer.toString(XDisplay.WIDTH - 1), Integer.toString(XDisplay.HEIGHT - 1)));
        app = new AppProcess(
                tools,
                display.on(Command.shell(
                                tools.root(), requireNonNull(tools.app().start())))
                        .with("DBUS_SESSION_BUS_ADDRESS", "disabled:")
                        .with("WAYLAND_DISPLAY", "")
                        .with("XDG_SESSION_TYPE", "x11")
                        .with("GDK_BACKEND", "x11")
                        .with("QT_QPA_PLATFORM", "xcb")
                        .with("TZ", "UTC")
                        .with("PATH", ProjectPrograms.searchPath(tools.root(), tools.environment())));
        app.await("show a window", () -> !windows().isEmpty());
    }

    @Override
    public void open(String link) {
        throw new ActionFailed("a desktop app has no links; navigate to / starts it anew");
    }

    @Override
    public Bitmap screenshot() {
        return Bitmap.decode(tools.callOrThrow(display.ffmpeg(usedSize(), 60, false)
                        .plus("-frames:v", "1", "-pix_fmt", "rgb24", "-c:v", "png", "-f", "image2pipe", "-"))
                .bytes());
    }

    /**
     * The area from the display's top left corner to the windows' far edges, so that screenshots and clicks use the
     * same coordinates.
     */
    private String usedSize() {
        var boxes = elements().stream().map(Element::box).toList();
        return boxes.stream()
                        .mapToInt(box -> Math.min(box.x() + box.width(), XDisplay.WIDTH))
                        .reduce(2, Math::max) + "x"
                + boxes.stream()
                        .mapToInt(box -> Math.min(box.y() + box.height(), XDisplay.HEIGHT))
                        .reduce(2, Math::max);
    }

    @Override
    public List<Element> elements() {
        var windows = windows();
        if (windows.isEmpty()) throw new ActionFailed("the app shows no window");
        return windows;
    }

    /** In stacking order, bottom first. Skips the one-pixel helper windows of GUI toolkits. */
    private List<Element> windows() {
        var ids = tools.call(display.xdotool("search", "--onlyvisible", "--maxdepth", "1", "--name", ""))
                .text();
        return ids.lines()
                .flatMap(id -> WINDOW.matcher(
                                tools.call(display.xdotool("getwindowgeometry", "--shell", id, "getwindowname", id))
                                        .text())
                        .results())
                .map(DesktopDevice::window)
                .filter(window -> window.box().width() > 1 && window.box().height() > 1 && !isRoot(window))
                .toList();
    }

    private static boolean isRoot(Element window) {
        return window.name().isEmpty() && window.box().equals(new Region(0, 0, XDisplay.WIDTH, XDisplay.HEIGHT));
    }

    private static Element window(MatchResult found) {
        var box = new Region(
                Integer.parseInt(found.group(2)),
                Integer.parseInt(found.group(3)),
                Integer.parseInt(found.group(4)),
                Integer.parseInt(found.group(5)));
        return new Element(0, "window", found.group(6), found.group(6), "", box, Set.of());
    }

    @Override
    public void requireInspectable(Action action) {
        if (!"window".equalsIgnoreCase(action.role()) || action.selector() != null || action.label() != null)
            throw new ActionFailed(
                    "on a desktop, only windows can be named, by the role window and their title; aim at a point with a selector such as 120,48, and check the rest with a screen");
    }

    @Override
    public DeviceInput input() {
        elements();
        return new Xdotool(display);
    }

    @Override
    public List<Finding> newFindings() {
        return app == null ? List.of() : app.newFindings(true);
    }

    @Override
    public FrameSource startRecording(Path file) {
        return ScreenRecorder.of(
                tools,
                display.ffmpeg(XDisplay.WIDTH + "x" + XDisplay.HEIGHT, 15, true)
                        .plus("-t", "1800", "-preset", "ultrafast", "-crf", "12", "-f", "matroska", file.toString()),
                "Output #0");
    }

    @Override
    public void close() {
        if (app != null) app.close();
        app = null;
    }
}
