package dev.codeloop.shared.stacks.dart;

import dev.codeloop.sdk.Finding;
import dev.codeloop.sdk.Location;
import dev.codeloop.sdk.Severity;
import dev.codeloop.shared.engine.report.Numbers;
import dev.codeloop.shared.engine.stack.Execution;
import dev.codeloop.shared.engine.stack.Phases;
import dev.codeloop.shared.engine.stack.PlanContext;
import dev.codeloop.shared.engine.stack.Step;
import dev.codeloop.shared.engine.stack.StepOutput;
import dev.codeloop.shared.engine.stack.StepReading;
import dev.codeloop.shared.evidence.report.Report;
import dev.codeloop.shared.evidence.run.StepId;
import dev.codeloop.shared.evidence.run.StepKind;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;

/** One run of {@code dart analyze}. Its compile errors count as the build step, and the rest as lint. */
final class Analyzer {

    static final StepId BUILD = StepId.of("dart", "build");
    private static final Pattern LINE = Pattern.compile(
            "(?m)^(ERROR|WARNING|INFO)\\|(\\w+)\\|(\\w+)\\|(.+?)\\|(\\d{1,9})\\|(\\d{1,9})\\|\\d+\\|(.*)$");

    private Analyzer() {}

    static Step step(PlanContext context) {
        var execution = Execution.of(
                context.command("dart", "analyze", "--format=machine"),
                output -> StepReading.of(Report.ofFindings(findings(output, true))));
        return Step.of(BUILD, StepKind.BUILD, execution.inPhases(new Phases(List.of(), Analyzer::phases)));
    }

    private static List<Phases.Phase> phases(StepOutput output) {
        var lint = findings(output, false);
        boolean lintFailed =
                !output.succeeded() && lint.stream().anyMatch(finding -> finding.severity() == Severity.ERROR);
        boolean buildFailed = !findings(output, true).isEmpty() || (!output.succeeded() && !lintFailed);
        return List.of(
                new Phases.Phase(
                        BUILD, StepKind.BUILD, buildFailed ? Phases.State.FAILED : Phases.State.FINISHED, List.of()),
                new Phases.Phase(
                        StepId.of("dart", "lint"),
                        StepKind.LINT,
                        lintFailed
                                ? Phases.State.FAILED
                                : buildFailed ? Phases.State.UNFINISHED : Phases.State.FINISHED,
                        lint));
    }

    /** The analyzer fails on a warning and passes on an info, so those become an error and a warning. */
    private static List<Finding> findings(StepOutput output, boolean ofCompiler) {
        return LINE.matcher(output.logText())
                .results()
                .filter(line -> ofCompiler
                        == (line.group(1).equals("ERROR") && line.group(2).endsWith("_ERROR")))
                .map(line -> new Finding(
                        line.group(1).equals("INFO") ? Severity.WARNING : Severity.ERROR,
                        unescaped(line.group(7)),
                        line.group(3).toLowerCase(Locale.ROOT),
                        new Location(
                                unescaped(line.group(4)), Numbers.whole(line.group(5)), Numbers.whole(line.group(6)))))
                .toList();
    }

    private static String unescaped(String field) {
        return field.replaceAll("\\\\([\\\\|])", "$1");
    }
}
