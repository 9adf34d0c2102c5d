package dev.codeloop.cli;

import dev.codeloop.evals.Answer;
import dev.codeloop.evals.Happening;
import dev.codeloop.evals.campaign.Campaign;
import dev.codeloop.evals.compare.Baselines;
import dev.codeloop.evals.report.Format;
import dev.codeloop.evals.report.Reported;
import dev.codeloop.evals.trace.Export;
import dev.codeloop.shared.base.problem.Problem;
import dev.codeloop.shared.base.text.Texts;
import dev.codeloop.shared.evidence.project.Preset;
import dev.codeloop.shared.evidence.run.Shard;
import dev.codeloop.shared.operations.call.Invocation;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code codeloop eval} and its subcommands. */
@Command(
        name = "eval",
        description = "Measure agents against each other on a suite of tasks.",
        synopsisSubcommandLabel = "COMMAND",
        subcommands = {
            EvalCommand.Run.class,
            EvalCommand.Report.class,
            EvalCommand.Compare.class,
            EvalCommand.Merge.class,
            EvalCommand.Send.class,
            JudgeCommand.class
        })
final class EvalCommand {
    @Command(name = "run", description = "Make the attempts that are not stored yet, and rank the profiles.")
    static final class Run extends SuiteCommand {
        @Option(names = "--dry-run", description = "Check the suite, and say what would run.")
        boolean dryRun;

        @Option(names = "--fresh", description = "Make every attempt anew.")
        boolean fresh;

        @Option(names = "--retry-crashed", description = "Make anew the attempts whose agent crashed or timed out.")
        boolean retryCrashed;

        @Option(names = "--shard", paramLabel = "I/N", description = "Make one of N parts, for `eval merge` to join.")
        @Nullable
        String shard;

        @Option(
                names = "--concurrency",
                paramLabel = "N",
                description = "Attempts at a time. Default: the suite's, else 1.")
        @Nullable
        Integer concurrency;

        @Option(
                names = "--max-cost",
                paramLabel = "USD",
                description = "Start no agent once this run has spent this much.")
        @Nullable
        Double maxCost;

        @Override
        Answer run(Invocation call, Session session, Consumer<Happening> observer) {
            var options = new Campaign.Options(
                    dryRun, fresh, retryCrashed, shard == null ? null : Shard.parse(shard), concurrency, maxCost);
            return Campaign.run(
                    evaluation(call, session), ProjectCommand.checked(options, Campaign.Options.class), call, observer);
        }
    }

    @Command(name = "report", description = "Score the stored attempts, and show them. Nothing is run.")
    static final class Report extends SuiteCommand {
        @Option(
                names = "--format",
                paramLabel = "FORMAT",
                description = "table, json, markdown, html, junit, csv or svg. Default: by the file's extension.")
        @Nullable
        Format format;

        @Option(names = "--out", paramLabel = "FILE", description = "Where to write it. Default: stdout.")
        @Nullable
        Path out;

        @Override
        Answer run(Invocation call, Session session, Consumer<Happening> observer) {
            if ((common.json || events.jsonl) && out == null && format != null && format != Format.JSON)
                throw new Problem(
                        Problem.Code.BAD_USAGE,
                        "stdout cannot take both JSON and " + Texts.label(format),
                        "add --out FILE, or leave out --json");
            return Reported.of(
                    evaluation(call, session).scoreboard(),
                    format,
                    out == null ? null : session.workingDirectory().resolve(out).normalize());
        }
    }

    @Command(name = "compare", description = "Find regressions against a baseline, and exit with 1 if there is one.")
    static final class Compare extends SuiteCommand {
        @Option(
                names = "--baseline",
                paramLabel = "FILE|PROFILE",
                description = "A report in JSON, or a profile to hold the others against. Default: the results before.")
        @Nullable
        String baseline;

        @Option(
                names = "--tolerance",
                paramLabel = "LEVEL",
                description = "lenient, standard or strict. Default: standard.")
        Preset tolerance = Preset.STANDARD;

        @Override
        Answer run(Invocation call, Session session, Consumer<Happening> observer) {
            var evaluation = evaluation(call, session);
            return new Baselines(evaluation.suite(), evaluation.filter(), evaluation.judging())
                    .compare(baseline, session.workingDirectory(), tolerance);
        }
    }

    @Command(name = "merge", description = "Take in the attempts that shards made elsewhere.")
    static final class Merge extends SuiteCommand {
        @Parameters(
                index = "1..*",
                arity = "1..*",
                paramLabel = "DIR",
                description = "A folder with stores anywhere under it.")
        List<Path> folders = new ArrayList<>();

        @Override
        Answer run(Invocation call, Session session, Consumer<Happening> observer) {
            return evaluation(call, session)
                    .merge(folders.stream()
                            .map(session.workingDirectory()::resolve)
                            .toList());
        }
    }

    @Command(name = "export", description = "Send the stored attempts as traces, over OTLP.")
    static final class Send extends SuiteCommand {
        @Option(
                names = "--endpoint",
                paramLabel = "URL",
                description = "The collector's address. Default: OTEL_EXPORTER_OTLP_ENDPOINT.")
        @Nullable
        String endpoint;

        @Override
        Answer run(Invocation call, Session session, Consumer<Happening> observer) {
            var evaluation = evaluation(call, session);
            return Export.send(evaluation.slots(), evaluation.judging(), endpoint, call);
        }
    }
}
