package dev.codeloop.shared.engine.verify;

import dev.codeloop.shared.base.problem.Problem;
import dev.codeloop.shared.base.process.Exit;
import dev.codeloop.shared.base.process.Redactor;
import dev.codeloop.shared.base.text.Digests;
import dev.codeloop.shared.base.text.PathNames;
import dev.codeloop.shared.engine.plan.ExternalReports;
import dev.codeloop.shared.engine.report.ReportSource;
import dev.codeloop.shared.engine.stack.ReportFormats;
import dev.codeloop.shared.engine.stack.StepReading;
import dev.codeloop.shared.engine.workspace.Footprint;
import dev.codeloop.shared.engine.workspace.Workspace;
import dev.codeloop.shared.evidence.report.Report;
import dev.codeloop.shared.evidence.run.FindingCounts;
import dev.codeloop.shared.evidence.run.Manifest;
import dev.codeloop.shared.evidence.run.RunFile;
import dev.codeloop.shared.evidence.run.RunStore;
import dev.codeloop.shared.evidence.run.Selection;
import dev.codeloop.shared.evidence.run.StepId;
import dev.codeloop.shared.evidence.run.StepKind;
import dev.codeloop.shared.evidence.run.StoredRun;
import dev.codeloop.shared.evidence.run.TreeRecord;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Creates a run from reports that CodeLoop did not produce. Nothing ties them to the tree, so the run is marked as
 * imported.
 */
public record Importer(Workspace workspace) {
    /** A line of {@code imports.json}. */
    record Source(String path, String format, String sha256) {}

    /** @throws Problem if a report cannot be read; no run is stored then */
    public StoredRun importFiles(List<Path> files) {
        var project = workspace.project();
        var sources = new ArrayList<Source>();
        var reports = new ArrayList<Report>();
        for (var file : files) {
            var source = new ReportSource(file, PathNames.relative(project.root(), file));
            var parser = ReportFormats.parserOf(source);
            reports.add(ExternalReports.complete(parser.parse(source), file, project.root()));
            sources.add(new Source(source.name(), parser.format(), digest(file)));
        }
        var snapshot = workspace.tree();
        var paths = new ReportedPaths(snapshot.files().keySet());
        var report = Report.merge(reports);
        try (var run = new RunStore(project).begin(Manifest.IMPORT, Selection.WHOLE)) {
            var untracked = sources.stream()
                    .map(Source::path)
                    .filter(path -> !snapshot.tracked().contains(path))
                    .toList();
            run.update(manifest -> manifest.describing(workspace.source(untracked), Map.of()));
            run.write(RunFile.IMPORTS, sources);
            var outcomes = new ArrayList<StepOutcome>();
            if (!report.findings().isEmpty())
                outcomes.add(outcome(StepKind.LINT, Report.ofFindings(report.findings()), paths));
            outcomes.add(outcome(StepKind.TEST, report.withFindings(List.of()), paths));
            var ending = Footprint.Ending.ofExternalResults("the reports were imported", Set.copyOf(untracked));
            return new RunFinisher(workspace, run)
                    .store(
                            outcomes,
                            new TreeRecord(snapshot.files(), untracked, List.of()),
                            workspace.baseIfReadable(null),
                            false,
                            directory -> workspace.inputs().footprint(directory, ending));
        }
    }

    private StepOutcome outcome(StepKind kind, Report report, ReportedPaths paths) {
        // No command ran, so use the exit code that agrees with the report.
        var exit = new Exit.Code(
                report.hasFailedTest() || FindingCounts.of(report.findings()).error() > 0 ? 1 : 0);
        var verdict = StepJudge.judge(kind, exit, StepReading.of(report), report);
        var recorder = new StepRecorder(
                StepId.imported(kind),
                workspace.project().root(),
                workspace.project().root(),
                test -> List.of(),
                Redactor.of(workspace.environment()),
                path -> paths.resolve(path, ""));
        return recorder.outcome(kind, verdict, report, StepRecorder.Ran.NOTHING);
    }

    private static String digest(Path file) {
        try {
            return Digests.sha256(file);
        } catch (IOException e) {
            throw Problem.io("read", file, e);
        }
    }
}
