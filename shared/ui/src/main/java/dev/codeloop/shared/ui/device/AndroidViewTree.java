package dev.codeloop.shared.ui.device;

import static java.util.stream.Collectors.joining;

import dev.codeloop.shared.base.problem.Problem;
import dev.codeloop.shared.engine.report.ReportSource;
import dev.codeloop.shared.engine.report.XmlCursor;
import dev.codeloop.shared.ui.flow.ActionFailed;
import dev.codeloop.shared.ui.image.Region;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;

/** Reads the XML of {@code uiautomator dump}. */
final class AndroidViewTree {
    /** Roles by the suffix of a view's class name. The longest matching suffix wins. */
    static final Map<String, String> ROLES = Map.ofEntries(
            Map.entry("RadioButton", "radio"),
            Map.entry("ToggleButton", "switch"),
            Map.entry("Switch", "switch"),
            Map.entry("CheckBox", "checkbox"),
            Map.entry("Button", "button"),
            Map.entry("EditText", "textbox"),
            Map.entry("AutoCompleteTextView", "textbox"),
            Map.entry("Spinner", "combobox"),
            Map.entry("SeekBar", "slider"),
            Map.entry("ProgressBar", "progressbar"),
            Map.entry("ImageView", "img"),
            Map.entry("TextView", "text"),
            Map.entry("ListView", "list"),
            Map.entry("RecyclerView", "list"));

    private static final Pattern BOUNDS = Pattern.compile("\\[(-?\\d{1,6}),(-?\\d{1,6})]\\[(-?\\d{1,6}),(-?\\d{1,6})]");

    private AndroidViewTree() {}

    /** @param file a temporary file for the XML */
    static List<Element> parse(String xml, Path file) {
        var elements = new ArrayList<Element>();
        try {
            Files.writeString(file, xml);
            XmlCursor.read(
                    new ReportSource(file, "the screen's elements"),
                    root -> root.forEachChild(node -> elements.addAll(read(node, 0))));
            Files.delete(file);
        } catch (IOException e) {
            throw Problem.io("write", file, e);
        } catch (Problem malformed) {
            throw new ActionFailed(malformed.message());
        }
        return elements;
    }

    private static List<Element> read(XmlCursor node, int depth) {
        var states = EnumSet.noneOf(Element.State.class);
        if (is(node, "checked", "true")) states.add(Element.State.CHECKED);
        if (is(node, "enabled", "false")) states.add(Element.State.DISABLED);
        if (is(node, "password", "true")) states.add(Element.State.PASSWORD);
        var role = roleOf(node);
        var text = node.attribute("text").orElse("");
        if (states.contains(Element.State.PASSWORD)) text = "•".repeat(text.length());
        var name =
                node.attribute("content-desc").or(() -> node.attribute("hint")).orElse(text);
        var id = node.attribute("resource-id").orElse("").replaceFirst(".*:id/", "");
        var box = boxOf(node.attribute("bounds").orElse(""));
        var all = new ArrayList<Element>();
        node.forEachChild(child -> all.addAll(read(child, depth + 1)));
        // In Compose and React Native, a control's label is a child view.
        if (name.isEmpty() && !role.isEmpty() && !role.equals("list"))
            name = all.stream()
                    .map(Element::name)
                    .filter(words -> !words.isEmpty())
                    .distinct()
                    .collect(joining(" "));
        if (box.width() > 0 && box.height() > 0) all.add(0, new Element(depth, role, name, text, id, box, states));
        return all;
    }

    private static String roleOf(XmlCursor node) {
        var type = node.attribute("class").orElse("");
        var role = ROLES.entrySet().stream()
                .filter(known -> type.endsWith(known.getKey()))
                .max(Comparator.comparingInt(known -> known.getKey().length()))
                .map(Map.Entry::getValue)
                .orElse("");
        if (!Set.of("", "text", "img").contains(role)) return role;
        return is(node, "checkable", "true") ? "checkbox" : is(node, "clickable", "true") ? "button" : role;
    }

    private static boolean is(XmlCursor node, String attribute, String value) {
        return node.attribute(attribute).filter(value::equals).isPresent();
    }

    private static Region boxOf(String bounds) {
        var found = BOUNDS.matcher(bounds);
        if (!found.matches()) return new Region(0, 0, 0, 0);
        int left = Integer.parseInt(found.group(1));
        int top = Integer.parseInt(found.group(2));
        return new Region(left, top, Integer.parseInt(found.group(3)) - left, Integer.parseInt(found.group(4)) - top);
    }
}
