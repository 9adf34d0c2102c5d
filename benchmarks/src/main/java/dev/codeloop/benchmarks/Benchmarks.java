package dev.codeloop.benchmarks;

import dev.codeloop.benchmarks.server.ServerBenchmark;
import dev.codeloop.shared.base.problem.Problem;
import java.nio.file.Path;
import picocli.CommandLine;

/** The entry point of {@code scripts/benchmark}. */
@CommandLine.Command(
        name = "scripts/benchmark",
        description = "Measures CodeLoop through its command line.",
        subcommands = {
            IntegrityBenchmark.class,
            HistoryBenchmark.class,
            SpeedBenchmark.class,
            ScaleBenchmark.class,
            ServerBenchmark.class
        })
public final class Benchmarks {
    @CommandLine.Option(
            names = {"-h", "--help"},
            usageHelp = true,
            scope = CommandLine.ScopeType.INHERIT,
            description = "Show this help.")
    boolean help;

    private Benchmarks() {}

    public static void main(String[] arguments) {
        System.exit(new CommandLine(new Benchmarks())
                .setExecutionExceptionHandler((failure, command, parsed) -> {
                    if (!(failure instanceof Problem problem)) throw failure;
                    command.getErr().printf("error: %s%nhint: %s%n", problem.message(), problem.hint());
                    return CommandLine.ExitCode.USAGE;
                })
                .execute(arguments));
    }

    /** The root of CodeLoop's own repository, which the script passes on. */
    static Path checkout() {
        return Path.of(System.getProperty("codeloop.checkout", "."));
    }
}
