package dev.codeloop.shared.stacks.php;

import dev.codeloop.shared.base.process.Command;
import dev.codeloop.shared.base.text.Glob;
import dev.codeloop.shared.base.text.PathNames;
import dev.codeloop.shared.base.text.TextFiles;
import dev.codeloop.shared.engine.ecosystem.OutsideFiles;
import dev.codeloop.shared.engine.ecosystem.StackFiles;
import dev.codeloop.shared.engine.ecosystem.StackTools;
import dev.codeloop.shared.engine.format.CheckstyleParser;
import dev.codeloop.shared.engine.stack.Execution;
import dev.codeloop.shared.engine.stack.Missing;
import dev.codeloop.shared.engine.stack.PlanContext;
import dev.codeloop.shared.engine.stack.SimpleCommand;
import dev.codeloop.shared.engine.stack.Stack;
import dev.codeloop.shared.engine.stack.Step;
import dev.codeloop.shared.engine.stack.StepReading;
import dev.codeloop.shared.engine.stack.Tool;
import dev.codeloop.shared.engine.stack.UnitFiles;
import dev.codeloop.shared.evidence.run.StepId;
import dev.codeloop.shared.evidence.run.StepKind;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/** PHP projects: a syntax check, PHPStan where it is configured, and PHPUnit or Pest. */
public final class PhpStack implements Stack {

    private static final StepId BUILD = StepId.of("php", "build");
    private static final String GET_PHP = "install PHP, and put it on PATH";
    private static final Glob PHPSTAN_CONFIGURATION = Glob.of("{.phpstan,phpstan}.{neon,neon.dist,dist.neon}");

    @Override
    public String name() {
        return "php";
    }

    /** Needs PHP files too, since libraries in other languages have a {@code composer.json} just to be published. */
    @Override
    public boolean detects(Path directory) {
        return PhpUnit.isConfigured(directory)
                || (Files.isRegularFile(directory.resolve(Composer.FILE))
                        && (!Glob.of("*.php").filesUnder(directory).isEmpty()
                                || !UnitFiles.in(directory, List.of("src", "app", "lib", "tests", "test"), "*.php")
                                        .isEmpty()));
    }

    /** The root's configuration runs the tests of the packages that it names. */
    @Override
    public boolean includes(Path workspace, Path member) {
        var top = PathNames.relative(workspace, member).replaceFirst("/.*", "");
        var named = Pattern.compile("<directory[^>]*>(\\./)?(%s/\\*|%s[/<])"
                .formatted(Pattern.quote(top), Pattern.quote(PathNames.relative(workspace, member))));
        return PhpUnit.CONFIGURATION.filesUnder(workspace).stream()
                .anyMatch(file -> named.matcher(TextFiles.peek(file)
                                .orElse("")
                                .replaceFirst("(?s)<(source|coverage|filter)\\b.*</\\1>", ""))
                        .find());
    }

    @Override
    public List<Tool> tools(PlanContext context) {
        var php = new Tool("php", context.command("php", "--version"), GET_PHP);
        return context.has(Composer.FILE)
                ? List.of(
                        php,
                        new Tool(
                                "composer",
                                context.command("composer", "--version", "--no-interaction"),
                                "install Composer"))
                : List.of(php);
    }

    @Override
    public List<Command> install(PlanContext context) {
        return context.has(Composer.FILE)
                ? List.of(context.command("composer", "install", "--no-interaction"))
                : List.of();
    }

    @Override
    public List<Step> plan(PlanContext context) {
        var composer = Composer.read(context);
        var steps = new ArrayList<Step>();
        var sources = UnitFiles.in(context.directory(), List.of("src", "app", "lib"), "*.php");
        if (!sources.isEmpty()) steps.add(Step.of(BUILD, StepKind.BUILD, syntaxCheck(context, sources)));
        if (!PHPSTAN_CONFIGURATION.filesUnder(context.directory()).isEmpty())
            steps.add(Step.of(StepId.of("php", "types"), StepKind.LINT, phpStan(composer))
                    .after(BUILD));
        new PhpUnit(composer).steps().forEach(step -> steps.add(step.after(BUILD)));
        var missing = context.environment().find("php").isEmpty()
                ? Optional.of(Missing.toolchain("php is not on PATH", GET_PHP))
                : composer.missing();
        return missing.<List<Step>>map(lack ->
                        steps.stream().map(step -> step.doing(lack).after()).toList())
                .orElse(steps);
    }

    /** Finds a syntax error even in a file that no test loads. */
    private static Execution syntaxCheck(PlanContext context, List<String> sources) {
        var script = context.scratch().resolve("codeloop_syntax.php");
        var list = context.scratch().resolve("sources.txt");
        return Execution.withCompilerLines(context.command("php", script.toString(), list.toString()))
                .withResource(PhpStack.class, script)
                .withFile(list, String.join("\n", sources));
    }

    private static Step.Action phpStan(Composer composer) {
        var program = composer.program("phpstan");
        if (program.isEmpty()) return composer.lacking("phpstan/phpstan");
        var command = program.get().plus("analyse", "--no-progress", "--no-interaction", "--error-format=checkstyle");
        return Execution.of(Composer.withOwnOutput(command), output -> {
                    var parser = new CheckstyleParser();
                    if (parser.recognises(output.printed().head()))
                        return StepReading.of(parser.parse(output.printed()));
                    return Composer.unsuitablePlatform(output)
                            .orElse(new StepReading.NoReport("PHPStan printed no report"));
                })
                .keeping(Execution.Keep.STDOUT);
    }

    @Override
    public Optional<Step> adopt(Command testCommand, PlanContext context) {
        return SimpleCommand.of(testCommand, PhpUnit.RUNNERS)
                .map(call -> Step.of(
                        StepId.of("php", "test"),
                        StepKind.TEST,
                        new PhpUnit(Composer.read(context)).execution(call, "configured")));
    }

    @Override
    public StackFiles files() {
        return new PhpEcosystem();
    }

    @Override
    public OutsideFiles outsideFiles() {
        return new PhpEcosystem();
    }

    @Override
    public StackTools knownTools() {
        return new PhpEcosystem();
    }
}
