package dev.codeloop.shared.stacks.swift;

import dev.codeloop.shared.base.process.Command;
import dev.codeloop.shared.engine.ecosystem.OutsideFiles;
import dev.codeloop.shared.engine.ecosystem.StackFiles;
import dev.codeloop.shared.engine.ecosystem.StackTools;
import dev.codeloop.shared.engine.stack.BuildLog;
import dev.codeloop.shared.engine.stack.Execution;
import dev.codeloop.shared.engine.stack.Missing;
import dev.codeloop.shared.engine.stack.PlanContext;
import dev.codeloop.shared.engine.stack.Stack;
import dev.codeloop.shared.engine.stack.Step;
import dev.codeloop.shared.engine.stack.StepOutput;
import dev.codeloop.shared.engine.stack.StepReading;
import dev.codeloop.shared.engine.stack.Tool;
import dev.codeloop.shared.evidence.report.Report;
import dev.codeloop.shared.evidence.run.StepId;
import dev.codeloop.shared.evidence.run.StepKind;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Swift packages, and Xcode projects that have no {@code Package.swift}. */
public final class SwiftStack implements Stack {

    private static final StepId BUILD = StepId.of("swift", "build");
    private static final StepId TEST = StepId.of("swift", "test");
    private static final String SKIP_LIST = "_SWIFTPM_SKIP_TESTS_LIST";

    @Override
    public String name() {
        return "swift";
    }

    @Override
    public boolean detects(Path directory) {
        return isPackage(directory) || Xcode.project(directory).isPresent();
    }

    private static boolean isPackage(Path directory) {
        return Files.isRegularFile(directory.resolve(SwiftPackage.FILE));
    }

    private static SwiftBuild build(PlanContext context) {
        return Xcode.project(context.directory())
                .filter(project -> !isPackage(context.directory()))
                .<SwiftBuild>map(project -> new Xcode(context, project))
                .orElse(new SwiftPackage(context));
    }

    /** Grammars and libraries in other languages carry a {@code Package.swift} as one of many bindings. */
    @Override
    public boolean yieldsTo(Stack other) {
        return Set.of("rust", "dart").contains(other.name());
    }

    @Override
    public List<Tool> tools(PlanContext context) {
        return List.of(build(context).tool());
    }

    @Override
    public List<Command> install(PlanContext context) {
        return build(context).install();
    }

    @Override
    public List<Step> plan(PlanContext context) {
        var build = build(context);
        var tool = build.tool();
        var missing = context.environment().find(tool.name()).isEmpty()
                ? Optional.of(Missing.toolchain(tool.name() + " is not on PATH", tool.fix()))
                : build.missing();
        if (missing.isPresent())
            return List.of(Step.of(BUILD, StepKind.BUILD, missing.get()), Step.of(TEST, StepKind.TEST, missing.get()));
        var commands = build.commands();
        var compile = Execution.of(commands.build(), output -> readBuild(build, output));
        var steps = new ArrayList<>(List.of(Step.of(BUILD, StepKind.BUILD, compile)));
        if (commands.test() != null)
            steps.add(
                    Step.of(TEST, StepKind.TEST, tests(commands.test(), context).rerunBy(commands.rerun()))
                            .after(BUILD));
        return steps;
    }

    private static StepReading readBuild(SwiftBuild build, StepOutput output) {
        if (!output.succeeded()) {
            var missing = build.missingAfter(output.logText());
            if (missing.isPresent()) return missing.get();
        }
        return StepReading.of(Report.ofFindings(BuildLog.findings(output)));
    }

    /** The console is the report: SwiftPM's XML needs {@code --parallel}, and counts a skipped test as passed. */
    private static Execution tests(Command command, PlanContext context) {
        // SwiftPM skips the tests that this variable names. Clear it, since it is outside the tree.
        var whole = context.environment().get(SKIP_LIST).isPresent() ? command.with(SKIP_LIST, "") : command;
        return Execution.of(whole, output -> SwiftConsole.read(output, context.directory()))
                .keeping(Execution.Keep.STDOUT_AND_STDERR);
    }

    @Override
    public Optional<Step> adopt(Command testCommand, PlanContext context) {
        if (!testCommand.display().matches("(?s).*\\b(swift test|xcodebuild)\\b.*")) return Optional.empty();
        return Optional.of(Step.of(TEST, StepKind.TEST, tests(testCommand, context)));
    }

    @Override
    public StackFiles files() {
        return new SwiftEcosystem();
    }

    @Override
    public OutsideFiles outsideFiles() {
        return new SwiftEcosystem();
    }

    @Override
    public StackTools knownTools() {
        return new SwiftEcosystem();
    }
}
