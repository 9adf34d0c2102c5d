package dev.codeloop.shared.stacks.rust;

import dev.codeloop.sdk.Finding;
import dev.codeloop.sdk.Severity;
import dev.codeloop.shared.base.process.Command;
import dev.codeloop.shared.engine.stack.Execution;
import dev.codeloop.shared.engine.stack.Missing;
import dev.codeloop.shared.engine.stack.PlanContext;
import dev.codeloop.shared.engine.stack.StepOutput;
import dev.codeloop.shared.engine.stack.StepReading;
import dev.codeloop.shared.evidence.report.Report;
import java.nio.file.Files;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/** Builds cargo's commands, and reads what it says about a build. */
record Cargo(PlanContext context, CargoWorkspace workspace) {
    static final String GET_RUST = "install Rust with rustup and put cargo on PATH";
    static final String GET_CLIPPY = "run `rustup component add clippy`";

    private static final String FETCH = "run `cargo fetch`, or verify with --install";

    private record Sign(Pattern pattern, Missing.What what, String fix) {
        Sign(String pattern, Missing.What what, String fix) {
            this(Pattern.compile(pattern), what, fix);
        }
    }

    private static final List<Sign> SIGNS = List.of(
            new Sign(
                    "no such (sub)?command: `clippy`|'cargo-clippy(\\.exe)?' is not installed",
                    Missing.What.TOOLCHAIN,
                    GET_CLIPPY),
            new Sign(
                    "toolchain '[^']+' is not installed|rustup could not choose a version of cargo",
                    Missing.What.TOOLCHAIN,
                    "run `rustup toolchain install` in the project"),
            new Sign(
                    "rustc \\S+ is not supported by the following packages?|requires rustc \\S+ or newer|feature `edition\\d+` is required",
                    Missing.What.TOOLCHAIN,
                    "run `rustup update`, or choose a newer toolchain"),
            new Sign("linker `[^`]+` not found", Missing.What.TOOLCHAIN, "install a C compiler, which Rust links with"),
            new Sign(
                    "lock file .* needs to be updated|cannot update the lock file .* because --locked was passed",
                    Missing.What.DEPENDENCY,
                    FETCH),
            new Sign(
                    "offline mode \\(--offline\\)|--offline was specified|in the offline mode",
                    Missing.What.DEPENDENCY,
                    FETCH));

    /** A cargo command that lets rustup install nothing, and prints in the form that we parse. */
    static Command command(PlanContext context, String... arguments) {
        return plain(context.command("cargo").plus(arguments)).with("RUSTUP_AUTO_INSTALL", "0");
    }

    static Command plain(Command command) {
        return command.with("CARGO_TERM_QUIET", "false").with("CARGO_TERM_COLOR", "never");
    }

    /** A subcommand over every package, which downloads nothing and leaves an existing lock file as it is. */
    Command overAll(String subcommand) {
        return command(context, subcommand)
                .plus(workspace
                        .reachedBy(context.focus(), context.directory())
                        .orElse(
                                workspace.root().equals(context.directory())
                                        ? List.of("--workspace")
                                        : workspace.packages()))
                .plus(offlineFlags())
                .plus("--message-format=json");
    }

    Execution clean() {
        return Execution.of(
                command(context, "clean").plus(workspace.packages()).plus(offlineFlags()),
                output -> missing(output).orElse(StepReading.of(Report.EMPTY)));
    }

    Execution build() {
        return compiling("build", finding -> true);
    }

    /** Runs Clippy, and drops the compiler's own warnings, which the build has already reported. */
    Execution clippy() {
        return compiling(
                "clippy",
                finding -> finding.severity() == Severity.ERROR
                        || Objects.requireNonNullElse(finding.rule(), "").startsWith("clippy::"));
    }

    private List<String> offlineFlags() {
        return Files.exists(workspace.root().resolve("Cargo.lock"))
                ? List.of("--offline", "--locked")
                : List.of("--offline");
    }

    /** Benchmarks are left out, since many need a nightly compiler. */
    private Execution compiling(String subcommand, Predicate<Finding> wanted) {
        var library =
                workspace.targets().stream().anyMatch(CargoTarget::isLibrary) ? List.of("--lib") : List.<String>of();
        return Execution.of(
                        overAll(subcommand).plus(library).plus("--bins", "--tests", "--examples"),
                        output -> missing(output).orElseGet(() -> {
                            var report = diagnostics(output);
                            return StepReading.of(report.withFindings(
                                    report.findings().stream().filter(wanted).toList()));
                        }))
                .keeping(Execution.Keep.STDOUT);
    }

    Report diagnostics(StepOutput output) {
        var parser = new CargoMessagesParser();
        if (!parser.recognises(output.printed().head())) return Report.EMPTY;
        var report = parser.parse(output.printed());
        return report.withFindings(report.findings().stream()
                .map(finding -> finding.location() == null
                        ? finding
                        : finding.at(finding.location()
                                .inFile(workspace.absolute(finding.location().file()))))
                .toList());
    }

    static Optional<StepReading> missing(StepOutput output) {
        if (output.succeeded()) return Optional.empty();
        // Skip the compiler's messages, since they quote source code, which could match anything.
        var log = output.logText()
                .lines()
                .filter(line -> !line.startsWith("{") || line.contains("\"message\":\"linker `"))
                .toList();
        var firstError = log.stream()
                .filter(line -> line.startsWith("error: "))
                .findFirst()
                .map(line -> line.substring("error: ".length()));
        return SIGNS.stream()
                .flatMap(sign -> log.stream()
                        .flatMap(line -> sign.pattern().matcher(line).results())
                        .limit(1)
                        .<StepReading>map(match -> new Missing(
                                sign.what(),
                                sign.what() == Missing.What.DEPENDENCY
                                        ? "the dependencies are not fetched: " + firstError.orElse(match.group())
                                        : match.group(),
                                sign.fix())))
                .findFirst();
    }
}
