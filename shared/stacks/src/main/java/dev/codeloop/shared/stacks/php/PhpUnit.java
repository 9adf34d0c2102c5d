package dev.codeloop.shared.stacks.php;

import dev.codeloop.sdk.TestCase;
import dev.codeloop.shared.base.process.Command;
import dev.codeloop.shared.base.text.Glob;
import dev.codeloop.shared.base.text.PathNames;
import dev.codeloop.shared.base.text.ShellWords;
import dev.codeloop.shared.engine.stack.Execution;
import dev.codeloop.shared.engine.stack.SimpleCommand;
import dev.codeloop.shared.engine.stack.Step;
import dev.codeloop.shared.engine.stack.UnitFiles;
import dev.codeloop.shared.evidence.run.StepId;
import dev.codeloop.shared.evidence.run.StepKind;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** PHPUnit, and Pest and Laravel's {@code artisan test}, which take its options. */
record PhpUnit(Composer composer) {

    static final String RUNNERS = "(simple-)?phpunit(\\.phar)?|pest|paratest|artisan test";
    static final Glob CONFIGURATION = Glob.of("phpunit.{xml,xml.dist,dist.xml}");
    private static final Pattern PEST = Pattern.compile("(^|[\\s/\\\\])pest(\\s|$)");
    private static final Pattern NOT_A_CHECK = Pattern.compile(
            " (--watch|--dirty|--retry|--update-snapshots|-d --update-snapshots|@additional_args|@no_additional_args)\\b");
    private static final Pattern PARALLEL_ARTISAN = Pattern.compile("artisan test\\b.*\\s(--parallel|-p)(\\s|$)");
    private static final String NO_IMPACT_ANALYSIS = "--no-tia";
    private static final String PUTENV = "@putenv ";

    static boolean isConfigured(Path directory) {
        return !CONFIGURATION.filesUnder(directory).isEmpty();
    }

    List<Step> steps() {
        var calls = scripted();
        if (!calls.isEmpty()) {
            return IntStream.range(0, calls.size())
                    .mapToObj(index -> {
                        var name = index == 0 ? "test" : "test-" + (index + 1);
                        return Step.of(StepId.of("php", name), StepKind.TEST, execution(calls.get(index), name));
                    })
                    .toList();
        }
        var context = composer.context();
        var folders = Stream.of("tests", "test")
                .filter(folder -> !UnitFiles.in(context.directory(), List.of(folder), "*Test.php")
                        .isEmpty())
                .limit(1)
                .toList();
        boolean configured = isConfigured(context.directory());
        if (!configured && folders.isEmpty()) return List.of();
        var action = runner().<Step.Action>map(
                        runner -> execution(new SimpleCommand(configured ? runner : runner.plus(folders)), "test"));
        return List.of(
                Step.of(StepId.of("php", "test"), StepKind.TEST, action.orElse(composer.lacking("phpunit/phpunit"))));
    }

    private Optional<Command> runner() {
        if (usesPest()) return composer.program("pest");
        return composer.program("phpunit").or(() -> composer.program("simple-phpunit"));
    }

    private boolean usesPest() {
        return composer.packages().contains("pestphp/pest");
    }

    /**
     * The test script's lines that call a runner. Only those run: Composer would pass our options to every line, and
     * some lines rewrite files.
     */
    private List<SimpleCommand> scripted() {
        var context = composer.context();
        var lines = Stream.of("test", "tests", "phpunit")
                .map(composer::script)
                .filter(found -> !found.isEmpty())
                .findFirst()
                .orElse(List.of());
        var variables = new HashMap<>(Map.of("PATH", context.environment().pathStartingWith(composer.programs())));
        var calls = new ArrayList<SimpleCommand>();
        for (var line : lines) {
            if (line.startsWith(PUTENV) && line.contains("="))
                variables.put(
                        line.substring(PUTENV.length(), line.indexOf('=')).strip(),
                        line.substring(line.indexOf('=') + 1));
            var words = Command.shell(
                            context.directory(),
                            NOT_A_CHECK
                                    .matcher(line.replaceFirst("^@php ", "php "))
                                    .replaceAll(""))
                    .words();
            if (line.startsWith("@php ") || !line.startsWith("@"))
                SimpleCommand.of(new Command(words, context.directory(), variables), RUNNERS)
                        .ifPresent(calls::add);
        }
        return calls.stream().distinct().toList();
    }

    Execution execution(SimpleCommand call, String name) {
        var context = composer.context();
        var report = context.scratch().resolve(name + ".xml");
        var options = new ArrayList<>(List.of("--log-junit", report.toString()));
        var line = call.command().display();
        // With --ci, Pest ignores ->only().
        if (PEST.matcher(line).find() || (usesPest() && line.contains("artisan test"))) {
            options.add("--ci");
            if (hasImpactAnalysis() && !line.contains(NO_IMPACT_ANALYSIS)) options.add(NO_IMPACT_ANALYSIS);
        }
        // From version 10 on, PHPUnit fails a run that is given an option twice.
        var rest = bypassingArtisan(call).without("--log-junit");
        if (context.testFilter() != null) {
            options.add("--filter=" + context.testFilter());
            rest = rest.without("--filter");
        }
        return Execution.of(Composer.withOwnOutput(rest.plus(options)), output -> PhpUnitReport.read(output, report))
                .rerunBy(test -> rerun(test, line));
    }

    /**
     * Whether Pest has test impact analysis, which reports cached results as this run's. Older versions reject the
     * option that turns it off.
     */
    private boolean hasImpactAnalysis() {
        return composer.installedFile("pestphp/pest/src/Plugins/Tia.php").contains(NO_IMPACT_ANALYSIS);
    }

    /** Calls Pest directly, since a parallel {@code artisan test} rejects Pest's own options. */
    private SimpleCommand bypassingArtisan(SimpleCommand call) {
        if (!usesPest() || !PARALLEL_ARTISAN.matcher(call.command().display()).find()) return call;
        var pest = PathNames.relative(
                composer.context().directory(), composer.programs().resolve("pest"));
        return call.replacing("(\\./)?artisan test\\b", ShellWords.quote(pest))
                .replacing("\\s--(no-)?ansi\\b", "")
                .without("--env");
    }

    private List<String> rerun(TestCase test, String line) {
        var place = test.location();
        var runner = runner();
        if (place == null || runner.isEmpty()) return List.of();
        var directory = composer.context().directory();
        var settings = Pattern.compile(" (-c|--configuration|--bootstrap)[ =]([\\w./-]+)")
                .matcher(line)
                .results()
                .flatMap(option -> Stream.of(option.group(1), option.group(2)))
                .toList();
        var file = PathNames.fromTool(directory, directory, place.file());
        var command = runner.get().plus(settings);
        if (test.name().equals(test.suite())) return command.plus(file).words();
        var name = test.name().replaceAll("[\\\\.+*?()|\\[\\]{}^$/]", "\\\\$0");
        return command.plus("--filter", usesPest() ? name : "/::" + name + "$/", file)
                .words();
    }
}
