package dev.codeloop.benchmarks;

import dev.codeloop.shared.base.problem.Problem;
import java.nio.file.Files;
import java.nio.file.Path;
import picocli.CommandLine;

/** The option that says which CodeLoop is measured. */
final class Launcher {
    @CommandLine.Option(
            names = "--codeloop",
            paramLabel = "PATH",
            description = "The program to measure. Default: this checkout's launcher.")
    Path program = Benchmarks.checkout().resolve("codeloop");

    Path find() {
        if (Files.isRegularFile(program) && Files.isExecutable(program)) return program.toAbsolutePath();
        throw new Problem(
                Problem.Code.BAD_USAGE,
                program + " is missing or not executable",
                "pass a CodeLoop launcher to --codeloop");
    }
}
