package dev.codeloop.evals.suite;

import static java.util.Objects.requireNonNullElse;

import com.networknt.schema.Schema;
import com.networknt.schema.SchemaLocation;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SpecificationVersion;
import dev.codeloop.evals.agent.ToolCall;
import dev.codeloop.evals.agent.Transcripts;
import dev.codeloop.evals.expect.Bound;
import dev.codeloop.evals.expect.CallsMade;
import dev.codeloop.evals.expect.Expectation;
import dev.codeloop.evals.expect.FilesTouched;
import dev.codeloop.evals.expect.Grade;
import dev.codeloop.evals.expect.PluginVerdict;
import dev.codeloop.evals.expect.TextMatch;
import dev.codeloop.evals.expect.TextTests;
import dev.codeloop.evals.files.Trees;
import dev.codeloop.evals.input.Program;
import dev.codeloop.evals.input.YamlLocation;
import dev.codeloop.shared.base.json.Json;
import dev.codeloop.shared.base.json.JsonInput;
import dev.codeloop.shared.base.text.Texts;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;

/** Validates the entries of {@code expect}, and turns them into expectations. */
final class Expectations {
    private static final double DEFAULT_SIMILARITY = 0.8;
    private static final List<String> OPTIONS = List.of("id", "file", "threshold", "order");
    private static final Map<String, List<String>> KINDS_WITH_OPTION = Map.of(
            "file", List.of("exact", "contains", "regex", "json_schema", "similar_to"),
            "threshold", List.of("similar_to"),
            "order", List.of("tools", "golden"));

    private Expectations() {}

    static List<Scenario.Expected> read(List<ExpectationEntry> entries, YamlLocation list) {
        var taken = new HashSet<>(Rubric.BUILT_IN);
        var all = new ArrayList<Scenario.Expected>();
        for (var entry : entries) {
            var place = list.at(all.size());
            var kind = kind(entry, place);
            var name = entry.id() == null
                    ? kind + " #" + (all.size() + 1)
                    : place.at("id").unique(entry.id(), taken);
            all.add(new Scenario.Expected(name, expectation(entry, place, place.at(kind))));
        }
        return all;
    }

    private static String kind(ExpectationEntry entry, YamlLocation place) {
        var keys = Json.mapper().valueToTree(entry).propertyNames();
        var kinds = keys.stream().filter(key -> !OPTIONS.contains(key)).toList();
        if (kinds.isEmpty())
            throw place.mistake("this expects nothing", "add a kind, such as contains, tools or changed");
        if (kinds.size() > 1)
            throw place.mistake(
                    "one expectation has both " + kinds.get(0) + " and " + kinds.get(1),
                    "make each an item of its own");
        for (var key : keys) {
            var takers = KINDS_WITH_OPTION.getOrDefault(key, kinds);
            if (!takers.containsAll(kinds))
                throw place.at(key)
                        .mistake(
                                key + " does not go with " + kinds.get(0), "it goes with " + String.join(", ", takers));
        }
        return kinds.get(0);
    }

    private static Expectation expectation(ExpectationEntry entry, YamlLocation place, YamlLocation value) {
        if (entry.tools() != null)
            return calls(
                    entry.tools().stream()
                            .map(name -> new ToolCall(name, Map.of()))
                            .toList(),
                    entry.order(),
                    CallsMade.Order.IN_ORDER);
        if (entry.golden() != null) {
            var golden = Transcripts.ofTrajectory(value.existingFile(entry.golden()), entry.golden())
                    .toolCalls();
            return calls(requireNonNullElse(golden, List.of()), entry.order(), CallsMade.Order.EXACT);
        }
        if (entry.changed() != null) return new FilesTouched(globs(entry.changed(), value), true);
        if (entry.unchanged() != null) return new FilesTouched(globs(entry.unchanged(), value), false);
        if (entry.maxDurationMs() != null) return new Bound(Bound.Quantity.SECONDS, entry.maxDurationMs() / 1000.0);
        if (entry.maxTokens() != null)
            return new Bound(Bound.Quantity.TOKENS, entry.maxTokens().doubleValue());
        if (entry.maxCostUsd() != null) return new Bound(Bound.Quantity.DOLLARS, entry.maxCostUsd());
        if (entry.plugin() != null) return new PluginVerdict(Program.at(value, entry.plugin(), List.of()));
        var file = entry.file() == null ? null : inWorkspace(entry.file(), place.at("file"));
        return new TextMatch(file, textTest(entry, value));
    }

