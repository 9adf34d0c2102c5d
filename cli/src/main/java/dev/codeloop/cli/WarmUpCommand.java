package dev.codeloop.cli;

import static dev.codeloop.cli.CliCommand.command;

import dev.codeloop.shared.base.json.Json;
import dev.codeloop.shared.base.json.Versioned;
import dev.codeloop.shared.base.option.Flag;
import dev.codeloop.shared.base.problem.ExitCode;
import dev.codeloop.shared.base.problem.Problem;
import dev.codeloop.shared.base.process.Detached;
import dev.codeloop.shared.base.process.Environment;
import dev.codeloop.shared.base.startup.ClassArchive;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** {@code codeloop warm-up}. */
final class WarmUpCommand {
    static final String NAME = "warm-up";

    /** @param project accepted because every command takes it, and ignored */
    record Options(
            @Flag(hidden = true) @Nullable String project,

            @Flag(help = "Print the archive's path as JSON.")
            boolean json) {}

    record Made(String archive) implements Versioned {}

    private WarmUpCommand() {}

    static CliCommand create() {
        return command(NAME, "Make the class-data archive for a quick start now, as for an image.")
                .takes(Options.class)
                .runs(parsed -> run(parsed.options(Options.class), parsed.process()));
    }

    /**
     * Makes a missing archive in the background. Called as the process ends, so that it slows no check. Skipped in CI,
     * where the job would end before it gained anything.
     */
    static void startIfDue(String[] finished, Environment environment) {
        if (List.of(finished).indexOf(NAME) == 0 || environment.get("CI").isPresent()) return;
        var archive = ClassArchive.ofProcess().orElse(null);
        if (archive == null || archive.isInUse() || !archive.claimAttempt()) return;
        try {
            Detached.start(Main.class, List.of(NAME), environment, archive.log());
        } catch (Problem notStarted) {
            // Without the archive the next start is only slower.
        }
    }

    private static ExitCode run(Options options, ProcessContext process) {
        var archive = ClassArchive.ofProcess()
                .orElseThrow(() -> new Problem(
                        Problem.Code.BAD_USAGE,
                        "this start of CodeLoop uses no class-data archive",
                        "run bin/codeloop on Linux or macOS, with CODELOOP_CLASS_ARCHIVE unset and no Java agent"));
        archive.make(TrainingRun.class, process.environment(), process.cancellation());
        process.out()
                .println(options.json() ? Json.pretty(new Made(archive.file().toString())) : "Wrote " + archive.file());
        return ExitCode.OK;
    }
}
