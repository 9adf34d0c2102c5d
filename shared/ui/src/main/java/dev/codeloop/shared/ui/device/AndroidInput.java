package dev.codeloop.shared.ui.device;

import dev.codeloop.shared.base.text.Texts;
import dev.codeloop.shared.ui.flow.ActionFailed;
import java.util.Locale;
import java.util.regex.Pattern;

/** Touches and keys, through the device's {@code input} command. */
record AndroidInput(Adb adb) implements DeviceInput {
    private static final Pattern KEY = Pattern.compile(
            "BACK|HOME|MENU|SEARCH|ENTER|TAB|SPACE|ESCAPE|PAGE_(UP|DOWN)|VOLUME_(UP|DOWN)|DPAD_(UP|DOWN|LEFT|RIGHT)|(FORWARD_)?DEL|[A-Z0-9]");

    @Override
    public void click(Point point) {
        adb.shell("input tap " + point.x() + " " + point.y());
    }

    @Override
    public void hover(Point point) {
        throw new ActionFailed("a touch screen has no hover");
    }

    @Override
    public void drag(Point from, Point to) {
        swipe(from, to, 1000);
    }

    /** Slowly, so that the list does not keep scrolling afterwards. */
    @Override
    public void scroll(Point point, int pixelsDown) {
        if (pixelsDown != 0) swipe(point, new Point(point.x(), Math.max(1, point.y() - pixelsDown)), 600);
    }

    private void swipe(Point from, Point to, int millis) {
        adb.shell("input swipe %d %d %d %d %d".formatted(from.x(), from.y(), to.x(), to.y(), millis));
    }

    /** The command reads {@code %s} as a space and has no escape for it, so the two characters go in separate calls. */
    @Override
    public void type(String text, int oldLength) {
        if (!text.matches("[ -~\\n\\t]*")) throw new ActionFailed("adb can type only ASCII text");
        if (oldLength > 0)
            adb.shell("input keyevent KEYCODE_MOVE_END" + " KEYCODE_DEL".repeat(Math.min(oldLength, 500)));
        for (var part : text.split("(?<=%)(?=s)|(?=[\\n\\t])|(?<=[\\n\\t])")) {
            if (part.equals("\n") || part.equals("\t")) press(part.equals("\n") ? "Enter" : "Tab");
            else if (!part.isEmpty()) adb.shell("input text " + Adb.quoted(part.replace(" ", "%s")));
        }
    }

    /** Validates the key, because {@code input} silently ignores one that it does not know. */
    @Override
    public void press(String key) {
        var code = switch (key) {
            case "Backspace" -> "DEL";
            case "Delete" -> "FORWARD_DEL";
            default ->
                key.replaceFirst("^Arrow", "Dpad")
                        .replaceAll("(?<=[a-z])(?=[A-Z])", "_")
                        .toUpperCase(Locale.ROOT);
        };
        if (!KEY.matcher(code).matches())
            throw new ActionFailed(
                    "unknown key '" + Texts.clip(key, 40) + "'; name one such as Enter, Back or ArrowDown");
        adb.shell("input keyevent KEYCODE_" + code);
    }
}
