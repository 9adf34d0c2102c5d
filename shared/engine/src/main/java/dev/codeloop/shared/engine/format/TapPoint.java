package dev.codeloop.shared.engine.format;

import dev.codeloop.sdk.Failure;
import dev.codeloop.sdk.Location;
import dev.codeloop.sdk.TestCase;
import dev.codeloop.shared.engine.report.Numbers;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.MissingNode;
import tools.jackson.dataformat.yaml.YAMLMapper;

/** One {@code ok} or {@code not ok} line, with the diagnostics that follow it. */
final class TapPoint {
    private static final Pattern LINE =
            Pattern.compile("(?<not>not )?ok(?: +(?<number>\\d+)\\b)?(?: +-(?= |$))?(?<rest>(?: .*)?)");
    private static final Pattern DIRECTIVE = Pattern.compile("(?i)(?:^|\\s)#\\s*(?:(?<excused>skip|todo)|time=).*");
    private static final Pattern PLACE = Pattern.compile("(?:.*\\()?(.+?):(\\d{1,9})(?::\\d+)?\\)?");
    private static final int DIAGNOSTICS_LIMIT = 64 << 10;

    private final String name;
    private final boolean ok;
    private final boolean excused;
    private final int indent;
    private final StringBuilder yaml = new StringBuilder();
    private final StringBuilder comments = new StringBuilder();
    private int yamlIndent;

    private TapPoint(String name, boolean ok, boolean excused, int indent) {
        this.name = name;
        this.ok = ok;
        this.excused = excused;
        this.indent = indent;
    }

    static Optional<TapPoint> parse(String text, int indent) {
        var line = LINE.matcher(text);
        if (!line.matches()) return Optional.empty();
        var directive = DIRECTIVE.matcher(line.group("rest"));
        boolean excused = directive.find() && directive.group("excused") != null;
        var name = directive
                .replaceFirst("")
                .strip()
                .replaceAll("\\\\([#\\\\])", "$1")
                .replaceFirst("^Subtest: ", "");
        var unnamed = "test " + Objects.requireNonNullElse(line.group("number"), "");
        return Optional.of(
                new TapPoint(name.isEmpty() ? unnamed.strip() : name, line.group("not") == null, excused, indent));
    }

    int indent() {
        return indent;
    }

    int yamlIndent() {
        return yamlIndent;
    }

    void startYaml(int blockIndent) {
        yamlIndent = blockIndent;
    }

    void addYaml(String line) {
        if (yaml.length() < DIAGNOSTICS_LIMIT) yaml.append(line).append('\n');
    }

    void addComment(String text) {
        if (!ok && comments.length() < DIAGNOSTICS_LIMIT) comments.append(text).append('\n');
    }

    /** The test cases for this point: the point itself, or its subtests. */
    List<TestCase> tests(List<TestCase> children) {
        var tests = new ArrayList<TestCase>();
        for (var child : children) {
            var suite = child.suite().isEmpty() ? name : name + " > " + child.suite();
            tests.add(
                    excused && child.failure() != null
                            ? TestCase.skipped(suite, child.name())
                            : new TestCase(
                                    suite, child.name(), child.status(), false, 0, child.location(), child.failure()));
        }
        boolean failedAlone = !ok && !excused && children.stream().noneMatch(child -> child.failure() != null);
        if (failedAlone) {
            tests.add(failed());
        } else if (children.isEmpty() && !yaml.toString().matches("(?s).*\\btype: '?suite\\b.*")) {
            tests.add(excused ? TestCase.skipped("", name) : TestCase.passed("", name));
        }
        return tests;
    }

    private TestCase failed() {
        var details = diagnostics();
        var message = field(details, "message", "error")
                .orElse(comments.isEmpty() ? name : comments.toString().strip());
        var stack =
                field(details, "stack").orElse("").replaceAll("(?m)^\\h*(?:at )?(?=\\S.*:\\d+:\\d+\\)?$)", "    at ");
        var failure = Failure.of(
                        field(details, "name").orElse(null),
                        message,
                        stack.isEmpty() ? (yaml + "" + comments).strip() : stack)
                .comparing(
                        field(details, "expected", "wanted").orElse(null),
                        field(details, "actual", "found", "got").orElse(null));
        return TestCase.failed("", name, failure).at(place(details).orElse(null));
    }

    /** Parses the YAML block. Some tools write invalid YAML; the block is then used as plain text. */
    private JsonNode diagnostics() {
        try {
            return yaml.isEmpty()
                    ? MissingNode.getInstance()
                    : YAMLMapper.shared().readTree(yaml.toString());
        } catch (JacksonException e) {
            return MissingNode.getInstance();
        }
    }

    private static Optional<Location> place(JsonNode details) {
        var at = details.path("at");
        return field(at, "file", "fileName")
                .map(file -> Location.of(
                        file, Numbers.whole(field(at, "line", "lineNumber").orElse(null))))
                .or(() -> field(details, "location", "at")
                        .map(PLACE::matcher)
                        .filter(Matcher::matches)
                        .map(match -> Location.of(match.group(1), Numbers.whole(match.group(2)))));
    }

    private static Optional<String> field(JsonNode object, String... names) {
        return Stream.of(names)
                .filter(object::has)
                .findFirst()
                .map(object::get)
                .map(value -> value.isString() ? value.asString() : value.toString());
    }
}
