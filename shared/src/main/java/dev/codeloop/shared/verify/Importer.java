package dev.codeloop.shared.verify;

import dev.codeloop.shared.artifact.FindingCounts;
import dev.codeloop.shared.artifact.Manifest;
import dev.codeloop.shared.artifact.RunFile;
import dev.codeloop.shared.artifact.RunStore;
import dev.codeloop.shared.artifact.Selection;
import dev.codeloop.shared.artifact.StoredRun;
import dev.codeloop.shared.artifact.TreeRecord;
import dev.codeloop.shared.problem.Problem;
import dev.codeloop.shared.process.Exit;
import dev.codeloop.shared.process.Redactor;
import dev.codeloop.shared.report.Report;
import dev.codeloop.shared.report.ReportFormats;
import dev.codeloop.shared.report.ReportSource;
import dev.codeloop.shared.stack.Reading;
import dev.codeloop.shared.stack.StepKind;
import dev.codeloop.shared.text.Digests;
import dev.codeloop.shared.text.PathNames;
import dev.codeloop.shared.text.Texts;
import dev.codeloop.shared.verify.plan.ForeignReports;
import dev.codeloop.shared.workspace.Footprint;
import dev.codeloop.shared.workspace.Workspace;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Makes a run of reports that something else wrote. Nothing ties them to the tree, so the run is marked as imported. */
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
            reports.add(ForeignReports.fitted(parser.parse(source), file, project.root()));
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
            var ending = Footprint.Ending.ofOthersResults("the reports were imported", Set.copyOf(untracked));
            return new Conclusion(workspace, run)
                    .store(
                            outcomes,
                            new TreeRecord(snapshot.files(), untracked, List.of()),
                            workspace.baseIfReadable(null),
                            false,
                            directory -> workspace.inputs().footprint(directory, ending));
        }
    }

    private StepOutcome outcome(StepKind kind, Report report, ReportedPaths paths) {
        // There was no command, so the exit code is the one that agrees with the report.
        var exit = new Exit.Code(
                report.hasFailedTest() || FindingCounts.of(report.findings()).error() > 0 ? 1 : 0);
        var verdict = StepJudge.judge(kind, exit, Reading.of(report), report);
        var recorder = new Recorder(
                "import:" + Texts.label(kind),
                workspace.project().root(),
                workspace.project().root(),
                test -> List.of(),
                Redactor.of(workspace.environment()),
                path -> paths.resolve(path, ""));
        return recorder.outcome(kind, verdict, report, Recorder.Ran.NOTHING);
    }

    private static String digest(Path file) {
        try {
            return Digests.sha256(file);
        } catch (IOException e) {
            throw Problem.io("read", file, e);
        }
    }
}
