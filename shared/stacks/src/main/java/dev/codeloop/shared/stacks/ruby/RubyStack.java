package dev.codeloop.shared.stacks.ruby;

import dev.codeloop.shared.base.process.Command;
import dev.codeloop.shared.base.text.Glob;
import dev.codeloop.shared.engine.ecosystem.OutsideFiles;
import dev.codeloop.shared.engine.ecosystem.StackFiles;
import dev.codeloop.shared.engine.ecosystem.StackTools;
import dev.codeloop.shared.engine.report.ReportParser;
import dev.codeloop.shared.engine.stack.Execution;
import dev.codeloop.shared.engine.stack.PlanContext;
import dev.codeloop.shared.engine.stack.Stack;
import dev.codeloop.shared.engine.stack.Step;
import dev.codeloop.shared.engine.stack.Tool;
import dev.codeloop.shared.engine.stack.UnitFiles;
import dev.codeloop.shared.evidence.run.StepId;
import dev.codeloop.shared.evidence.run.StepKind;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/** Ruby projects: a syntax check, RuboCop where it is configured, and RSpec, Minitest or test-unit. */
public final class RubyStack implements Stack {

    private static final StepId BUILD = StepId.of("ruby", "build");
    private static final Pattern RUBY_PROGRAM = Pattern.compile("\\b(ruby|bundle|rake|rails|rspec)\\b");

    @Override
    public String name() {
        return "ruby";
    }

    /** A Gemfile alone is not enough: apps keep one for CocoaPods or fastlane, and web sites for Jekyll. */
    @Override
    public boolean detects(Path directory) {
        return !Glob.of("{*.gemspec,.rspec,config.ru}").filesUnder(directory).isEmpty()
                || !RubyProject.testFiles(directory).isEmpty();
    }

    @Override
    public boolean isSeparateBuild(Path directory) {
        return !Glob.of("{*.gemspec,Gemfile,gems.rb,Rakefile}")
                .filesUnder(directory)
                .isEmpty();
    }

    @Override
    public List<Tool> tools(PlanContext context) {
        var ruby = new Tool("ruby", context.command("ruby", "--version"), RubyProject.GET_RUBY);
        return RubyProject.of(context).gemfile() == null
                ? List.of(ruby)
                : List.of(ruby, new Tool("bundler", context.command("bundle", "--version"), RubyProject.GET_BUNDLER));
    }

    @Override
    public List<Command> install(PlanContext context) {
        return RubyProject.of(context).gemfile() == null ? List.of() : List.of(context.command("bundle", "install"));
    }

    @Override
    public List<Step> plan(PlanContext context) {
        var project = RubyProject.of(context);
        var steps = new ArrayList<Step>();
        var sources = UnitFiles.in(context.directory(), List.of("lib", "app", "config"), "*.rb");
        if (!sources.isEmpty()) steps.add(Step.of(BUILD, StepKind.BUILD, syntaxCheck(context, sources)));
        if (context.has(".rubocop.yml"))
            steps.add(Step.of(StepId.of("ruby", "lint"), StepKind.LINT, RuboCop.action(project)));
        new RubyTests(project).steps().forEach(step -> steps.add(step.after(BUILD)));
        return project.missing()
                .<List<Step>>map(missing ->
                        steps.stream().map(step -> step.doing(missing).after()).toList())
                .orElse(steps);
    }

    /** Finds a syntax error even in a file that no test loads. */
    private static Execution syntaxCheck(PlanContext context, List<String> sources) {
        var script = context.scratch().resolve("codeloop_syntax.rb");
        var list = context.scratch().resolve("sources.txt");
        return Execution.withCompilerLines(context.command("ruby", "-W0", script.toString(), list.toString()))
                .withResource(RubyStack.class, script)
                .withFile(list, String.join("\n", sources));
    }

    @Override
    public Optional<Step> adopt(Command testCommand, PlanContext context) {
        if (!RUBY_PROGRAM.matcher(testCommand.display()).find()) return Optional.empty();
        return Optional.of(Step.of(
                StepId.of("ruby", "test"),
                StepKind.TEST,
                new RubyTests(RubyProject.of(context)).observed(testCommand, "configured")));
    }

    @Override
    public List<ReportParser> reportParsers() {
        return List.of(new RspecJsonParser());
    }

    @Override
    public StackFiles files() {
        return new RubyEcosystem();
    }

    @Override
    public OutsideFiles outsideFiles() {
        return new RubyEcosystem();
    }

    @Override
    public StackTools knownTools() {
        return new RubyEcosystem();
    }
}
