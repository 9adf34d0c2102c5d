package dev.codeloop.shared.stacks.python;

import dev.codeloop.shared.engine.stack.Execution;
import dev.codeloop.shared.engine.stack.Step;
import dev.codeloop.shared.engine.stack.StepOutput;
import dev.codeloop.shared.engine.stack.StepReading;

/** Runs {@code ruff check} with fixes turned off, whatever its configuration says. */
final class Ruff {
    private Ruff() {}

    static boolean isConfigured(PythonProject project) {
        return project.pyproject().has("/tool/ruff")
                || project.context().has("ruff.toml")
                || project.context().has(".ruff.toml");
    }

    static Step.Action action(PythonProject project) {
        var program = project.script("ruff");
        if (program.isEmpty()) return new Installer(project).missing("ruff");
        var command = project.context()
                .command(
                        program.get(), "check", "--no-fix", "--no-fix-only", "--no-cache", "--output-format=json", ".");
        return Execution.of(command, Ruff::read).keeping(Execution.Keep.STDOUT);
    }

    /** With a broken configuration there is no report, and the log says why. */
    private static StepReading read(StepOutput output) {
        return output.printed().head().isBlank()
                ? new StepReading.NoReport("ruff printed no report")
                : StepReading.of(new RuffJsonParser().parse(output.printed()));
    }
}
