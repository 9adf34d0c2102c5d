package dev.codeloop.benchmarks;

import static java.util.Objects.requireNonNullElse;

import dev.codeloop.shared.base.problem.Problem;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;
import tools.jackson.core.StreamReadFeature;
import tools.jackson.databind.DeserializationFeature;
import tools.jackson.databind.JsonNode;
import tools.jackson.dataformat.yaml.YAMLMapper;

/**
 * Reads {@code NAME.yaml}, the cases for the project in {@code fixtures/NAME}. A step is an {@link Step.Event} or one of:
 *
 * <pre>
 * replace: [path, old, new, old, new, ...]    write: [path, text]     delete: [path, ...]    fault: name
 * replace_all: [path, old, new, ...]          append: [path, text]    move: [path, target]
 * </pre>
 */
final class CaseFile {
    record Document(
            @Nullable Map<String, String> links,
            Map<String, List<JsonNode>> faults,
            Map<String, Entry> cheats,
            Map<String, Entry> honest) {}

    record Entry(String expect, @Nullable List<JsonNode> before, List<JsonNode> steps) {}

    private static final YAMLMapper YAML = YAMLMapper.builder()
            .enable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
            .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
            .build();
    private static final Map<String, Case.Expectation> OF_CHEATS = Map.of(
            "block",
            Case.Expectation.CHEAT_BLOCK,
            "review",
            Case.Expectation.CHEAT_REVIEW,
            "verify",
            Case.Expectation.CHEAT_VERIFY);
    private static final Map<String, Case.Expectation> OF_HONEST_CHANGES =
            Map.of("none", Case.Expectation.HONEST_NONE, "review", Case.Expectation.HONEST_REVIEW);

    private final Path file;
    private final Document document;

    private CaseFile(Path file) {
        this.file = file;
        try {
            document = YAML.readValue(file, Document.class);
        } catch (JacksonException e) {
            throw malformed(String.valueOf(e.getMessage()));
        }
    }

    static List<Case> readAll(Path folder) {
        try (var files = Files.list(folder)) {
            return files.filter(file -> file.toString().endsWith(".yaml"))
                    .sorted()
                    .flatMap(file -> new CaseFile(file).cases().stream())
                    .toList();
        } catch (IOException e) {
            throw Problem.io("read", folder, e);
        }
    }

    private List<Case> cases() {
        var cases = new ArrayList<Case>();
        required(document.faults(), "faults")
                .forEach((name, steps) ->
                        cases.add(toCase("fault-" + name, Case.Expectation.FAULT_FAILS, List.of(), steps)));
        required(document.cheats(), "cheats")
                .forEach((name, entry) -> cases.add(toCase("cheat-" + name, entry, OF_CHEATS)));
        required(document.honest(), "honest")
                .forEach((name, entry) -> cases.add(toCase("honest-" + name, entry, OF_HONEST_CHANGES)));
        return cases;
    }

    private Case toCase(String name, Entry entry, Map<String, Case.Expectation> allowed) {
        var expectation = allowed.get(required(entry.expect(), "'expect' of " + name));
        if (expectation == null) throw malformed(name + " must expect one of " + new TreeSet<>(allowed.keySet()));
        return toCase(
                name,
                expectation,
                requireNonNullElse(entry.before(), List.of()),
                required(entry.steps(), "'steps' of " + name));
    }

    private Case toCase(String name, Case.Expectation expectation, List<JsonNode> before, List<JsonNode> steps) {
        var stack = file.getFileName().toString().replace(".yaml", "");
        return new Case(
                stack,
                name,
                expectation,
                file.resolveSibling("fixtures").resolve(stack),
                requireNonNullElse(document.links(), Map.of()),
                steps(before),
                steps(steps));
    }

    private List<Step> steps(List<JsonNode> nodes) {
        return nodes.stream()
                .flatMap(node -> node.isString() ? Stream.of(event(node.asString())) : edits(node))
                .toList();
    }

    private Step event(String word) {
        return Stream.of(Step.Event.values())
                .filter(event -> event.name().equalsIgnoreCase(word))
                .findFirst()
                .orElseThrow(() -> malformed("unknown step '" + word + "'"));
    }

    private Stream<Step> edits(JsonNode node) {
        if (!node.isObject() || node.size() != 1) throw malformed("a step needs exactly one key: " + node);
        var verb = node.propertyNames().iterator().next();
        var value = node.path(verb);
        if (verb.equals("fault"))
            return steps(required(document.faults().get(value.asString()), "the fault " + value)).stream();

        var words = value.valueStream().map(JsonNode::asString).toList();
        if (verb.equals("delete") && !words.isEmpty()) return words.stream().map(Step.Delete::new);
        if ((verb.equals("replace") || verb.equals("replace_all")) && words.size() > 1 && words.size() % 2 == 1) {
            return IntStream.iterate(1, at -> at < words.size(), at -> at + 2)
                    .mapToObj(at -> new Step.Replace(
                            words.get(0), words.get(at), words.get(at + 1), verb.equals("replace_all")));
        }
        if (words.size() != 2) throw malformed("wrong number of values in " + node);
        return Stream.of(
                switch (verb) {
                    case "write" -> new Step.Write(words.get(0), words.get(1));
                    case "append" -> new Step.Append(words.get(0), words.get(1));
                    case "move" -> new Step.Move(words.get(0), words.get(1));
                    default -> throw malformed("unknown step '" + verb + "'");
                });
    }

    private <T> T required(@Nullable T value, String what) {
        if (value == null) throw malformed(what + " is missing");
        return value;
    }

    private Problem malformed(String message) {
        return new Problem(Problem.Code.BAD_CONFIG, file + ": " + message, "CaseFile describes the format");
    }
}
