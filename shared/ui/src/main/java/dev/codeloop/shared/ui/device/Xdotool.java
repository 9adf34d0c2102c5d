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
record Xdotool(Display display) implements DeviceInput {
    private static final int PIXELS_A_NOTCH = 40;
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
        var answer = display.rig().must(display.xdotool(arguments));
        return answer.text() + answer.errors();
    }

    /** With no window manager, nothing else gives a window the keyboard. A menu takes it by itself, and closes if it is given it. */
    @Override
    public void click(Point point) {
        hover(point);
        var window = run("getmouselocation").replaceFirst("(?s).*window:(\\d+).*", "$1");
        var rig = display.rig();
        if (!rig.call(display.xdotool("getwindowname", window)).text().isBlank())
            rig.call(display.xdotool("windowfocus", window, "sleep", "0.05"));
        run("click", "1");
    }

    @Override
    public void hover(Point point) {
        if (point.x() >= Display.WIDTH || point.y() >= Display.HEIGHT)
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
        int notches = Math.min(200, Math.max(1, Math.abs(pixelsDown) / PIXELS_A_NOTCH));
        if (pixelsDown != 0)
            run("click", "--repeat", Integer.toString(notches), "--delay", "10", pixelsDown > 0 ? "5" : "4");
    }

    /** Through a file, since other users can read a process's arguments. */
    @Override
    public void type(String text, int heldCharacters) {
        run("key", "End", "shift+Home", "BackSpace");
        var file = display.rig().scratch("typed");
        try {
            Files.writeString(file, text);
            if (!text.isEmpty()) run("type", "--delay", "30", "--file", file.toString());
            Files.delete(file);
        } catch (IOException e) {
            throw Problem.io("write", file, e);
        }
    }

    /** Of a key that it does not know, xdotool only warns. */
    @Override
    public void press(String key) {
        if (key.length() == 1 && !key.matches("\\w")) {
            run("type", "--", key);
            return;
        }
        var names = Stream.of(key.split("\\+"))
                .map(name -> KEYS.getOrDefault(name, name.replaceFirst("^Arrow", "")))
                .collect(joining("+"));
        // A word that is one of its commands would be run as that.
        if (!names.matches("((ctrl|shift|alt|super)\\+)*(\\w|space|[A-Z]\\w+)")
                || run("key", names).contains("No such key"))
            throw new ActionFailed(
                    "unknown key '" + Texts.clip(key, 40) + "'; name one such as Enter, ArrowDown or Control+s");
    }
}
