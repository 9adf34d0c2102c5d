package dev.codeloop.shared.ui.device;

import static java.util.stream.Collectors.joining;

import dev.codeloop.shared.base.problem.Problem;
import dev.codeloop.shared.base.text.Texts;
import dev.codeloop.shared.ui.flow.ActionFailed;
import java.io.IOException;
import java.nio.file.Files;
import java.util.Map;
import java.util.stream.Stream;

/** The mouse and keyboard of a display. */
record Xdotool(XDisplay display) implements DeviceInput {
    private static final int PIXELS_PER_NOTCH = 40;
    private static final Map<String, String> KEYS = Map.ofEntries(
            Map.entry("Enter", "Return"),
            Map.entry("Backspace", "BackSpace"),
            Map.entry("Space", "space"),
            Map.entry("PageUp", "Prior"),
            Map.entry("PageDown", "Next"),
            Map.entry("Control", "ctrl"),
            Map.entry("ControlOrMeta", "ctrl"),
            Map.entry("Shift", "shift"),
            Map.entry("Alt", "alt"),
            Map.entry("Meta", "super"));

    private String run(String... arguments) {
        var output = display.tools().callOrThrow(display.xdotool(arguments));
        return output.text() + output.errors();
    }

    /**
     * Focuses the window first, since there is no window manager to do it. Not a menu, which has no title: it grabs the
     * keyboard itself, and closes if it is focused.
     */
    @Override
    public void click(Point point) {
        hover(point);
        var window = run("getmouselocation").replaceFirst("(?s).*window:(\\d+).*", "$1");
        var tools = display.tools();
        if (!tools.call(display.xdotool("getwindowname", window)).text().isBlank())
            tools.call(display.xdotool("windowfocus", window, "sleep", "0.05"));
        run("click", "1");
    }

    @Override
    public void hover(Point point) {
        if (point.x() >= XDisplay.WIDTH || point.y() >= XDisplay.HEIGHT)
            throw new ActionFailed("the point lies outside the display");
        run("mousemove", Integer.toString(point.x()), Integer.toString(point.y()));
    }

    @Override
    public void drag(Point from, Point to) {
        hover(from);
        run("mousedown", "1");
        try {
            hover(new Point((from.x() + to.x()) / 2, (from.y() + to.y()) / 2));
            hover(to);
        } finally {
            run("mouseup", "1");
        }
    }

    @Override
    public void scroll(Point point, int pixelsDown) {
        hover(point);
        int notches = Math.min(200, Math.max(1, Math.abs(pixelsDown) / PIXELS_PER_NOTCH));
        if (pixelsDown != 0)
            run("click", "--repeat", Integer.toString(notches), "--delay", "10", pixelsDown > 0 ? "5" : "4");
    }

    /** Passes the text in a file, since other users can read a process's arguments. */
    @Override
    public void type(String text, int oldLength) {
        run("key", "End", "shift+Home", "BackSpace");
        var file = display.tools().scratch("typed");
        try {
            Files.writeString(file, text);
            if (!text.isEmpty()) run("type", "--delay", "30", "--file", file.toString());
            Files.delete(file);
        } catch (IOException e) {
            throw Problem.io("write", file, e);
        }
    }

    /** Checks the output, because xdotool only warns about a key that it does not know. */
    @Override
    public void press(String key) {
        if (key.length() == 1 && !key.matches("\\w")) {
            run("type", "--", key);
            return;
        }
        var names = Stream.of(key.split("\\+"))
                .map(name -> KEYS.getOrDefault(name, name.replaceFirst("^Arrow", "")))
                .collect(joining("+"));
        // xdotool would run a key that is named like one of its commands, such as "exec".
        if (!names.matches("((ctrl|shift|alt|super)\\+)*(\\w|space|[A-Z]\\w+)")
                || run("key", names).contains("No such key"))
            throw new ActionFailed(
                    "unknown key '" + Texts.clip(key, 40) + "'; name one such as Enter, ArrowDown or Control+s");
    }
}
