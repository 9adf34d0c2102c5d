package dev.codeloop.shared.ui.step;

import static java.util.Objects.requireNonNullElse;

import dev.codeloop.sdk.Failure;
import dev.codeloop.sdk.Location;
import dev.codeloop.sdk.Severity;
import dev.codeloop.sdk.TestCase;
import dev.codeloop.shared.base.problem.Problem;
import dev.codeloop.shared.base.process.Environment;
import dev.codeloop.shared.evidence.project.NativeApp;
import dev.codeloop.shared.evidence.project.UiSettings;
import dev.codeloop.shared.evidence.screen.Action;
import dev.codeloop.shared.evidence.screen.PageRules;
import dev.codeloop.shared.evidence.screen.RecordingLog;
import dev.codeloop.shared.ui.device.Maestro;
import dev.codeloop.shared.ui.flow.ActionFailed;
import dev.codeloop.shared.ui.flow.Flow;
import dev.codeloop.shared.ui.surface.Surface;
import dev.codeloop.shared.ui.video.Ffmpeg;
import java.io.IOException;
import java.nio.file.Files;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** Runs each saved flow in a fresh page or app, and the Maestro flows. Each flow is a test. */
record FlowCheck(CheckContext context, Environment environment) {
    void run() {
        var project = context.project();
        for (var saved : Flow.in(project)) {
            var target = Target.of(saved, project);
            context.check(target, saved.name(), () -> runFlow(saved, target));
        }
        for (var app : NativeApp.in(project)) {
            // The filter is passed as the name so that it matches here. Maestro's flows are filtered by the names in
            // their files.
            app.maestroFolder(project)
                    .ifPresent(folder -> context.check(
                            new Target.Native(app),
                            context.filter(),
                            () -> new Maestro(context.opener().deviceContext(), app)
                                    .run(folder, context.filter())
                                    .forEach(context::add)));
        }
    }

    private void runFlow(Flow.Saved saved, Target target) {
        long started = System.nanoTime();
        var test = TestCase.passed("", saved.name()).at(Location.of(saved.path()));
        try (var page = context.opener().open(target)) {
            var recorder = startRecorder(saved, target, page);
            var failure = firstFailure(
                    saved,
                    page,
                    recorder.<Consumer<Action>>map(running -> running::perform).orElse(page::perform));
            var findings = page.newFindings();
            context.add(findings, "flow " + saved.name());
            context.add(failure.map(test::failing).orElse(test), started);
            recorder.ifPresent(running -> {
                running.noteErrors(findings);
                if (video() == UiSettings.Video.ALL
                        || failure.isPresent()
                        || findings.stream().anyMatch(finding -> finding.severity() == Severity.ERROR)) keep(running);
                else running.discard();
            });
        } catch (ActionFailed unplugged) {
            context.add(test.failing(unplugged.asFailure(PageRules.FLOW_FAILURE, "")), started);
        }
    }

    private UiSettings.Video video() {
        return requireNonNullElse(context.project().config().flowVideo(), UiSettings.Video.FAILED);
    }

    /** A device's recorder is slow to start and stop, so it runs only with {@code flow_video: all}. */
    private Optional<SurfaceRecorder> startRecorder(Flow.Saved saved, Target target, Surface page) {
        if (video() == UiSettings.Video.NONE || (video() == UiSettings.Video.FAILED && target instanceof Target.Native))
            return Optional.empty();
        var folder = context.folder().resolve(saved.name() + ".recording");
        try {
            return Optional.of(new SurfaceRecorder(target, page, Files.createDirectories(folder)));
        } catch (IOException e) {
            throw Problem.io("create", folder, e);
        }
    }

    private void keep(SurfaceRecorder recorder) {
        try {
            recorder.finish(new Ffmpeg(environment));
        } catch (Problem noVideo) {
            // The flow's verdict stands without its video.
        }
        Stream.of(RecordingLog.FILE, RecordingLog.VIDEO)
                .filter(name -> Files.exists(recorder.folder().resolve(name)))
                .forEach(name -> context.attach(recorder.folder().getFileName() + "/" + name));
    }

    private Optional<Failure> firstFailure(Flow.Saved saved, Surface page, Consumer<Action> perform) {
        var steps = saved.flow().steps();
        for (int index = 0; index < steps.size(); index++) {
            var step = steps.get(index);
            try {
                if (index == 0 && step.action() != Action.Kind.NAVIGATE) perform.accept(Action.navigate("/"));
                step.resolved(environment).parts().forEach(perform);
            } catch (ActionFailed failed) {
                var failure =
                        failed.asFailure(PageRules.FLOW_FAILURE, "step %d, %s: ".formatted(index + 1, step.describe()));
                UnaryOperator<String> forDisplay = page::forDisplay;
                return Optional.of(new Failure(
                        failure.type(),
                        forDisplay.apply(failure.message()) + screenshot(saved, page),
                        "",
                        Optional.ofNullable(failure.expected()).map(forDisplay).orElse(null),
                        Optional.ofNullable(failure.actual()).map(forDisplay).orElse(null),
                        saved.placeOfStep(index)));
            }
        }
        return Optional.empty();
    }

    private String screenshot(Flow.Saved saved, Surface page) {
        try {
            var name = saved.name() + ".failed.png";
            context.write(name, page.screenshot(false).png());
            return "\nscreenshot: artifacts/runs/%s/files/ui-flows/%s"
                    .formatted(environment.get("CODELOOP_RUN_ID").orElse(""), name);
        } catch (ActionFailed crashed) {
            return "";
        }
    }
}
