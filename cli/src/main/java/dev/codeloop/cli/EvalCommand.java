package dev.codeloop.cli;

import static dev.codeloop.cli.CliCommand.command;

import dev.codeloop.evals.Answer;
import dev.codeloop.evals.ProgressEvent;
import dev.codeloop.evals.campaign.Campaign;
import dev.codeloop.evals.campaign.Evaluation;
import dev.codeloop.evals.compare.Baselines;
import dev.codeloop.evals.input.YamlLocation;
import dev.codeloop.evals.report.Format;
import dev.codeloop.evals.report.Reported;
import dev.codeloop.evals.suite.Filter;
import dev.codeloop.evals.trace.Export;
import dev.codeloop.shared.base.option.Flag;
import dev.codeloop.shared.base.option.PathLookup;
import dev.codeloop.shared.base.option.Positional;
import dev.codeloop.shared.base.problem.Problem;
import dev.codeloop.shared.base.text.Texts;
import dev.codeloop.shared.evidence.project.Preset;
import dev.codeloop.shared.operations.call.Invocation;
import java.nio.file.Path;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** {@code codeloop eval}. */
final class EvalCommand {
    record SuiteFile(
            @Positional(label = "SUITE", help = "The suite's YAML file.")
            Path suite) {}

    record StoreOptions(
            @Flag(
                    label = "DIR",
                    path = PathLookup.WORKING_DIRECTORY,
                    help = "Where attempts are kept. Default: artifacts/runs/evals of the project around the suite.")
            @Nullable
            Path store) {}

    record ReportOptions(
            @Flag(help = "table, json, markdown, html, junit, csv or svg. Default: by the file's extension.") @Nullable
            Format format,

            @Flag(label = "FILE", path = PathLookup.WORKING_DIRECTORY, help = "Where to write it. Default: stdout.")
            @Nullable
            Path out) {}

    record CompareOptions(
            @Flag(
                    label = "FILE|PROFILE",
                    help = "A report in JSON, or a profile to hold the others against. Default: the results before.")
            @Nullable
            String baseline,

            @Flag(label = "LEVEL", defaultValue = "standard", help = "lenient, standard or strict.")
            Preset tolerance) {}

    record MergeOptions(
            @Positional(label = "DIR", help = "A folder with stores anywhere under it.")
            List<Path> folders) {}

    record ExportOptions(
            @Flag(label = "URL", help = "The collector's address. Default: OTEL_EXPORTER_OTLP_ENDPOINT.") @Nullable
            String endpoint) {}

    /** What every command about a suite is given. */
    private record SuiteCall(
            YamlLocation file, ParsedCommand parsed, Invocation call, Consumer<ProgressEvent> observer) {
        Evaluation evaluation() {
            var store = parsed.options(StoreOptions.class).store();
            return Evaluation.open(
                    file, call.project(), store == null ? null : store.normalize(), parsed.options(Filter.class));
        }

        Path workingDirectory() {
            return parsed.process().workingDirectory();
        }
    }

    private EvalCommand() {}

    static CliCommand create() {
        return command("eval", "Measure agents against each other on a suite of tasks.")
                .withSubcommands(
                        onSuite(
                                command("run", "Make the attempts that are not stored yet, and rank the profiles."),
                                Campaign.Options.class,
                                (options, suite) ->
                                        Campaign.run(suite.evaluation(), options, suite.call(), suite.observer())),
                        onSuite(
                                command("report", "Score the stored attempts, and show them. Nothing is run."),
                                ReportOptions.class,
                                EvalCommand::report),
                        onSuite(
                                command(
                                        "compare",
                                        "Find regressions against a baseline, and exit with 1 if there is one."),
                                CompareOptions.class,
                                EvalCommand::compare),
                        onSuite(
                                command("merge", "Take in the attempts that shards made elsewhere."),
                                MergeOptions.class,
                                EvalCommand::merge),
                        onSuite(
                                command("export", "Send the stored attempts as traces, over OTLP."),
                                ExportOptions.class,
                                EvalCommand::export),
                        JudgeCommand.create());
    }

    /** A command about a suite, or a part of one. Its project is the one around the suite's file. */
    private static <O extends Record> CliCommand onSuite(
            CliCommand command, Class<O> options, BiFunction<O, SuiteCall, Answer> work) {
        return command.withProgress()
                .takes(SuiteFile.class)
                .takes(Filter.class)
                .takes(StoreOptions.class)
                .takes(options)
                .runsOnProject(parsed -> {
                    var file = YamlLocation.open(
                            parsed.process().workingDirectory(),
                            parsed.options(SuiteFile.class).suite());
                    var call = parsed.invocationAround(file.folder());
                    return AnswerRunner.run(
                            parsed,
                            call,
                            observer ->
                                    work.apply(parsed.options(options), new SuiteCall(file, parsed, call, observer)));
                });
    }

    private static Answer report(ReportOptions options, SuiteCall suite) {
        var format = options.format();
        boolean json = suite.parsed().wantsJson() || suite.parsed().wantsJsonLines();
        if (json && options.out() == null && format != null && format != Format.JSON)
            throw new Problem(
                    Problem.Code.BAD_USAGE,
                    "stdout cannot take both JSON and " + Texts.label(format),
                    "add --out FILE, or leave out --json");
        return Reported.of(
                suite.evaluation().scoreboard(),
                format,
                options.out() == null ? null : options.out().normalize());
    }

    private static Answer compare(CompareOptions options, SuiteCall suite) {
        var evaluation = suite.evaluation();
        return new Baselines(evaluation.suite(), evaluation.filter(), evaluation.judging())
                .compare(options.baseline(), suite.workingDirectory(), options.tolerance());
    }

    private static Answer merge(MergeOptions options, SuiteCall suite) {
        return suite.evaluation()
                .merge(options.folders().stream()
                        .map(suite.workingDirectory()::resolve)
                        .toList());
    }

    private static Answer export(ExportOptions options, SuiteCall suite) {
        var evaluation = suite.evaluation();
        return Export.send(evaluation.slots(), evaluation.judging(), options.endpoint(), suite.call());
    }
}
