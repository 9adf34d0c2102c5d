package dev.codeloop.shared.engine.verify;

import dev.codeloop.shared.base.problem.Problem;
import dev.codeloop.shared.base.process.Exit;
import dev.codeloop.shared.base.process.ProcessRunner;
import dev.codeloop.shared.base.process.Redactor;
import dev.codeloop.shared.base.process.Scratch;
import dev.codeloop.shared.base.text.PathNames;
import dev.codeloop.shared.engine.report.ReportSource;
import dev.codeloop.shared.engine.stack.Execution;
import dev.codeloop.shared.engine.stack.Missing;
import dev.codeloop.shared.engine.stack.Step;
import dev.codeloop.shared.engine.stack.StepOutput;
import dev.codeloop.shared.engine.stack.StepReading;
import dev.codeloop.shared.evidence.report.Report;
import dev.codeloop.shared.evidence.run.RunWriter;
import dev.codeloop.shared.evidence.run.StepKind;
import dev.codeloop.shared.evidence.run.StepStatus;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** Runs one step: writes its support files, runs its command, reads the results and gets the verdict. */
record StepRunner(
        Path root, Path scratch, RunWriter run, ProcessRunner processes, Redactor redactor, Consumer<RunEvent> events) {
    /** One outcome, or one for each step that the command carries out. */
    List<StepOutcome> run(Step step) {
        if (step.action() instanceof Missing missing)
            return List.of(StepOutcome.notRun(step, StepJudge.missing(missing)));
        var log = run.newLog(step.id().text());
        try {
            var execution = (Execution) step.action();
            return new StepRunner(
                            root,
                            scratch,
                            run,
                            processes,
                            redactor.with(execution.command().variables()),
                            events)
                    .execute(step, execution, log);
        } catch (IOException e) {
            requireRoom(step);
            throw Problem.io(
                    "write the output of " + step.id() + " to",
                    run.directory().path().resolve(log),
                    e);
        }
    }

    /** Reports a full temporary folder, where a step keeps its support files, its report and its spool file. */
    private void requireRoom(Step step) {
        try {
            Scratch.requireRoomIn(scratch);
        } catch (IOException e) {
            throw Problem.inTemporaryFolder("write the files of " + step.id(), e);
        }
    }

    private List<StepOutcome> execute(Step step, Execution execution, String log) throws IOException {
        var logFile = run.directory().path().resolve(log);
        var spool = scratch.resolve(logFile.getFileName());
        var outputs = prepare(execution, Path.of(spool + ".out"));
        var command = outputs.command();
        var watch = new ReportWatcher(command.directory(), execution.reportGlobs());

        var ownCoverage = step.kind() == StepKind.TEST
                ? Optional.of(new ProjectCoverageReports(command.directory()))
                : Optional.<ProjectCoverageReports>empty();
        events.accept(new RunEvent.StepStarted(
                step.id(), StepRecorder.of(step.id(), root, execution, redactor).shown(command)));
        long started = System.nanoTime();
        var capture = new StepCapture(
                logFile,
                spool,
                execution.keeps(),
                redactor,
                line -> events.accept(new RunEvent.Output(step.id(), line)));
        Exit exit;
        try (capture) {
            exit = processes.run(command, execution.timeout(), capture.stdout(), capture.stderr());
        }
        long millis = TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - started);

        var written = watch.written().stream()
                .map(file -> new ReportSource(file, PathNames.relative(root, file)))
                .toList();
        var logSource = new ReportSource(logFile, run.directory().shown(log));
        var printed = execution.keeps() == Execution.Keep.LOG_ONLY
                ? logSource
                : new ReportSource(spool, "the output of " + step.id());
        var output = new StepOutput(exit instanceof Exit.Code code ? code.value() : -1, printed, logSource, written);
        var shares = capture.overflow()
                .map(reason -> StepShare.of(step, exit, new StepReading.NoReport(reason), List.of()))
                .orElseGet(() -> read(step, execution, exit, output));
        // A tool that could not write its report gives errors that look like the project's fault, so check for a full
        // disk.
        if (exit instanceof Exit.Code
                && shares.stream().anyMatch(share -> share.verdict(shares).status() != StepStatus.PASS))
            requireRoom(step);
        Files.deleteIfExists(spool);

        var outcomes = new ArrayList<StepOutcome>();
        for (var share : shares) {
            boolean own = share.id().equals(step.id());
            var report = share.report();
            var verdict = share.verdict(shares);
            if (own && ownCoverage.isPresent())
                report = Report.merge(
                        List.of(report, Report.ofCoverage(ownCoverage.get().read())));
            try {
                if (own && exit instanceof Exit.Code) report = withOutputs(report, outputs, log);
            } catch (Problem broken) {
                if (verdict.status() != StepStatus.FAIL) verdict = StepJudge.invalid(broken.message());
            }
            var ran = new StepRecorder.Ran(
                    command,
                    share.exit() instanceof Exit.Code code ? code.value() : null,
                    own ? millis : 0,
                    log,
                    share.reading() instanceof StepReading.ExitCodeOnly,
                    Stream.concat(
                                    written.stream().map(ReportSource::file),
                                    ownCoverage.stream().flatMap(found -> found.written().stream()))
                            .map(file -> PathNames.relative(root, file))
                            .toList());
            outcomes.add(
                    StepRecorder.of(share.id(), root, execution, redactor).outcome(share.kind(), verdict, report, ran));
        }
        return outcomes;
    }

    private OutputFolder prepare(Execution execution, Path defaultOutputs) throws IOException {
        for (var file : execution.supportFiles().entrySet()) {
            Files.createDirectories(file.getKey().getParent());
            Files.writeString(file.getKey(), file.getValue());
        }
        var chosen = execution.command().variables().get(Execution.OUTPUT_DIR);
        var outputs = Files.createDirectories(chosen == null ? defaultOutputs : Path.of(chosen));
        return new OutputFolder(
                outputs,
                execution
                        .command()
                        .with(Execution.OUTPUT_DIR, outputs.toString())
                        .with("CODELOOP_RUN_ID", run.directory().id()));
    }

    private static List<StepShare> read(Step step, Execution execution, Exit exit, StepOutput output) {
        if (exit instanceof Exit.Cancelled || exit instanceof Exit.NotStarted) {
            return StepShare.of(step, exit, new StepReading.NoReport("the command did not run to its end"), List.of());
        }
        try {
            return StepShare.of(
                    step,
                    exit,
                    execution.reader().read(output),
                    execution.phases().reader().apply(output));
        } catch (Problem unreadable) {
            return StepShare.of(step, exit, StepReading.of(Report.EMPTY.withGap(unreadable.message())), List.of());
        }
    }

    private Report withOutputs(Report report, OutputFolder outputs, String log) throws IOException {
        var whole = outputs.addFragmentTo(report);
        var folder = run.directory().path().resolve(StepFiles.folderOf(log));
        for (var file : outputs.attachments(whole.attachments(), root).entrySet()) {
            var target = folder.resolve(file.getKey());
            Files.createDirectories(target.getParent());
            try (var stored = Files.newOutputStream(target);
                    var redacted = (isBinary(file.getValue()) ? redactor.knownValuesOnly() : redactor).wrap(stored)) {
                Files.copy(file.getValue(), redacted);
            }
        }
        return whole;
    }

    private static boolean isBinary(Path file) throws IOException {
        try (var in = Files.newInputStream(file)) {
            for (byte value : in.readNBytes(8000)) {
                if (value == 0) return true;
            }
            return false;
        }
    }
}
