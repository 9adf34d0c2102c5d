package dev.codeloop.shared.stacks.go;

import dev.codeloop.shared.base.process.Environment;
import dev.codeloop.shared.engine.stack.Execution;
import dev.codeloop.shared.engine.stack.Missing;
import dev.codeloop.shared.engine.stack.StepOutput;
import dev.codeloop.shared.engine.stack.StepReading;
import dev.codeloop.shared.evidence.report.Report;
import java.util.Optional;
import java.util.regex.Pattern;

/** {@code go build} and {@code go vet}. */
final class GoChecks {
    private static final Pattern NO_C_COMPILER = Pattern.compile("C compiler \"[^\"]+\" not found");

    private GoChecks() {}

    /** Writes to the null device, so that a single main package does not leave its binary in the project. */
    static Execution build(GoBuild build) {
        return Execution.of(
                build.go("build", "-buildvcs=false", "-o", Environment.WINDOWS ? "NUL" : "/dev/null")
                        .plus(build.patterns()),
                GoChecks::read);
    }

    static Execution vet(GoBuild build) {
        return Execution.of(build.go("vet").plus(build.patterns()), GoChecks::read);
    }

    static Optional<StepReading> missingCompiler(String output) {
        return NO_C_COMPILER
                .matcher(output)
                .results()
                .findFirst()
                .map(match -> Missing.toolchain("cgo: " + match.group(), "install a C compiler, or name one in CC"));
    }

    private static StepReading read(StepOutput output) {
        if (output.succeeded()) return StepReading.of(output.compilerLines());
        var log = output.logText();
        return missingCompiler(log).orElseGet(() -> StepReading.of(Report.ofFindings(GoCompilerOutput.findings(log))));
    }
}
