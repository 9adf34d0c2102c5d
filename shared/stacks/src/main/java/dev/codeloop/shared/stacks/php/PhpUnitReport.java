package dev.codeloop.shared.stacks.php;

import dev.codeloop.sdk.Failure;
import dev.codeloop.sdk.Location;
import dev.codeloop.sdk.TestCase;
import dev.codeloop.shared.base.text.PathNames;
import dev.codeloop.shared.engine.format.JUnitXmlParser;
import dev.codeloop.shared.engine.report.Numbers;
import dev.codeloop.shared.engine.stack.StepOutput;
import dev.codeloop.shared.engine.stack.StepReading;
import dev.codeloop.shared.evidence.report.Report;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Reads PHPUnit's JUnit XML, or its log if PHP crashed before writing that. */
final class PhpUnitReport {

    private static final List<Pattern> CRASHES = Stream.of(
                    "(?:Fatal|Parse) error: +(?:Uncaught (?<type>[\\w\\\\]+): )?(?<message>.+) in (?<file>.+?\\.php)(?::| on line )(?<line>\\d{1,9})",
                    "Message: +(?<type>)(?<message>.+)\\RLocation: +(?<file>.+?\\.php):(?<line>\\d{1,9})",
                    "Error in bootstrap script: (?<type>[\\w\\\\]+):\\R(?<message>.+?)(?: in |\\R)(?<file>.+?\\.php)(?::| on line )(?<line>\\d{1,9})")
            .map(Pattern::compile)
            .toList();
    private static final Pattern SYNTAX =
            Pattern.compile("^(syntax error|Unclosed '|Unmatched '|Cannot (re)?declare|Declaration of )");
    private static final Pattern NO_TESTS = Pattern.compile("No tests (executed|found)[!.]");
    private static final Pattern FRAME = Pattern.compile("(?m)^(at )?\\S.*\\.php:\\d+$");
    private static final Pattern DIFFERENCE = Pattern.compile("(?m)^@@ @@\\R-(.*)\\R\\+(.*)\\s*\\z");

    private PhpUnitReport() {}

    static StepReading read(StepOutput output, Path file) {
        var source = output.report(file).filter(written -> !written.head().isBlank());
        var log = output.logText();
        var tests = source.map(written -> new JUnitXmlParser().parse(written).tests())
                .orElse(List.of());
        if (tests.isEmpty()) {
            var crashed = Composer.unsuitablePlatform(output).or(() -> crash(log));
            if (crashed.isPresent() && !output.succeeded()) return crashed.get();
            if (NO_TESTS.matcher(log).find()) return new StepReading.NoTests("no test was found");
        }
        if (source.isEmpty())
            return StepReading.of(Report.EMPTY.withGap("PHP ended before the runner wrote its report"));
        // PHPUnit 9 reports a risky test as an error, although it fails the run only under failOnRisky.
        boolean riskFails =
                !output.succeeded() && tests.stream().allMatch(test -> test.failure() == null || isRisky(test));
        return StepReading.of(Report.ofTests(
                tests.stream().map(test -> tidied(test, riskFails)).toList()));
    }

    private static boolean isRisky(TestCase test) {
        var failure = test.failure();
        return failure != null
                && String.valueOf(failure.type())
                        .matches(".*\\\\(RiskyTestError|OutputError|\\w*Cover\\w+(Error|Exception))");
    }

    private static TestCase tidied(TestCase test, boolean riskFails) {
        var declared = test.location();
        var failure = test.failure();
        // PHPUnit 9 lists "No tests found in class" as a test of this name.
        if (failure == null && test.name().equals("Warning")) return TestCase.skipped(test.suite(), test.name());
        // Pest appends the test's description to its file.
        var place = declared == null ? null : declared.inFile(declared.file().replaceFirst("(?s)::.*", ""));
        if (failure == null) return test.at(place);
        if (isRisky(test) && !riskFails)
            return TestCase.passed(test.suite(), test.name()).at(place).lasting(test.durationMs());
        return test.failing(explained(failure, test.name())).at(place);
    }

    /** The text is the test's name, the message, and then the frames. */
    private static Failure explained(Failure failure, String name) {
        var text = failure.trace().replaceFirst("\\A([\\w\\\\]+::\\w.*\\R|" + Pattern.quote(name) + "\\R?)", "");
        var frame = FRAME.matcher(text);
        int end = frame.find() ? frame.start() : text.length();
        var message = text.substring(0, end).strip();
        var explained = Failure.of(
                failure.type(),
                message.isEmpty() ? failure.message() : message,
                end < text.length() ? text.substring(end) : text);
        var difference = DIFFERENCE.matcher(message);
        return difference.find() ? explained.comparing(difference.group(1), difference.group(2)) : explained;
    }

    private static Optional<StepReading> crash(String log) {
        return CRASHES.stream()
                .map(form -> form.matcher(log))
                .filter(Matcher::find)
                .findFirst()
                .map(match -> {
                    var message = match.group("message");
                    var named = Objects.requireNonNullElse(match.group("type"), "");
                    var type = SYNTAX.matcher(message).find()
                            ? Failure.COMPILE_ERROR
                            : named.isEmpty() ? "FatalError" : named;
                    var place = Location.of(match.group("file"), Numbers.whole(match.group("line")));
                    var trace = log.substring(match.start()).replaceAll("\\.php\\((\\d+)\\)", ".php:$1");
                    var name = PathNames.fileName(place.file().replace('\\', '/'));
                    return StepReading.of(Report.ofTests(List.of(TestCase.failed(
                            name, name, Failure.of(type, message, trace).at(place)))));
                });
    }
}
