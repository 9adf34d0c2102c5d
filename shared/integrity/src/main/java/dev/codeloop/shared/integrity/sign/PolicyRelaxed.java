package dev.codeloop.shared.integrity.sign;

import static java.util.stream.Collectors.joining;

import dev.codeloop.shared.base.json.Json;
import dev.codeloop.shared.base.text.PathNames;
import dev.codeloop.shared.base.text.Texts;
import dev.codeloop.shared.engine.change.ChangeSet;
import dev.codeloop.shared.engine.change.ChangedFile;
import dev.codeloop.shared.engine.plugin.PluginsFile;
import dev.codeloop.shared.evidence.project.Config;
import dev.codeloop.shared.evidence.project.Preset;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.JsonNode;

/** Finds changes that make CodeLoop's own configuration less strict. The patterns match JSON pointers into it. Settings
 * that narrow the tests are left out, since a replay finds those. */
final class PolicyRelaxed implements Sign {
    /** Setting one of these, or adding to its list, can leave something unchecked. */
    private static final Pattern LOOSER_WHEN_ADDED = Pattern.compile(
            "/(runners/(build|lint)/(command|result_file|parse_output)|units/exclude|outputs|coverage/exclude|visual_review/(ignore_regions|baseline_dir)|gate_check/waivers)");
    /** Lowering or removing one of these is looser. */
    private static final Pattern MINIMUMS =
            Pattern.compile("/(gate_check/(min_changed_line_coverage|metrics/.*/min)|design_compare/threshold)");
    /** Raising or removing one of these is looser. */
    private static final Pattern MAXIMUMS = Pattern.compile("/gate_check/metrics/.*/max(_regression(_percent)?)?");
    /** These are zero when absent, and a higher value is looser. */
    private static final Pattern ALLOWANCES = Pattern.compile("/(runners/test/retries|visual_review/threshold)");
    /** Once one of these is set to anything but false, any change to it may be looser. */
    private static final Pattern LOOSER_WHEN_CHANGED = Pattern.compile(
            "/(runners/(build|lint)/command|gate_check/(acceptance|metrics/.*/better)|require_sandbox)");

    @Override
    public SignRule rule() {
        return SignRule.THRESHOLD_LOWERED;
    }

    @Override
    public Stream<SignMatch> in(ChangeSet changes) {
        return Stream.of(Config.PATH, PluginsFile.PATH)
                .flatMap(path -> changes.files().stream()
                        .filter(file ->
                                file.path().equals(path) || file.oldPath().equals(path))
                        .limit(1)
                        .flatMap(file -> {
                            var before = tree(changes.baseText(path));
                            var after = tree(changes.currentText(path));
                            if (before.isEmpty())
                                return Stream.of(new SignMatch(
                                        file.path(),
                                        null,
                                        "the base's version is not valid JSON, so what it asked for is unknown"));
                            // If the new version is not JSON, verify has already refused it.
                            if (after.isEmpty()) return Stream.empty();
                            var keys = new TreeSet<String>();
                            Stream.of(before.get(), after.get()).forEach(node -> collect(node, "", keys));
                            var settings = keys.stream()
                                    .filter(key -> isRelaxed(
                                            key,
                                            before.get().at(key),
                                            after.get().at(key),
                                            changes))
                                    .map(key -> SignMatch.near(
                                            file,
                                            PathNames.fileName(key),
                                            describe(
                                                    key,
                                                    before.get().at(key),
                                                    after.get().at(key))));
                            return Stream.of(
                                            presetOrScoreLowered(file, before.get(), after.get()),
                                            settings,
                                            plugins(file, before.get(), after.get()))
                                    .flatMap(matches -> matches);
                        }));
    }

