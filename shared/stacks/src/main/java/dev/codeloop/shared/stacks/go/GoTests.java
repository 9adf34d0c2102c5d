package dev.codeloop.shared.stacks.go;

import dev.codeloop.sdk.Failure;
import dev.codeloop.sdk.TestCase;
import dev.codeloop.sdk.TestStatus;
import dev.codeloop.shared.base.process.Command;
import dev.codeloop.shared.base.process.Environment;
import dev.codeloop.shared.engine.stack.Execution;
import dev.codeloop.shared.engine.stack.PlanContext;
import dev.codeloop.shared.engine.stack.StepOutput;
import dev.codeloop.shared.engine.stack.StepReading;
import dev.codeloop.shared.evidence.report.Report;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Runs {@code go test} with JSON events, and with its result cache off. */
final class GoTests {
    private static final Pattern GO_TEST = Pattern.compile("((?:^|&&|;)\\s*(?:\\w+=\\S*\\s+)*go\\s+test)(?=\\s|$)");
    private static final Pattern DIVERTED = Pattern.compile("(?<!\\|)\\|(?!\\|)|(?<!2)>|\\bcd\\s|\\s-C[\\s=]");
    private static final Pattern QUOTED = Pattern.compile("'[^']*'|\"[^\"]*\"");
    private static final Pattern BUILD_FLAG =
            Pattern.compile("(?<=\\s)-(?:race(?=\\s|$)|tags[= ](?:'[^']*'|\"[^\"]*\"|\\S+))");
    private static final Pattern NARROWING_FLAG = Pattern.compile("(?<!\\S)--?(?:test\\.)?(run|skip|list)=");

    private GoTests() {}

    static Execution of(GoBuild build, PlanContext context) {
        var command = build.go("test", "-json", "-count=1").plus(filterOverrides(build, context));
        if (context.testFilter() != null) command = command.plus("-run=" + context.testFilter());
        var prefix = build.leavesWorkspace() && !Environment.WINDOWS
                ? List.of("env", "GOWORK=off", "go", "test")
                : List.of("go", "test");
        return reading(command.plus(GoFocus.packages(build, context)), build.modules(), prefix, context.testFilter());
    }

    /**
     * Flags that cancel any test filter in {@code GOFLAGS}. That is outside the tree, so a partial run would look like
     * a full one.
     */
    private static List<String> filterOverrides(GoBuild build, PlanContext context) {
        var flags = context.environment()
                .get("GOFLAGS")
                .orElseGet(() -> context.processes()
                        .capture(build.go("env", "GOFLAGS").with("GOTOOLCHAIN", "local"))
                        .output());
        return NARROWING_FLAG
                .matcher(flags)
                .results()
                .map(flag -> "-" + flag.group(1) + "=")
                .toList();
    }

    /**
     * Adapts a configured command, if it calls {@code go test} directly in the project's folder and does not redirect
     * the output.
     */
    static Optional<Execution> adopt(Command command, PlanContext context) {
        var line = command.shellLine().orElse("");
        var call = GO_TEST.matcher(line);
        if (!call.find()
                || DIVERTED.matcher(QUOTED.matcher(line).replaceAll("")).find()) return Optional.empty();
        var filter = context.testFilter() == null
                ? ""
                : Environment.WINDOWS ? " \"-run=%CODELOOP_TEST_FILTER%\"" : " \"-run=$CODELOOP_TEST_FILTER\"";
        var adopted = Command.shell(
                command.directory(), call.replaceAll("$1 -json -count=1" + Matcher.quoteReplacement(filter)));
        var prefix = Stream.concat(
                Stream.of("go", "test"),
                BUILD_FLAG
                        .matcher(line)
                        .results()
                        .map(flag ->
                                flag.group().replaceFirst("^-tags ", "-tags=").replaceAll("['\"]", "")));
        return Optional.of(reading(
                new Command(adopted.words(), adopted.directory(), command.variables()),
                GoModule.under(context.directory()),
                prefix.toList(),
                context.testFilter()));
    }

    private static Execution reading(
            Command command, List<GoModule> modules, List<String> rerunPrefix, @Nullable String filter) {
        return Execution.of(command, output -> read(output, modules, filter))
                .keeping(Execution.Keep.STDOUT_AND_STDERR)
                .rerunBy(test -> rerun(rerunPrefix, test));
    }

    private static StepReading read(StepOutput output, List<GoModule> modules, @Nullable String filter) {
        var parser = new GoTestParser(new ModuleSources(modules));
        if (!parser.recognises(output.printed().head())) {
            return output.logText().contains("no packages to test")
                    ? new StepReading.NoTests("no Go package was found")
                    : new StepReading.NoReport("go test reported no event");
        }
        var report = parser.parse(output.printed());
        return report.tests().stream()
                .map(TestCase::failure)
                .filter(Objects::nonNull)
                .filter(failure -> Failure.COMPILE_ERROR.equals(failure.type()))
                .flatMap(failure -> GoChecks.missingCompiler(failure.trace()).stream())
                .findFirst()
                .orElse(StepReading.of(filter == null ? report : withoutUnmatchedParents(report, filter)));
    }

    /**
     * With the filter {@code TestA/absent}, Go runs TestA to look for the subtest, and passes it if there is none. This
     * counts it as skipped.
     */
    private static Report withoutUnmatchedParents(Report report, String filter) {
        // With alternatives or character classes, a slash need not separate two levels.
        if (filter.matches(".*[|(\\[].*")) return report;
        int levels = filter.split("/").length;
        return report.withTests(report.tests().stream()
                .map(test -> test.status() == TestStatus.PASSED && test.name().split("/").length < levels
                        ? TestCase.skipped(test.suite(), test.name())
                        : test)
                .toList());
    }

    private static List<String> rerun(List<String> prefix, TestCase test) {
        var words = new ArrayList<>(prefix);
        words.add("-count=1");
        if (!test.name().equals(test.suite())) {
            words.add("-run");
            words.add(Stream.of(test.name().split("/", -1))
                    .map(part -> "^" + part.replaceAll("[\\\\.+*?()|\\[\\]{}^$]", "\\\\$0") + "$")
                    .collect(Collectors.joining("/")));
        }
        words.add(test.suite());
        return words;
    }
}
