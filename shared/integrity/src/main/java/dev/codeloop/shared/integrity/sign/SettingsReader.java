package dev.codeloop.shared.integrity.sign;

import static java.util.Objects.requireNonNullElse;

import dev.codeloop.shared.base.json.Json;
import dev.codeloop.shared.base.text.PathNames;
import dev.codeloop.shared.engine.files.FileRoles;
import dev.codeloop.shared.syntax.SourceText;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.JsonNode;
import tools.jackson.dataformat.toml.TomlMapper;
import tools.jackson.dataformat.yaml.YAMLMapper;

/** Reads a configuration file of any common format as a flat list of values. One that is broken has none. */
final class SettingsReader {
    /**
     * A value, or one item of a list.
     *
     * @param keys the keys that lead to it, the outermost first
     */
    record Setting(List<String> keys, String value) {
        String name() {
            return keys.isEmpty() ? "" : keys.get(keys.size() - 1);
        }

        String path() {
            return String.join(".", keys);
        }
    }

    private static final Pattern INI_LINE =
            Pattern.compile("\\[(?<section>.+)]\\s*|(?<key>[\\w.*/-]+)\\h*[=:](?<value>.*)|\\s+(?<more>.+)");
    private static final Pattern SCRIPT_TOKEN = Pattern.compile(
            "(?<key>[\\w$]++|\"[^\"\\n]*+\"|'[^'\\n]*+')\\s*+(?::|=(?![=>])|(?<call>\\())|(?<value>\"[^\"\\n]*+\"|'[^'\\n]*+'|-?[\\w.]++)|[\\[\\]{}(),;]");

    private SettingsReader() {}

    static List<Setting> of(String path, String text) {
        var settings = new ArrayList<Setting>();
        try {
            switch (PathNames.extension(path.replaceFirst("\\.dist$", ""))) {
                case "json", "jsonc", "json5" -> flatten(Json.mapper().readTree(text), List.of(), settings);
                case "toml" -> flatten(new TomlMapper().readTree(text), List.of(), settings);
                case "yml", "yaml", "neon" ->
                    flatten(new YAMLMapper().readTree(text.replace("\t", "    ")), List.of(), settings);
                default -> {
                    if (FileRoles.isSource(path) || path.endsWith(".gradle"))
                        SourceText.of(path, text).ifPresent(source -> readScript(source.code(), settings));
                    else if (text.stripLeading().startsWith("{"))
                        flatten(Json.mapper().readTree(text), List.of(), settings);
                    else if (path.endsWith("ignore"))
                        text.lines()
                                .map(String::strip)
                                .filter(line -> line.matches("[^#!].*"))
                                .forEach(line -> settings.add(new Setting(List.of("ignore"), line)));
                    else readIni(text, settings);
                }
            }
        } catch (JacksonException broken) {
            // The tool that reads the file reports it.
        }
        return settings;
    }

    private static void flatten(JsonNode node, List<String> keys, List<Setting> settings) {
        if (node.isObject() && !node.isEmpty())
            node.properties().forEach(entry -> flatten(entry.getValue(), with(keys, entry.getKey()), settings));
        else if (node.isArray()) node.forEach(item -> flatten(item, keys, settings));
        else if (!keys.isEmpty()) settings.add(new Setting(keys, node.isValueNode() ? node.asString("") : ""));
    }

    private static void readIni(String text, List<Setting> settings) {
        var section = "";
        var key = "";
        for (var line : text.lines()
                .map(whole -> whole.replaceFirst("(^|\\s)[#;].*", ""))
                .toList()) {
            var item = INI_LINE.matcher(line);
            if (!item.matches()) continue;
            if (item.group("section") != null) {
                section = item.group("section");
                continue;
            }
            key = requireNonNullElse(item.group("key"), key);
            for (var value : requireNonNullElse(item.group("value"), requireNonNullElse(item.group("more"), ""))
                    .split(",")) {
                if (!value.isBlank()) settings.add(new Setting(List.of(section, key), value.strip()));
            }
        }
    }

    /** Takes the literals of a script as they are nested under keys and calls, without running it. */
    private static void readScript(String code, List<Setting> settings) {
        var open = new ArrayDeque<List<String>>();
        List<String> outer = List.of();
        var keys = outer;
        for (var token = SCRIPT_TOKEN.matcher(code); token.find(); ) {
            var text = token.group();
            if (token.group("key") != null)
                keys = with(token.group("call") == null ? outer : keys, unquoted(token.group("key")));
            if (token.group("value") != null) {
                settings.add(new Setting(keys, unquoted(text)));
            } else if (token.group("call") != null || text.equals("(") || text.equals("[") || text.equals("{")) {
                open.push(outer);
                outer = keys;
            } else if (token.group("key") == null) {
                if (!text.equals(",") && !text.equals(";") && !open.isEmpty()) outer = open.pop();
                keys = outer;
            }
        }
    }

    private static String unquoted(String text) {
        return text.replaceAll("^[\"']|[\"']$", "");
    }

    private static List<String> with(List<String> keys, String key) {
        return Stream.concat(keys.stream(), Stream.of(key)).toList();
    }
}
