package dev.codeloop.shared.stacks.cmake;

import dev.codeloop.sdk.Finding;
import dev.codeloop.sdk.Location;
import dev.codeloop.sdk.Severity;
import dev.codeloop.shared.base.json.Json;
import dev.codeloop.shared.base.text.Digests;
import dev.codeloop.shared.base.text.PathNames;
import dev.codeloop.shared.base.text.TextFiles;
import dev.codeloop.shared.engine.report.Numbers;
import dev.codeloop.shared.engine.stack.BuildLog;
import dev.codeloop.shared.engine.stack.Execution;
import dev.codeloop.shared.engine.stack.Missing;
import dev.codeloop.shared.engine.stack.PlanContext;
import dev.codeloop.shared.engine.stack.Step;
import dev.codeloop.shared.engine.stack.StepOutput;
import dev.codeloop.shared.engine.stack.StepReading;
import dev.codeloop.shared.evidence.report.Report;
import dev.codeloop.shared.evidence.run.StepId;
import dev.codeloop.shared.evidence.run.StepKind;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import tools.jackson.core.JacksonException;

/** The commands of one CMake project. Its build folder is kept between runs, so that the next build is incremental. */
record CMakeBuild(PlanContext context, Path folder) {

    private static final StepId CONFIGURE = StepId.of("cmake", "configure");
    private static final StepId BUILD = StepId.of("cmake", "build");
    private static final int FIRST_WITH_JUNIT = 3021;
    private static final int FIRST_WITH_FRESH = 3024;
    private static final Pattern VERSION = Pattern.compile("version (\\d{1,3})\\.(\\d{1,3})");
    private static final Pattern TEST_OPTION = Pattern.compile(
            "(?im)^\\s*option\\s*\\(\\s*((?:\\w+_)?(?:BUILD|ENABLE|WITH)_?(?:UNIT_?)?TEST(?:S|ING)?)\\s");
    private static final List<String> PRESETS = List.of("default", "dev", "test", "debug");
    private static final Pattern ERROR =
            Pattern.compile("(?m)^CMake Error at (.+?):(\\d{1,9})(?: \\(\\w+\\))?:\\R((?:  .*\\R|\\R(?=  ))++)");
    private static final Pattern NO_TOOL = Pattern.compile(
            "No CMAKE_\\w+_COMPILER could be found|CMAKE_\\w+_COMPILER not set|unable to find a build program|CMake \\S+ or higher is required|Could not find compiler set in");
    private static final Pattern NO_PACKAGE = Pattern.compile(
            "Could NOT find \\S+|Could not find a package configuration file provided by \"[^\"]+\"|(A|The following) required packages? (was|were) not found|(Build|Download) step for \\S+ failed");

    /** CMake's cache records the path of the sources, so a project that has moved gets a new build folder. */
    static CMakeBuild of(PlanContext context) {
        return new CMakeBuild(
                context,
                context.root()
                        .resolve(".codeloop/state/cmake")
                        .resolve(Digests.sha256(context.directory().toString()).substring(0, 8)));
    }

    List<Step> steps() {
        var answer = VERSION.matcher(context.processes()
                .capture(context.command("cmake", "--version"))
                .output());
        int version = answer.find() ? Integer.parseInt(answer.group(1)) * 1000 + Integer.parseInt(answer.group(2)) : 0;
        var changes = MissedChanges.since(folder.resolve("CMakeFiles/cmake.check_cache"), context.directory());
        var shown = PathNames.relative(context.directory(), folder);
        var configure = context.command("cmake", "-S", ".", "-B", shown)
                .plus(settings())
                .plus(changes.buildFiles() && version >= FIRST_WITH_FRESH ? List.of("--fresh") : List.of());
        var build = context.command(
                        "cmake",
                        "--build",
                        shown,
                        "--config",
                        "Debug",
                        "--parallel",
                        Integer.toString(Runtime.getRuntime().availableProcessors()))
                .plus(changes.backdated() ? List.of("--clean-first") : List.of())
                .with("MAKEFLAGS", "");
        var steps = List.of(
                Step.of(
                        CONFIGURE,
                        StepKind.BUILD,
                        Execution.of(configure, CMakeBuild::readConfigure)
                                .withFile(folder.resolveSibling(".gitignore"), "*\n")),
                Step.of(
                                BUILD,
                                StepKind.BUILD,
                                Execution.of(
                                        build, output -> StepReading.of(Report.ofFindings(BuildLog.findings(output)))))
                        .after(CONFIGURE),
                Step.of(StepId.of("cmake", "test"), StepKind.TEST, new CTest(context, folder).execution())
                        .after(CONFIGURE, BUILD));
        if (version >= FIRST_WITH_JUNIT) return steps;
        var missing = Missing.toolchain(
                version == 0 ? "cmake is not on PATH" : "this CMake is too old to report tests", CMakeStack.GET_CMAKE);
        return steps.stream().map(step -> step.doing(missing)).toList();
    }

    /**
     * Uses the project's development preset. Without one, turns on its test options and builds in Debug mode, which
     * keeps {@code assert}.
     */
    private List<String> settings() {
        return preset().map(name -> List.of("--preset", name))
                .orElseGet(() -> Stream.concat(
                                Stream.of("-DCMAKE_BUILD_TYPE=Debug"),
                                TEST_OPTION
                                        .matcher(CMakeStack.text(context.directory()))
                                        .results()
                                        .map(option -> "-D" + option.group(1) + "=ON"))
                        .toList());
    }

    private Optional<String> preset() {
        try {
            var offered = Json.mapper()
                    .readTree(TextFiles.peek(context.directory().resolve("CMakePresets.json"))
                            .orElse("{}"))
                    .path("configurePresets")
                    .valueStream()
                    .filter(preset -> !preset.path("hidden").asBoolean(false) && !preset.has("condition"))
                    .map(preset -> preset.path("name").asString(""))
                    .toList();
            return PRESETS.stream().filter(offered::contains).findFirst();
        } catch (JacksonException e) {
            // Use a preset anyway, so that CMake reports the error in the file.
            return Optional.of(PRESETS.get(0));
        }
    }

    private static StepReading readConfigure(StepOutput output) {
        if (output.succeeded()) return StepReading.of(Report.EMPTY);
        var log = output.logText();
        var tool = BuildLog.lineWith(NO_TOOL, log);
        if (tool.isPresent())
            return Missing.toolchain(
                    tool.get(), "install the compiler, build program or CMake version that the log names");
        var findings = ERROR.matcher(log)
                .results()
                .map(error -> Finding.of(Severity.ERROR, error.group(3).strip().replaceAll("\\s+", " "))
                        .at(Location.of(error.group(1), Numbers.whole(error.group(2)))))
                .toList();
        return findings.stream()
                .flatMap(finding -> NO_PACKAGE.matcher(finding.message()).results())
                .findFirst()
                .<StepReading>map(match -> Missing.dependency(
                        match.group(),
                        "install the library that the log names, or put its folder in CMAKE_PREFIX_PATH"))
                .orElse(StepReading.of(Report.ofFindings(findings)));
    }
}
