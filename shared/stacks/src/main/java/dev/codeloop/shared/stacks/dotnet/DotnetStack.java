package dev.codeloop.shared.stacks.dotnet;

import dev.codeloop.shared.base.process.Command;
import dev.codeloop.shared.base.text.Glob;
import dev.codeloop.shared.base.text.PathNames;
import dev.codeloop.shared.base.text.TextFiles;
import dev.codeloop.shared.engine.ecosystem.OutsideFiles;
import dev.codeloop.shared.engine.ecosystem.StackFiles;
import dev.codeloop.shared.engine.ecosystem.StackTools;
import dev.codeloop.shared.engine.report.ReportParser;
import dev.codeloop.shared.engine.stack.Missing;
import dev.codeloop.shared.engine.stack.PlanContext;
import dev.codeloop.shared.engine.stack.SimpleCommand;
import dev.codeloop.shared.engine.stack.Stack;
import dev.codeloop.shared.engine.stack.Step;
import dev.codeloop.shared.engine.stack.Tool;
import dev.codeloop.shared.engine.stack.TraceFormat;
import dev.codeloop.shared.evidence.run.StepId;
import dev.codeloop.shared.evidence.run.StepKind;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/** .NET solutions and projects. */
public final class DotnetStack implements Stack {

    static final String PROJECTS = "*.{cs,fs,vb}proj";
    private static final Glob SOLUTIONS = Glob.of("*.{sln,slnx}");
    private static final Pattern LISTED_PROJECT = Pattern.compile("\"([^\"]+\\.(?:cs|fs|vb)proj)\"");

    @Override
    public String name() {
        return "dotnet";
    }

    @Override
    public boolean detects(Path directory) {
        return !targets(directory).isEmpty();
    }

    /**
     * The solution that lists the most projects, or else each project file. Solutions with only C++ projects are
     * ignored.
     */
    private static List<Path> targets(Path directory) {
        return SOLUTIONS.filesUnder(directory).stream()
                .filter(solution -> !listedIn(solution).isEmpty())
                .max(Comparator.comparingInt(solution -> listedIn(solution).size()))
                .map(List::of)
                .orElseGet(() -> Glob.of(PROJECTS).filesUnder(directory));
    }

    private static List<String> listedIn(Path solution) {
        return LISTED_PROJECT
                .matcher(TextFiles.peek(solution).orElse(""))
                .results()
                .map(match -> match.group(1).replace('\\', '/'))
                .toList();
    }

    @Override
    public boolean includes(Path workspace, Path member) {
        var path = PathNames.relative(workspace, member);
        return targets(workspace).stream()
                .flatMap(target -> listedIn(target).stream())
                .anyMatch(project -> PathNames.parent(project).equalsIgnoreCase(path));
    }

    @Override
    public List<Tool> tools(PlanContext context) {
        return List.of(
                new Tool("dotnet", DotnetBuild.quiet(context.command("dotnet", "--version")), DotnetBuild.GET_SDK));
    }

    @Override
    public List<Command> install(PlanContext context) {
        return targets(context.directory()).stream()
                .map(target -> DotnetBuild.quiet(context.command(
                        "dotnet", "restore", target.getFileName().toString())))
                .toList();
    }

    @Override
    public List<Step> plan(PlanContext context) {
        var targets = targets(context.directory());
        var steps = new ArrayList<Step>();
        for (var target : targets) {
            var name = target.getFileName().toString();
            var part = targets.size() == 1 ? "" : name;
            var build = Step.of(
                    StepId.of("dotnet", "build").below(part), StepKind.BUILD, new DotnetBuild(context).execution(name));
            steps.add(build);
            steps.add(Step.of(
                            StepId.of("dotnet", "test").below(part),
                            StepKind.TEST,
                            DotnetTests.of(context).execution(name))
                    .after(build.id()));
        }
        if (context.environment().find("dotnet").isPresent()) return steps;
        return steps.stream()
                .map(step -> step.doing(Missing.toolchain("dotnet is not on PATH", DotnetBuild.GET_SDK)))
                .toList();
    }

    @Override
    public Optional<Step> adopt(Command testCommand, PlanContext context) {
        return SimpleCommand.of(testCommand, "dotnet test")
                .filter(call -> !testCommand.display().contains(" -- "))
                .map(call -> Step.of(
                        StepId.of("dotnet", "test"),
                        StepKind.TEST,
                        DotnetTests.of(context).execution(call, List.of())));
    }

    @Override
    public List<ReportParser> reportParsers() {
        return List.of(new TrxParser(), new NUnitParser(), new XunitNetParser());
    }

    @Override
    public List<TraceFormat> traceFormats() {
        return List.of(new DotnetTrace());
    }

    @Override
    public StackFiles files() {
        return new DotnetEcosystem();
    }

    @Override
    public OutsideFiles outsideFiles() {
        return new DotnetEcosystem();
    }

    @Override
    public StackTools knownTools() {
        return new DotnetEcosystem();
    }
}
