package dev.codeloop.shared.ui.visual;

import dev.codeloop.shared.base.problem.Problem;
import dev.codeloop.shared.base.text.PathNames;
import dev.codeloop.shared.engine.change.ChangeSet;
import dev.codeloop.shared.engine.gate.Baselines;
import dev.codeloop.shared.engine.gate.ScreenFacts;
import dev.codeloop.shared.evidence.project.Config;
import dev.codeloop.shared.evidence.project.Project;
import dev.codeloop.shared.evidence.run.ChangeKind;
import dev.codeloop.shared.evidence.run.StoredRun;
import dev.codeloop.shared.evidence.screen.Captures;
import dev.codeloop.shared.ui.design.Design;
import dev.codeloop.shared.ui.design.DesignScores;
import dev.codeloop.shared.ui.design.DesignSettings;
import dev.codeloop.shared.ui.design.FigmaFrames;
import dev.codeloop.shared.ui.design.FigmaKey;
import dev.codeloop.shared.ui.design.Screenshot;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Gathers the facts that the gate needs about a user interface. */
public final class UiEvidence {
    private UiEvidence() {}

    public static ScreenFacts gather(Project project, StoredRun run, List<ChangeSet> changes) {
        var configs = Stream.concat(
                        Stream.of(project.config()),
                        changes.stream()
                                .flatMap(change ->
                                        Config.validPartOf(change.base().text(Config.PATH)).stream()))
                .toList();
        var captures = Captures.of(run);
        boolean configured = configs.stream()
                .anyMatch(config -> config.hasWebApp()
                        || (config.apps() != null && !config.apps().isEmpty()));
        // In a project with no user interface, a folder called "designs" holds something else.
        boolean comparesDesigns = configured
                || !captures.screens().isEmpty()
                || configs.stream().anyMatch(config -> config.designCompare() != null);
        return new ScreenFacts(
                configured,
                captures.screens(),
                Baselines.of(project, changes),
                comparesDesigns
                        ? scores(project, configs, captures, changes)
                                .map(UiEvidence::asFacts)
                                .orElse(null)
                        : null);
    }

    private static ScreenFacts.Designs asFacts(DesignScores scores) {
        return new ScreenFacts.Designs(
                scores.threshold(),
                scores.scores().stream()
                        .map(score -> new ScreenFacts.DesignScore(score.shot().id(), score.value()))
                        .toList(),
                scores.unmatched().stream().map(Design::name).toList(),
                scores.obstacle());
    }

    /** Uses no network: Figma's frames are those that {@code design compare} last fetched. */
    private static Optional<DesignScores> scores(
            Project project, List<Config> configs, Captures captures, List<ChangeSet> changes) {
        var settings = configs.stream().map(DesignSettings::of).toList();
        double threshold =
                settings.stream().mapToDouble(DesignSettings::threshold).max().orElseThrow();
        try {
            var designs = new LinkedHashSet<Design>();
            settings.forEach(each -> designs.addAll(Design.in(project, each.folder())));
            var shots = shots(captures);
            var inPlace = designs.stream().map(Design::file).toList();
            settings.stream()
                    .flatMap(each -> movedOutOf(each.folder(), project, changes))
                    .filter(design -> !inPlace.contains(design.file())
                            && shots.stream().anyMatch(shot -> shot.matches(design.name())))
                    .forEach(designs::add);
            for (var file : settings.stream()
                    .flatMap(each -> Stream.ofNullable(each.figmaFile()))
                    .distinct()
                    .toList()) {
                var frames = new FigmaFrames(project, FigmaKey.of(file)).cached();
                if (frames.isEmpty())
                    return Optional.of(
                            DesignScores.lacking(threshold, "no Figma frame has been fetched; run design compare"));
                designs.addAll(frames);
            }
            return designs.isEmpty()
                    ? Optional.empty()
                    : Optional.of(DesignScores.of(List.copyOf(designs), shots, threshold));
        } catch (Problem unusable) {
            return Optional.of(DesignScores.lacking(threshold, unusable.message() + "; " + unusable.hint()));
        }
    }

    /**
     * Designs that the change moved out of the folder. They still count, or a move would escape the comparison
     * unnoticed: only a deleted design is listed for review.
     */
    private static Stream<Design> movedOutOf(String folder, Project project, List<ChangeSet> changes) {
        var root = project.root();
        return changes.stream()
                .flatMap(change -> change.files().stream())
                .filter(file -> file.kind() == ChangeKind.RENAMED
                        && root.resolve(PathNames.parent(file.oldPath()))
                                .equals(root.resolve(folder).normalize()))
                .flatMap(file -> Design.ofFile(PathNames.fileName(file.oldPath()), root.resolve(file.path())).stream());
    }

    public static List<Screenshot> shots(Captures captures) {
        return captures.screens().stream()
                .map(screen -> new Screenshot(screen.name(), screen.id(), captures.image(screen)))
                .toList();
    }
}
