package dev.codeloop.shared.stacks.rust;

import dev.codeloop.shared.base.json.Json;
import dev.codeloop.shared.base.problem.Problem;
import dev.codeloop.shared.base.process.Command;
import dev.codeloop.shared.base.text.Glob;
import dev.codeloop.shared.engine.stack.CoverageMeter;
import dev.codeloop.shared.engine.stack.Execution;
import dev.codeloop.shared.engine.stack.PlanContext;
import dev.codeloop.shared.engine.stack.StepOutput;
import dev.codeloop.shared.evidence.report.Coverage;
import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import tools.jackson.core.JacksonException;

/** Measures coverage with rustc's instrumentation, and reads it with the tools of the matching LLVM version. */
record LlvmCoverage(PlanContext context, Path profdata, Path cov) {
    private static final String FLAG = "-Cinstrument-coverage";
    private static final Pattern EXECUTABLE =
            Pattern.compile("^\\{\"reason\":\"compiler-artifact\".*\"executable\":(\"(?:\\\\.|[^\"\\\\])*+\")");
    private static final Duration LIMIT = Duration.ofMinutes(5);

    /** Finds the tools in rustup's {@code llvm-tools}, or in a system package of the same major version. */
    static Optional<LlvmCoverage> find(PlanContext context) {
        UnaryOperator<String> rustc = question -> context.processes()
                .capture(context.command("rustc", question).with("RUSTUP_AUTO_INSTALL", "0"))
                .output();
        var version =
                Pattern.compile("(?ms)^host: (\\S+).*^LLVM version: (\\d+)").matcher(rustc.apply("-vV"));
        if (!version.find()) return Optional.empty();
        var bundled =
                new File(rustc.apply("--print=sysroot").strip(), "lib/rustlib/" + version.group(1) + "/bin").toPath();
        Function<String, Optional<Path>> tool = name -> context.environment()
                .executable(bundled.resolve(name))
                .or(() -> context.environment().find(name + "-" + version.group(2)));
        return tool.apply("llvm-profdata")
                .flatMap(profdata -> tool.apply("llvm-cov").map(cov -> new LlvmCoverage(context, profdata, cov)));
    }

    /** The instrumented build has its own folder, so that it and the normal build do not invalidate each other. */
    static Path buildDirectory(CargoWorkspace workspace) {
        return workspace.buildDirectory().resolve("codeloop-coverage");
    }

    CoverageMeter meter(Execution tests) {
        var folder = context.scratch().resolve("coverage");
        var environment = context.environment();
        var variable = environment.get("RUSTFLAGS").isPresent() ? "RUSTFLAGS" : "CARGO_BUILD_RUSTFLAGS";
        var command = tests.command()
                .with(variable, environment.get(variable).map(own -> own + " ").orElse("") + FLAG)
                .with("LLVM_PROFILE_FILE", folder.resolve("%8m.profraw").toString())
                .with(
                        "CARGO_TARGET_DIR",
                        buildDirectory(CargoWorkspace.of(context)).toString());
        return new CoverageMeter(tests.running(command), output -> read(output, folder));
    }

    private Coverage read(StepOutput output, Path folder) {
        var objects = new TreeSet<String>();
        output.printed()
                .forEachLine(line -> EXECUTABLE
                        .matcher(line.text())
                        .results()
                        .forEach(match -> objects.add(unquoted(match.group(1)))));
        var raw = Glob.of("*.profraw").filesUnder(folder).stream()
                .map(file -> file.getFileName().toString())
                .toList();
        if (objects.isEmpty() || raw.isEmpty()) return Coverage.NONE;
        var merge = Command.of(
                        folder, profdata.toString(), "merge", "-sparse", "--failure-mode=all", "-o", "all.profdata")
                .plus(raw);
        var export = Command.of(
                        folder,
                        cov.toString(),
                        "export",
                        "-format=lcov",
                        "-skip-functions",
                        "-instr-profile=all.profdata",
                        "-ignore-filename-regex=[/\\\\](registry[/\\\\]src|rustc|\\.rustup)[/\\\\]")
                .plus(objects.stream().map(object -> "-object=" + object).toList());
        var report = folder.resolve("lines.lcov");
        try (var out = Files.newOutputStream(report)) {
            for (var command : List.of(merge, export)) {
                if (!context.processes()
                        .run(command, LIMIT, out, OutputStream.nullOutputStream())
                        .succeeded()) return Coverage.NONE;
            }
        } catch (IOException e) {
            throw Problem.io("write", report, e);
        }
        return CoverageMeter.lcovIn(folder);
    }

    private static String unquoted(String json) {
        try {
            return Json.mapper().readValue(json, String.class);
        } catch (JacksonException printedByATest) {
            return json;
        }
    }
}
