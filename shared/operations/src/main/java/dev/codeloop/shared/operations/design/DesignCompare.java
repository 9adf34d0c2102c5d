package dev.codeloop.shared.operations.design;

import static java.util.Objects.requireNonNullElse;

import dev.codeloop.shared.base.json.Doc;
import dev.codeloop.shared.base.option.Flag;
import dev.codeloop.shared.base.option.PathLookup;
import dev.codeloop.shared.base.option.Positional;
import dev.codeloop.shared.base.problem.Problem;
import dev.codeloop.shared.base.text.Digests;
import dev.codeloop.shared.base.text.PathNames;
import dev.codeloop.shared.base.text.Texts;
import dev.codeloop.shared.evidence.project.Project;
import dev.codeloop.shared.evidence.run.OwnFolders;
import dev.codeloop.shared.evidence.run.RunStatus;
import dev.codeloop.shared.evidence.run.StoredRun;
import dev.codeloop.shared.evidence.screen.Captures;
import dev.codeloop.shared.operations.call.Invocation;
import dev.codeloop.shared.operations.call.Operation;
import dev.codeloop.shared.ui.design.Design;
import dev.codeloop.shared.ui.design.DesignScores;
import dev.codeloop.shared.ui.design.DesignSettings;
import dev.codeloop.shared.ui.design.FigmaApi;
import dev.codeloop.shared.ui.design.FigmaFrames;
import dev.codeloop.shared.ui.design.FigmaKey;
import dev.codeloop.shared.ui.design.Screenshot;
import dev.codeloop.shared.ui.visual.UiEvidence;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Scores screens against reference images and Figma frames. */
public final class DesignCompare implements Operation<DesignCompare.Request, DesignResult> {
    /** Which designs are scored. */
    public enum Mode {
        ALL,
        SINGLE
    }

    public record Request(
            @Doc("Default: the latest run with screens.")
            @Positional(label = "RUN", help = "A run's id. Default: the latest run with screens.")
            @Nullable
            String runId,

            @Doc("NAME or NAME@VIEWPORT. Default: all.")
            @Flag(name = "--screen", label = "NAME", help = "Only this screen: NAME or NAME@VIEWPORT.")
            @Nullable
            String screenName,

            @Doc("Only the designs in this folder.") @Flag(label = "DIR", path = PathLookup.PROJECT_ENTRY) @Nullable
            String designDir,

            @Doc("Score this folder's images in place of a run's.")
            @Flag(label = "DIR", path = PathLookup.PROJECT_ENTRY)
            @Nullable
            String screenshotDir,

            @Doc("single scores screen_name; all, every design. Default: single if a screen is named.")
            @Flag(help = "single scores --screen; all, every design. Default: single if a screen is named.")
            @Nullable
            Mode mode) {
        @Nullable
        String onlyScreen() {
            if (mode == Mode.SINGLE && screenName == null)
                throw new Problem(
                        Problem.Code.BAD_USAGE, "the mode single needs a screen", "name one, or use the mode all");
            return mode == Mode.ALL ? null : screenName;
        }
    }

    @Override
    public DesignResult run(Request request, Invocation call) {
        var screen = request.onlyScreen();
        var project = call.project();
        var settings = DesignSettings.of(project.config());
        StoredRun run = null;
        List<Screenshot> shots;
        if (request.screenshotDir() == null) {
            run = call.finishedRun(request.runId(), Captures::wereTakenIn);
            var captures = Captures.of(run);
            if (captures.screens().isEmpty()) throw captures.unknown(null);
            shots = UiEvidence.shots(captures);
        } else {
            shots = Screenshot.in(project, request.screenshotDir());
            if (shots.isEmpty())
                throw new Problem(
                        Problem.Code.BAD_USAGE,
                        "there is no image in " + Texts.plain(request.screenshotDir()),
                        "name a folder of PNG or JPEG files, from the project's root");
        }
        var scores = DesignScores.of(designs(request, screen, settings, shots, call), shots, settings.threshold());
        var comparisons = scores.scores().stream()
                .map(score -> comparison(score, settings.threshold(), project))
                .toList();
        var unmatched = scores.unmatched().stream()
                .map(design -> PathNames.relative(project.root(), design.file()))
                .toList();
        boolean stale = run != null && !call.workspace().validity(run).holds();
        int failing = scores.failing().size();
        var status =
                failing > 0 ? RunStatus.FAIL : stale || !unmatched.isEmpty() ? RunStatus.INCONCLUSIVE : RunStatus.PASS;
        var summary = "%s of %s below %s"
                        .formatted(
                                failing, Texts.count(comparisons.size(), "screen"), Texts.decimal(settings.threshold()))
                + (unmatched.isEmpty() ? "" : "; " + Texts.count(unmatched.size(), "design") + " without a screen")
                + (stale ? "; files have changed since the run, so run verify again" : "");
        return new DesignResult(
                run == null ? null : run.id(),
                status,
                summary,
                settings.threshold(),
                comparisons,
                comparisons.size(),
                unmatched,
                unmatched.size());
    }

    private static List<Design> designs(
            Request request, @Nullable String name, DesignSettings settings, List<Screenshot> shots, Invocation call) {
        var folder = requireNonNullElse(request.designDir(), settings.folder());
        var designs = new ArrayList<>(Design.in(call.project(), folder));
        if (settings.figmaFile() != null && request.designDir() == null)
            designs.addAll(new FigmaFrames(call.project(), FigmaKey.of(settings.figmaFile()))
                    .fetch(new FigmaApi(call.environment()), shots));
        if (name != null) {
            var chosen = shots.stream()
                    .filter(shot -> name.equals(shot.name()) || name.equals(shot.id()))
                    .toList();
            designs.removeIf(design -> chosen.stream().noneMatch(shot -> shot.matches(design.name())));
        }
        if (designs.isEmpty())
            throw new Problem(
                    Problem.Code.BAD_USAGE,
                    Texts.plain("there is no design %sin %s"
                            .formatted(name == null ? "" : "for '" + Texts.clip(name, 80) + "' ", folder)),
                    "add an image named after one of "
                            + Texts.some(shots.stream().map(Screenshot::id).toList(), 10)
                            + ", or set design_compare.figma_file");
        return designs;
    }

    private static DesignResult.Comparison comparison(DesignScores.Score score, double threshold, Project project) {
        var design = PathNames.relative(project.root(), score.design().file());
        var picture = OwnFolders.state(project)
                .resolve("designs")
                .resolve("%s-%.8s.png".formatted(score.design().name(), Digests.sha256(design)));
        score.sideBySide().write(picture);
        return new DesignResult.Comparison(
                score.shot().id(),
                design,
                score.value(),
                score.value() >= threshold,
                PathNames.relative(project.root(), picture),
                score.note());
    }
}
