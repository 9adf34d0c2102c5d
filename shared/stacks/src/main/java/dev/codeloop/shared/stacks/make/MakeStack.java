package dev.codeloop.shared.stacks.make;

import dev.codeloop.shared.base.process.Command;
import dev.codeloop.shared.engine.ecosystem.StackFiles;
import dev.codeloop.shared.engine.ecosystem.StackTools;
import dev.codeloop.shared.engine.stack.BuildFiles;
import dev.codeloop.shared.engine.stack.Execution;
import dev.codeloop.shared.engine.stack.Missing;
import dev.codeloop.shared.engine.stack.PlanContext;
import dev.codeloop.shared.engine.stack.Stack;
import dev.codeloop.shared.engine.stack.Step;
import dev.codeloop.shared.engine.stack.StepReading;
import dev.codeloop.shared.engine.stack.Tool;
import dev.codeloop.shared.evidence.run.StepId;
import dev.codeloop.shared.evidence.run.StepKind;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Projects that only a Makefile builds and tests, Automake's among them. */
public final class MakeStack implements Stack {

    private static final StepId BUILD = StepId.of("make", "build");
    private static final String GET_MAKE = "install make, and put it on PATH";
    private static final String AUTOMAKE = "Makefile.am";
    private static final List<String> FILES = List.of("GNUmakefile", "makefile", "Makefile");

    @Override
    public String name() {
        return "make";
    }

    @Override
    public boolean detects(Path directory) {
        return isAutomake(directory) || testTarget(directory).isPresent();
    }

    private static boolean isAutomake(Path directory) {
        return Files.isRegularFile(directory.resolve(AUTOMAKE))
                && Files.isRegularFile(directory.resolve("configure.ac"));
    }

    private static Optional<String> makefile(Path directory) {
        return FILES.stream()
                .flatMap(name -> BuildFiles.read(directory.resolve(name)).stream())
                .findFirst();
    }

    private static Optional<String> testTarget(Path directory) {
        return isAutomake(directory) ? Optional.of("check") : target(directory, "test", "check", "tests");
    }

    /** The first of the names that has a rule. The default goal is never used, since it may install or deploy. */
    private static Optional<String> target(Path directory, String... names) {
        return makefile(directory)
                .flatMap(text -> Stream.of(names)
                        .filter(name -> Pattern.compile(
                                        "(?m)^(?:[^\\s#:=][^#:=\\n]* )?" + name + "(?: [^#:=\\n]*)?:(?!:?=)")
                                .matcher(text)
                                .find())
                        .findFirst());
    }

    @Override
    public boolean includes(Path workspace, Path member) {
        return makefile(member).isPresent();
    }

    @Override
    public boolean isLastResort() {
        return true;
    }

    @Override
    public List<Tool> tools(PlanContext context) {
        return List.of(new Tool("make", context.command("make", "--version"), GET_MAKE));
    }

    @Override
    public List<Command> install(PlanContext context) {
        if (!isAutomake(context.directory()) || makefile(context.directory()).isPresent()) return List.of();
        var configure = context.command("sh", "./configure");
        return context.has("configure")
                ? List.of(configure)
                : List.of(context.command("autoreconf", "--install"), configure);
    }

    @Override
    public List<Step> plan(PlanContext context) {
        var directory = context.directory();
        var preparation = install(context).stream().map(Command::display).collect(Collectors.joining(" && "));
        if (context.environment().find("make").isEmpty())
            return blocked(Missing.toolchain("make is not on PATH", GET_MAKE));
        if (!preparation.isEmpty())
            return blocked(Missing.dependency(
                    "the project is not configured", "run `" + preparation + "`, or verify with --install"));
        var steps = new ArrayList<Step>();
        target(directory, "all", "build")
                .ifPresent(name -> steps.add(Step.of(
                        BUILD,
                        StepKind.BUILD,
                        Execution.of(
                                make(context, name),
                                output -> MakeOutput.missing(output)
                                        .orElseGet(() -> StepReading.of(MakeOutput.findings(output)))))));
        testTarget(directory).ifPresent(name -> {
            var command = make(context, name);
            var filter = context.testFilter();
            if (filter != null) command = command.with("CODELOOP_TEST_FILTER", filter);
            // Make passes the value to a shell, so only plain file names are allowed.
            if (filter != null && isAutomake(directory) && filter.matches("[\\w./ -]+"))
                command = command.plus("TESTS=" + filter);
            steps.add(Step.of(StepId.of("make", "test"), StepKind.TEST, MakeOutput.ofTests(command))
                    .after(BUILD));
        });
        return steps;
    }

    private static List<Step> blocked(Missing missing) {
        return List.of(
                Step.of(BUILD, StepKind.BUILD, missing), Step.of(StepId.of("make", "test"), StepKind.TEST, missing));
    }

    /** Clears the flags of an outer make, which could ignore errors or run nothing. */
    private static Command make(PlanContext context, String target) {
        return context.command("make", target)
                .with("MAKEFLAGS", "")
                .with("GNUMAKEFLAGS", "")
                .with("LANGUAGE", "en");
    }

    @Override
    public Optional<Step> adopt(Command testCommand, PlanContext context) {
        return Optional.of(Step.of(StepId.of("make", "test"), StepKind.TEST, MakeOutput.ofTests(testCommand)));
    }

    @Override
    public StackFiles files() {
        return new MakeEcosystem();
    }

    @Override
    public StackTools knownTools() {
        return new MakeEcosystem();
    }
}
