package dev.codeloop.shared.stacks.dotnet;

import dev.codeloop.shared.base.process.Command;
import dev.codeloop.shared.base.text.TextFiles;
import dev.codeloop.shared.engine.stack.BuildLog;
import dev.codeloop.shared.engine.stack.Execution;
import dev.codeloop.shared.engine.stack.Missing;
import dev.codeloop.shared.engine.stack.PlanContext;
import dev.codeloop.shared.engine.stack.StepOutput;
import dev.codeloop.shared.engine.stack.StepReading;
import dev.codeloop.shared.engine.stack.UnitFiles;
import dev.codeloop.shared.evidence.report.Report;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;

/** {@code dotnet build}, which downloads nothing. */
record DotnetBuild(PlanContext context) {

    static final String GET_SDK = "install the .NET SDK that the project asks for, and put dotnet on PATH";
    private static final Pattern NO_SDK = Pattern.compile(
            "A compatible \\.NET SDK was not found|No \\.NET SDKs were found|error NETSDK(1045|1147)|error MSB3644|You must install or update \\.NET");
    private static final Pattern NOT_RESTORED = Pattern.compile("error NETSDK(1004|1005|1047|1064)");
    private static final Pattern PACKAGE =
            Pattern.compile("<PackageReference\\s+Include=\"([\\w.-]+)\"(?![^>]*Condition)");
    private static final String RESTORE = "run `dotnet restore`, or verify with --install";

    /** Makes dotnet print plain English lines, and leave no build server running. */
    static Command quiet(Command command) {
        return command.with("DOTNET_CLI_UI_LANGUAGE", "en")
                .with("DOTNET_NOLOGO", "1")
                .with("DOTNET_CLI_TELEMETRY_OPTOUT", "1")
                .with("MSBUILDTERMINALLOGGER", "off")
                .with("MSBUILDDISABLENODEREUSE", "1")
                .with("UseSharedCompilation", "false");
    }

    Execution execution(String target) {
        return Execution.of(
                quiet(context.command("dotnet", "build", target, "--no-restore")),
                output -> missing(output)
                        .or(() -> output.succeeded() ? Optional.empty() : newPackage())
                        .orElseGet(() -> StepReading.of(Report.ofFindings(BuildLog.findings(output)))));
    }

    static Optional<StepReading> missing(StepOutput output) {
        if (output.succeeded()) return Optional.empty();
        var log = output.logText();
        return BuildLog.lineWith(NO_SDK, log)
                .<StepReading>map(line -> Missing.toolchain(line, GET_SDK))
                .or(() -> BuildLog.lineWith(NOT_RESTORED, log)
                        .map(line -> Missing.dependency("the NuGet packages are not restored", RESTORE)));
    }

    /**
     * Finds a package that was added since the last restore, which the compiler reports only as an unknown namespace.
     */
    private Optional<StepReading> newPackage() {
        for (var project : UnitFiles.under(context.directory(), DotnetStack.PROJECTS)) {
            var restored = TextFiles.peek(project.resolveSibling("obj/project.assets.json"))
                    .map(text -> text.toLowerCase(Locale.ROOT));
            var declared = TextFiles.peek(project)
                    .orElse("")
                    .replaceAll("(?s)<!--.*?-->|<ItemGroup\\s+Condition.*?</ItemGroup>", "");
            var absent = restored.flatMap(assets -> PACKAGE.matcher(declared)
                    .results()
                    .map(match -> match.group(1))
                    .filter(name -> !assets.contains('"' + name.toLowerCase(Locale.ROOT) + '"'))
                    .findFirst());
            if (absent.isPresent())
                return Optional.of(Missing.dependency(absent.get() + " is referenced but not restored", RESTORE));
        }
        return Optional.empty();
    }
}