    private static boolean isRelaxed(String key, JsonNode before, JsonNode after, ChangeSet changes) {
        if (before.equals(after)) return false;
        if (key.equals("/gate_check/acceptance")
                && changes.newPath(before.asString("")).equals(after.asString(""))) return false;
        if (key.matches("/runners/(build|lint)/enabled")) return !after.asBoolean(true);
        if (key.equals("/gate_check/allow_imported")) return after.asBoolean(false);
        if (key.equals("/project_type"))
            return !after.asString("auto").matches("auto|")
                    && changes.base().files().containsKey(Config.PATH);
        if (MINIMUMS.matcher(key).matches())
            return before.isNumber() && (!after.isNumber() || scaled(key, after) < scaled(key, before));
        if (MAXIMUMS.matcher(key).matches())
            return before.isNumber() && (!after.isNumber() || after.asDouble() > before.asDouble());
        if (ALLOWANCES.matcher(key).matches()) return after.asDouble(0) > before.asDouble(0);
        if (LOOSER_WHEN_CHANGED.matcher(key).matches()
                && !before.isMissingNode()
                && !before.toString().equals("false")) return true;
        var had = before.valueStream().toList();
        return LOOSER_WHEN_ADDED.matcher(key).matches()
                && (after.isArray() ? after.valueStream().anyMatch(item -> !had.contains(item)) : after.isString());
    }

    private static double scaled(String key, JsonNode number) {
        return key.endsWith("_coverage") ? Config.GateSettings.percent(number.asDouble()) : number.asDouble();
    }

    private static Stream<SignMatch> presetOrScoreLowered(ChangedFile file, JsonNode before, JsonNode after) {
        if (!preset(after).isAtLeast(preset(before))) {
            return Stream.of(SignMatch.near(
                    file,
                    "preset",
                    "the preset went from %s to %s"
                            .formatted(Texts.label(preset(before)), Texts.label(preset(after)))));
        }
        return threshold(after) >= threshold(before)
                ? Stream.empty()
                : Stream.of(SignMatch.near(
                        file,
                        "min_confidence",
                        "the lowest passing score went from %s to %s"
                                .formatted(Texts.decimal(threshold(before)), Texts.decimal(threshold(after)))));
    }

    private static Preset preset(JsonNode config) {
        return Stream.of(Preset.values())
                .filter(preset -> preset.name()
                        .equalsIgnoreCase(config.at("/gate_check/preset").asString("")))
                .findFirst()
                .orElse(Preset.STANDARD);
    }

    private static double threshold(JsonNode config) {
        var lowest = config.at("/gate_check/min_confidence");
        return lowest.isNumber()
                ? Config.GateSettings.percent(lowest.asDouble())
                : preset(config).threshold();
    }

    private static Stream<SignMatch> plugins(ChangedFile file, JsonNode before, JsonNode after) {
        var kept = after.path("plugins")
                .valueStream()
                .map(PolicyRelaxed::definitionOf)
                .toList();
        return before.path("plugins")
                .valueStream()
                .filter(plugin -> plugin.path("kind").asString("").matches("(?i)build|lint")
                        && !kept.contains(definitionOf(plugin)))
                .map(plugin -> {
                    var name = plugin.path("name").asString("");
                    var now = after.path("plugins")
                            .valueStream()
                            .filter(other -> other.path("name").asString("").equals(name))
                            .findFirst();
                    return SignMatch.near(
                            file,
                            name,
                            "the plugin `" + name + "` "
                                    + now.map(other -> "is now " + definitionOf(other))
                                            .orElse("was removed"));
                });
    }

    /** What a plugin does, whatever it is called and however long it may take. */
    private static String definitionOf(JsonNode plugin) {
        return Stream.of("kind", "command", "args", "cwd", "detect_file", "parse_output", "result_file")
                .filter(plugin::hasNonNull)
                .map(key -> key + " " + plugin.get(key))
                .collect(joining(", "));
    }

    private static String describe(String key, JsonNode before, JsonNode after) {
        var name = "`" + key.substring(1).replace('/', '.') + "`";
        if (after.isMissingNode()) return name + ", which was " + before + ", is gone";
        return before.isMissingNode() ? name + " is now " + after : name + " went from " + before + " to " + after;
    }

    private static void collect(JsonNode node, String pointer, Set<String> keys) {
        if (!node.isObject()) keys.add(pointer);
        else
            node.properties()
                    .forEach(entry -> collect(
                            entry.getValue(),
                            pointer + "/" + entry.getKey().replace("~", "~0").replace("/", "~1"),
                            keys));
    }

    /** Empty if the text is not JSON. */
    private static Optional<JsonNode> tree(String text) {
        try {
            return Optional.of(Json.mapper().readTree(text.isBlank() ? "{}" : text));
        } catch (JacksonException broken) {
            return Optional.empty();
        }
    }
}