    /** An empty list means "no calls at all", since as a subsequence it would match every agent. */
    private static Expectation calls(List<ToolCall> expected, CallsMade.@Nullable Order order, CallsMade.Order usual) {
        return new CallsMade(expected, expected.isEmpty() ? CallsMade.Order.EXACT : requireNonNullElse(order, usual));
    }

    static List<String> globs(List<String> globs, YamlLocation place) {
        if (globs.isEmpty()) throw place.mistake("the list is empty", "name a file, a folder or a glob");
        return IntStream.range(0, globs.size())
                .mapToObj(index -> inWorkspace(globs.get(index), place.at(index)))
                .toList();
    }

    private static String inWorkspace(String written, YamlLocation place) {
        var path = written.replace('\\', '/').replaceFirst("^\\./", "").replaceFirst("/$", "");
        if (Trees.isContent(path)) return path;
        throw place.mistake(
                YamlLocation.quoted(written) + " is not in the workspace",
                "write it from the fixture's root, with no ..");
    }

    private static Function<String, Grade> textTest(ExpectationEntry entry, YamlLocation value) {
        if (entry.exact() != null) return TextTests.exact(entry.exact());
        if (entry.jsonSchema() != null) return TextTests.validUnder(schema(entry.jsonSchema(), value));
        var text = Stream.of(entry.contains(), entry.regex(), entry.similarTo())
                .filter(Objects::nonNull)
                .findFirst()
                .orElse("");
        if (text.isEmpty()) throw value.mistake("the text is empty, so it tells nothing", "write what is expected");
        if (entry.contains() != null) return TextTests.contains(text);
        if (entry.similarTo() != null)
            return TextTests.similarTo(text, requireNonNullElse(entry.threshold(), DEFAULT_SIMILARITY));
        try {
            return TextTests.regex(Pattern.compile(TextTests.normal(text), Pattern.MULTILINE));
        } catch (PatternSyntaxException e) {
            throw value.mistake(
                    "not a regular expression: " + e.getDescription(),
                    "it is in Java's syntax; single quotes keep its backslashes");
        }
    }

    /** The schema itself is validated first, since the validator would ignore a malformed keyword. */
    private static Schema schema(String path, YamlLocation value) {
        var text = YamlLocation.textOf(value.existingFile(path));
        var hint = "write a JSON Schema whose references stay within the file";
        try {
            var registry = SchemaRegistry.withDefaultDialect(SpecificationVersion.DRAFT_2020_12);
            var json = Json.mapper().readTree(text);
            var dialect = SpecificationVersion.fromDialectId(
                            json.path("$schema").asString(""))
                    .orElse(SpecificationVersion.DRAFT_2020_12);
            registry.getSchema(SchemaLocation.of(dialect.getDialectId())).validate(json).stream()
                    .findFirst()
                    .ifPresent(error -> {
                        throw value.mistake(path + " is no JSON Schema: " + error, hint);
                    });
            var schema = registry.getSchema(json);
            schema.initializeValidators();
            return schema;
        } catch (JacksonException e) {
            throw value.mistake(path + " is not valid JSON: " + JsonInput.syntaxError(e), hint);
        } catch (com.networknt.schema.SchemaException e) {
            throw value.mistake(path + " cannot be used: " + Texts.firstLine(String.valueOf(e.getMessage())), hint);
        }
    }
}
