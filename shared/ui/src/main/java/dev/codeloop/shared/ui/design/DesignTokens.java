package dev.codeloop.shared.ui.design;

import static java.util.stream.Collectors.joining;

import dev.codeloop.shared.base.text.Texts;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;

/**
 * Design tokens: the colours, typography and spacing that a Figma file's visible layers use. A token is named after its
 * style, or else after its value.
 *
 * @param colors each as {@code #rrggbb}, or {@code #rrggbbaa}
 * @param spacing the gaps and paddings of auto layout, in pixels
 */
public record DesignTokens(
        SortedMap<String, String> colors, SortedMap<String, Type> typography, NavigableSet<Double> spacing) {
    private static final List<String> GAPS =
            List.of("itemSpacing", "counterAxisSpacing", "paddingLeft", "paddingRight", "paddingTop", "paddingBottom");

    /** Lengths are in pixels. */
    public record Type(
            String fontFamily,
            int fontWeight,
            double fontSize,
            double lineHeight,
            double letterSpacing,
            boolean italic) {}

    /** @param file the answer of {@link FigmaApi#file} */
    public static DesignTokens of(JsonNode file) {
        var tokens = new DesignTokens(new TreeMap<>(), new TreeMap<>(), new TreeSet<>());
        var layers = visible(file.path("document")).toList();
        // Styles first, so that a value which has a name is not listed again without it.
        layers.forEach(layer -> tokens.add(layer, file.path("styles"), true));
        layers.forEach(layer -> tokens.add(layer, file.path("styles"), false));
        layers.stream()
                .flatMap(layer -> GAPS.stream().map(gap -> rounded(layer.path(gap))))
                .filter(gap -> gap > 0)
                .forEach(tokens.spacing::add);
        return tokens;
    }

    private static Stream<JsonNode> visible(JsonNode node) {
        if (!node.path("visible").asBoolean(true)) return Stream.empty();
        return Stream.concat(
                Stream.of(node), node.path("children").valueStream().flatMap(DesignTokens::visible));
    }

    private void add(JsonNode layer, JsonNode styles, boolean named) {
        for (var use : List.of("fill", "stroke")) {
            var style = styleName(layer, styles, use);
            if (style.isEmpty() == named) continue;
            layer.path(use + "s")
                    .valueStream()
                    .filter(paint -> paint.path("type").asString("").equals("SOLID")
                            && paint.path("visible").asBoolean(true))
                    .map(DesignTokens::hex)
                    .forEach(hex -> put(colors, style, "color-" + hex.substring(1), hex));
        }
        var font = layer.path("style");
        var style = styleName(layer, styles, "text");
        if (!font.has("fontFamily") || style.isEmpty() == named) return;
        var type = new Type(
                font.path("fontFamily").asString(""),
                font.path("fontWeight").asInt(400),
                rounded(font.path("fontSize")),
                rounded(font.path("lineHeightPx")),
                rounded(font.path("letterSpacing")),
                font.path("italic").asBoolean(false));
        put(
                typography,
                style,
                Design.slug(type.fontFamily() + " " + Texts.decimal(type.fontSize()) + " " + type.fontWeight()),
                type);
    }

    /** Figma spells the key {@code fill} on some layers and {@code fills} on others. */
    private static String styleName(JsonNode layer, JsonNode styles, String use) {
        var id = layer.path("styles").path(use).asString("")
                + layer.path("styles").path(use + "s").asString("");
        return Design.slug(styles.path(id).path("name").asString(""));
    }

    private static <T> void put(Map<String, T> tokens, String style, String fallback, T value) {
        if (style.isEmpty() && tokens.containsValue(value)) return;
        var stem = style.isEmpty() ? fallback : style;
        var name = stem;
        for (int copy = 2; !tokens.getOrDefault(name, value).equals(value); copy++) name = stem + "-" + copy;
        tokens.put(name, value);
    }

    private static String hex(JsonNode paint) {
        var colour = paint.path("color");
        var alpha = channel(colour.path("a").asDouble(1) * paint.path("opacity").asDouble(1));
        return Stream.of("r", "g", "b")
                .map(name -> channel(colour.path(name).asDouble(0)))
                .collect(joining("", "#", alpha.equals("ff") ? "" : alpha));
    }

    private static String channel(double share) {
        return "%02x".formatted(Math.round(Math.max(0, Math.min(1, share)) * 255));
    }

    private static double rounded(JsonNode number) {
        return Math.round(number.asDouble(0) * 100) / 100.0;
    }
}
