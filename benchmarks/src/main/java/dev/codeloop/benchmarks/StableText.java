package dev.codeloop.benchmarks;

import dev.codeloop.shared.base.json.Json;
import dev.codeloop.shared.base.text.PathNames;
import dev.codeloop.testing.Tools;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;
import tools.jackson.databind.node.StringNode;

/** Takes out of a recording what differs from one machine or run to the next, such as paths and times. */
final class StableText {
    private final Map<Pattern, String> replacements = new LinkedHashMap<>();

    StableText(Path project) {
        folder(project, "<project>");
        replace("[^\\s\"'=(,]*codeloop-\\p{XDigit}{16}", "<scratch>");
        replace(" at 0x\\p{XDigit}{6,}", " at <address>");
        replace("run_\\d{13}_\\w{6}", "run_earlier");
        folder(Tools.home(), "<tools>");
        folder(Path.of(System.getProperty("user.home")), "<home>");
    }

    private void folder(Path folder, String name) {
        for (var spelling : List.of(folder, PathNames.real(folder))) replace(Pattern.quote(spelling.toString()), name);
    }

    private void replace(String pattern, String replacement) {
        replacements.put(Pattern.compile(pattern), replacement);
    }

    Recording in(Recording recording) {
        return Json.mapper().treeToValue(in(Json.mapper().<JsonNode>valueToTree(recording)), Recording.class);
    }

    private JsonNode in(JsonNode node) {
        if (node instanceof ObjectNode object)
            object.properties().forEach(field -> field.setValue(in(field.getValue())));
        if (node instanceof ArrayNode array) {
            for (int index = 0; index < array.size(); index++) array.set(index, in(array.get(index)));
        }
        return node.isString() ? StringNode.valueOf(in(node.asString())) : node;
    }

    String in(String text) {
        var result = text;
        for (var entry : replacements.entrySet())
            result = entry.getKey().matcher(result).replaceAll(entry.getValue());
        return result;
    }
}
