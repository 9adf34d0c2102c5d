package dev.codeloop.shared.stacks.rust;

import dev.codeloop.sdk.TestCase;
import dev.codeloop.shared.base.process.Command;
import dev.codeloop.shared.base.process.Environment;
import dev.codeloop.shared.base.text.PathNames;
import dev.codeloop.shared.base.text.TextFiles;
import dev.codeloop.shared.base.text.Texts;
import dev.codeloop.shared.engine.stack.Execution;
import dev.codeloop.shared.engine.stack.PlanContext;
import dev.codeloop.shared.engine.stack.StepOutput;
import dev.codeloop.shared.engine.stack.StepReading;
import dev.codeloop.shared.evidence.report.Report;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Runs unit, integration and doc tests with {@code cargo test}. One instance serves one step. */
final class CargoTests {
    private static final Pattern CARGO_TEST =
            Pattern.compile("((?:^|&&|;)\\s*(?:\\w+=\\S*\\s+)*cargo(?:\\s+\\+\\S+)?\\s+test)(?=\\s|$)([^&;|]*)");
    private static final Pattern DIVERTED =
            Pattern.compile("(?<!\\|)\\|(?!\\|)|>(?!&1)|\\bcd\\s|--(message-format|format|manifest-path)");
    private static final Pattern REPLACED_FLAG = Pattern.compile("\\s(--no-fail-fast|--quiet|-q)(?=\\s|$)");
    private static final Pattern BUILD_FLAG = Pattern.compile(
            "(?<=\\s)--(?:all-features|no-default-features|release|features[= ](?:'[^']*'|\"[^\"]*\"|\\S+))");

    private final Cargo cargo;
    private final List<String> buildFlags;
    private final Map<String, TestBinary> binaries = new HashMap<>();
    private final Map<String, List<String>> docTests = new HashMap<>();

    private CargoTests(Cargo cargo, List<String> buildFlags) {
        this.cargo = cargo;
        this.buildFlags = buildFlags;
    }

    static Execution of(Cargo cargo) {
        var command = cargo.overAll("test").plus("--no-fail-fast");
        var filter = cargo.context().testFilter();
        if (filter != null)
            command = filter.startsWith("-") ? command.plus("--", "--", filter) : command.plus("--", filter);
        return new CargoTests(cargo, List.of()).running(command);
    }

    /**
     * Adapts a configured command, if it calls {@code cargo test} directly in the project's folder and does not
     * redirect the output.
     */
    static Optional<Execution> adopt(Command command, PlanContext context) {
        var line = command.shellLine().orElse("");
        var call = CARGO_TEST.matcher(line);
        if (!call.find() || DIVERTED.matcher(line).find()) return Optional.empty();
        var filter = context.testFilter() == null
                ? ""
                : Environment.WINDOWS ? " \"%CODELOOP_TEST_FILTER%\"" : " \"$CODELOOP_TEST_FILTER\"";
        var adopted = Command.shell(
                command.directory(),
                call.replaceAll(
                        found -> Matcher.quoteReplacement(found.group(1) + " --no-fail-fast --message-format=json"
                                + filter + REPLACED_FLAG.matcher(found.group(2)).replaceAll(""))));
        var flags = BUILD_FLAG
                .matcher(line)
                .results()
                .map(flag ->
                        flag.group().replaceFirst("^--features ", "--features=").replaceAll("['\"]", ""))
                .distinct()
                .toList();
        return Optional.of(new CargoTests(new Cargo(context, CargoWorkspace.of(context)), flags)
                .running(Cargo.plain(new Command(adopted.words(), adopted.directory(), command.variables()))));
    }

    private Execution running(Command command) {
        return Execution.of(withBacktraces(command), this::read)
                .keeping(Execution.Keep.STDOUT_AND_STDERR)
                .rerunBy(this::rerun);
    }

    /**
     * Turns on backtraces for panics, to find the caller of a library that panicked. They stay off for error values,
     * since tests compare their text.
     */
    private Command withBacktraces(Command command) {
        var environment = cargo.context().environment();
        boolean chosen = environment.get("RUST_BACKTRACE").isPresent()
                || Stream.of(".cargo/config.toml", ".cargo/config")
                        .anyMatch(
                                file -> TextFiles.peek(cargo.workspace().root().resolve(file))
                                        .orElse("")
                                        .contains("_BACKTRACE"));
        return chosen
                ? command
                : command.with("RUST_BACKTRACE", "1")
                        .with(
                                "RUST_LIB_BACKTRACE",
                                environment.get("RUST_LIB_BACKTRACE").orElse("0"));
    }

    private StepReading read(StepOutput output) {
        // Without the targets no result can be attributed, and the unit would look like one that has no tests.
        if (cargo.workspace().targets().isEmpty() && output.succeeded())
            return StepReading.of(Report.EMPTY.withGap("`cargo metadata` named no target to look for"));
        var printed = new TestOutput(cargo.workspace(), output.printed());
        var directory = cargo.context().directory();
        if (printed.binaries().isEmpty() && printed.notRun().isEmpty())
            return Cargo.missing(output).orElseGet(() -> StepReading.of(cargo.diagnostics(output)));

        var parts = new ArrayList<Report>();
        for (var binary : printed.binaries()) {
            var report = binary.report(cargo);
            parts.add(report);
            binaries.put(binary.suite(directory), binary);
            if (binary.ofDocs())
                docTests.put(
                        binary.suite(directory),
                        report.tests().stream().map(TestCase::name).toList());
        }
        var notRun = printed.notRun().stream()
                .map(target -> PathNames.relative(directory, target.source()))
                .toList();
        if (!notRun.isEmpty())
            parts.add(Report.EMPTY.withGap("the tests of " + Texts.some(notRun, 3) + " were built but did not run"));
        if (printed.binaries().isEmpty()) parts.add(cargo.diagnostics(output));
        var report = Report.merge(parts);
        boolean onlyOwnHarnesses = report.equals(Report.EMPTY)
                && printed.binaries().stream()
                        .anyMatch(binary -> !binary.target().usesLibtest());
        return onlyOwnHarnesses
                ? new StepReading.NoReport("the only tests have harness = false and print no results")
                : StepReading.of(report);
    }

    private List<String> rerun(TestCase test) {
        var binary = binaries.get(test.suite());
        if (binary == null) return List.of();
        var words = new ArrayList<>(List.of("cargo", "test"));
        words.addAll(buildFlags);
        words.addAll(
                binary.ofDocs()
                        ? List.of("-p", binary.target().packageName(), "--doc")
                        : binary.target().selector());
        if (test.name().equals(test.suite())) return words;
        words.add("--");
        words.addAll(
                binary.ofDocs()
                        ? DocTestFilter.selecting(test.name(), docTests.getOrDefault(test.suite(), List.of()))
                        : List.of("--exact", test.name()));
        return words;
    }
}
