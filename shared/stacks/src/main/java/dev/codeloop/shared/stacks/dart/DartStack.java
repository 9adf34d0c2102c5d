package dev.codeloop.shared.stacks.dart;

import dev.codeloop.shared.base.json.JsonInput;
import dev.codeloop.shared.base.problem.Problem;
import dev.codeloop.shared.base.process.Command;
import dev.codeloop.shared.base.text.PathNames;
import dev.codeloop.shared.base.text.TextFiles;
import dev.codeloop.shared.engine.ecosystem.OutsideFiles;
import dev.codeloop.shared.engine.ecosystem.StackFiles;
import dev.codeloop.shared.engine.ecosystem.StackTools;
import dev.codeloop.shared.engine.report.ReportParser;
import dev.codeloop.shared.engine.stack.BuildFiles;
import dev.codeloop.shared.engine.stack.Missing;
import dev.codeloop.shared.engine.stack.PlanContext;
import dev.codeloop.shared.engine.stack.SimpleCommand;
import dev.codeloop.shared.engine.stack.Stack;
import dev.codeloop.shared.engine.stack.Step;
import dev.codeloop.shared.engine.stack.Tool;
import dev.codeloop.shared.engine.stack.TraceFormat;
import dev.codeloop.shared.engine.stack.UnitFiles;
import dev.codeloop.shared.evidence.run.StepId;
import dev.codeloop.shared.evidence.run.StepKind;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import tools.jackson.core.JacksonException;
import tools.jackson.dataformat.yaml.YAMLMapper;

/** Dart packages and Flutter apps. */
public final class DartStack implements Stack {

    static final String FILE = "pubspec.yaml";
    private static final Pattern FLUTTER = Pattern.compile("(?m)^[^#\\n]*\\bsdk:\\s*['\"]?flutter\\b");

    @Override
    public String name() {
        return "dart";
    }

    @Override
    public boolean detects(Path directory) {
        return Files.isRegularFile(directory.resolve(FILE));
    }

    private static String pubspec(PlanContext context) {
        return BuildFiles.read(context.directory().resolve(FILE)).orElse("");
    }

    private static String program(PlanContext context) {
        return FLUTTER.matcher(pubspec(context)).find() ? "flutter" : "dart";
    }

    private static String getSdk(String program) {
        return "install the %s SDK, and put %s on PATH".formatted(program.equals("dart") ? "Dart" : "Flutter", program);
    }

    @Override
    public List<Tool> tools(PlanContext context) {
        var program = program(context);
        return List.of(new Tool(program, context.command(program, "--version"), getSdk(program)));
    }

    @Override
    public List<Command> install(PlanContext context) {
        return List.of(context.command(program(context), "pub", "get"));
    }

    @Override
    public List<Step> plan(PlanContext context) {
        var program = program(context);
        var steps = new ArrayList<>(List.of(Analyzer.step(context)));
        if (!UnitFiles.under(context.directory().resolve("test"), "*_test.dart").isEmpty()) {
            var command =
                    context.command(program, "test").plus(program.equals("flutter") ? List.of("--no-pub") : List.of());
            steps.add(Step.of(
                            StepId.of("dart", "test"),
                            StepKind.TEST,
                            new DartTests(context, program).execution(new SimpleCommand(command)))
                    .after(Analyzer.BUILD));
        }
        return missing(context, program)
                .<List<Step>>map(missing ->
                        steps.stream().map(step -> step.doing(missing)).toList())
                .orElse(steps);
    }

    /**
     * The missing SDK or package. This is checked first, since {@code dart test} would download packages by itself. A
     * workspace's packages are resolved at its root.
     */
    private static Optional<Missing> missing(PlanContext context, String program) {
        if (context.environment().find(program).isEmpty())
            return Optional.of(Missing.toolchain(program + " is not on PATH", getSdk(program)));
        var fix = "run `" + program + " pub get`, or verify with --install";
        var resolved = Stream.iterate(
                        context.directory(),
                        folder -> folder != null && folder.startsWith(context.root()),
                        Path::getParent)
                .limit(pubspec(context).matches("(?sm).*^resolution:\\s*workspace.*") ? Long.MAX_VALUE : 1)
                .flatMap(folder -> TextFiles.peek(folder.resolve(".dart_tool/package_config.json")).stream())
                .findFirst();
        if (resolved.isEmpty()) return Optional.of(Missing.dependency("the packages are not fetched", fix));
        return dependencies(context)
                .filter(name -> !resolved.get().contains('"' + name + '"'))
                .findFirst()
                .map(name -> Missing.dependency(name + " is declared in " + FILE + " but not fetched", fix));
    }

    private static Stream<String> dependencies(PlanContext context) {
        try {
            var yaml = YAMLMapper.shared().readTree(pubspec(context));
            return Stream.of("dependencies", "dev_dependencies")
                    .flatMap(key -> yaml.path(key).propertyNames().stream());
        } catch (JacksonException e) {
            int line = e.getLocation() == null ? 1 : Math.max(1, e.getLocation().getLineNr());
            throw new Problem(
                    Problem.Code.BAD_CONFIG,
                    PathNames.relative(context.root(), context.directory().resolve(FILE)) + ":" + line
                            + ": not valid YAML: " + JsonInput.syntaxError(e),
                    "check the indentation and the quotes at or just before that place");
        }
    }

    @Override
    public Optional<Step> adopt(Command testCommand, PlanContext context) {
        return SimpleCommand.of(testCommand, "(dart|flutter) test")
                .map(call -> Step.of(
                        StepId.of("dart", "test"),
                        StepKind.TEST,
                        new DartTests(context, program(context)).execution(call)));
    }

    @Override
    public List<ReportParser> reportParsers() {
        return List.of(new DartJsonParser());
    }

    @Override
    public List<TraceFormat> traceFormats() {
        return List.of(new DartTrace());
    }

    @Override
    public StackFiles files() {
        return new DartEcosystem();
    }

    @Override
    public OutsideFiles outsideFiles() {
        return new DartEcosystem();
    }

    @Override
    public StackTools knownTools() {
        return new DartEcosystem();
    }
}
