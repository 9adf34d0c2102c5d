package dev.codeloop.shared.stacks.node;

import dev.codeloop.shared.base.process.Command;
import dev.codeloop.shared.base.text.PathNames;
import dev.codeloop.shared.engine.ecosystem.OutsideFiles;
import dev.codeloop.shared.engine.ecosystem.StackFiles;
import dev.codeloop.shared.engine.ecosystem.StackTools;
import dev.codeloop.shared.engine.ecosystem.WebApps;
import dev.codeloop.shared.engine.report.ReportParser;
import dev.codeloop.shared.engine.stack.CoverageMeter;
import dev.codeloop.shared.engine.stack.CoverageRules;
import dev.codeloop.shared.engine.stack.Execution;
import dev.codeloop.shared.engine.stack.PlanContext;
import dev.codeloop.shared.engine.stack.Stack;
import dev.codeloop.shared.engine.stack.Stacks;
import dev.codeloop.shared.engine.stack.Step;
import dev.codeloop.shared.engine.stack.TestFocus;
import dev.codeloop.shared.engine.stack.Tool;
import dev.codeloop.shared.engine.stack.TraceFormat;
import dev.codeloop.shared.evidence.run.StepId;
import dev.codeloop.shared.syntax.LanguageRules;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Projects with a {@code package.json}, checked through their own scripts. */
public final class NodeStack implements Stack {

    @Override
    public String name() {
        return "node";
    }

    @Override
    public boolean detects(Path directory) {
        return Files.isRegularFile(directory.resolve(PackageJson.FILE));
    }

    @Override
    public boolean includes(Path workspace, Path member) {
        return NodeWorkspace.includes(workspace, member) || testsReach(workspace, member);
    }

    /**
     * Whether the top package's test script also runs the nested package's tests, as {@code cd client && npm test}
     * does. They would otherwise be counted twice.
     */
    private static boolean testsReach(Path top, Path nested) {
        var folder = PathNames.relative(top, nested);
        return PackageJson.peek(top).script("test").stream()
                .flatMap(script -> script.allCommands().stream())
                .flatMap(List::stream)
                .anyMatch(
                        word -> word.replaceAll("^(--[\\w-]+=)?(\\./)?|/+$", "").equals(folder));
    }

    @Override
    public List<Tool> tools(PlanContext context) {
        var manager = PackageManager.of(PackageJson.peek(context.directory()), context.environment());
        return List.of(
                new Tool("node", context.command("node", "--version"), InstallationChecker.NODE_FIX),
                manager.tool(context.directory()));
    }

    @Override
    public List<Command> install(PlanContext context) {
        var project = NodeProject.of(context);
        boolean needsNothing = project.members().isEmpty()
                && project.top().dependencies().isEmpty()
                && project.manager() != PackageManager.YARN_BERRY;
        return needsNothing ? List.of() : List.of(project.manager().install(project.top()));
    }

    @Override
    public List<Step> plan(PlanContext context) {
        var project = NodeProject.of(context);
        var buildSteps = new BuildSteps(project);
        var builds = buildSteps.builds();
        var buildIds = builds.stream().map(Step::id).toArray(StepId[]::new);
        var steps = new ArrayList<>(builds);
        buildSteps.typeChecks().forEach(step -> steps.add(step.after(buildIds)));
        steps.addAll(new LintSteps(project).plan());
        new TestSteps(project).plan().ifPresent(step -> steps.add(step.after(buildIds)));
        var reached = project.reached();
        var needed = TestFocus.closure(
                project.members(), reached, (one, other) -> other.dependencies().contains(one.name()));
        // An unaffected member is built only if an affected one depends on it.
        steps.removeIf(step -> step.action() instanceof Execution execution
                && project.members().stream()
                        .anyMatch(member ->
                                member.directory().equals(execution.command().directory())
                                        && !(builds.contains(step) ? needed : reached).contains(member)));
        return steps;
    }

    @Override
    public boolean splitsTests(PlanContext context) {
        return true;
    }

    /** The preload works through any command, so only one that clearly belongs to another stack is refused. */
    @Override
    public Optional<Step> adopt(Command testCommand, PlanContext context) {
        var line = testCommand.display();
        if (!detects(context.directory()) || (Stacks.callsAnother(name(), line) && !Stacks.calls(this, line)))
            return Optional.empty();
        return Optional.of(new TestSteps(NodeProject.of(context)).adopt(testCommand));
    }

    @Override
    public boolean adoptsThroughEnvironment() {
        return true;
    }

    @Override
    public Optional<CoverageMeter> meter(Execution tests, PlanContext context, boolean collect) {
        return collect ? NodeCoverage.meter(tests, context) : Optional.empty();
    }

    @Override
    public List<ReportParser> reportParsers() {
        return List.of(new PlaywrightJsonParser(), new JestJsonParser(), new MochaJsonParser(), new EslintJsonParser());
    }

    @Override
    public List<TraceFormat> traceFormats() {
        return List.of(new NodeTrace());
    }

    @Override
    public CoverageRules coverageRules() {
        return () -> List.of(new CoverageRules.UsualReport(IstanbulJson.USUAL_PLACE, IstanbulJson::read));
    }

    @Override
    public List<LanguageRules> languageRules() {
        return List.of(new JavaScriptRules());
    }

    @Override
    public StackFiles files() {
        return new NodeFiles();
    }

    @Override
    public OutsideFiles outsideFiles() {
        return new NodeOutsideFiles();
    }

    @Override
    public StackTools knownTools() {
        return new NodeTools();
    }

    @Override
    public WebApps webApps() {
        return new NodeWebApps();
    }
}
