package dev.codeloop.shared.image.visual;

import dev.codeloop.shared.artifact.StoredRun;
import dev.codeloop.shared.artifact.screen.Screen;
import dev.codeloop.shared.image.design.Design;
import dev.codeloop.shared.image.design.DesignScores;
import dev.codeloop.shared.image.design.DesignSettings;
import dev.codeloop.shared.image.design.FigmaFrames;
import dev.codeloop.shared.image.design.FigmaKey;
import dev.codeloop.shared.image.design.Shot;
import dev.codeloop.shared.problem.Problem;
import dev.codeloop.shared.project.Config;
import dev.codeloop.shared.project.Project;
import dev.codeloop.shared.project.change.ChangeSet;
import dev.codeloop.shared.project.change.ChangedFile;
import dev.codeloop.shared.text.PathNames;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What the gate knows of a user interface.
 *
 * @param configured whether the working tree or a base describes one
 * @param designs absent where there is no reference design
 */
public record UiEvidence(
        boolean configured,
        List<Screen> screens,
        Baselines baselines,
        @Nullable DesignScores designs) {
    public static UiEvidence gather(Project project, StoredRun run, List<ChangeSet> changes) {
        var configs = Stream.concat(
                        Stream.of(project.config()),
                        changes.stream()
                                .flatMap(change ->
                                        Config.soundPartOf(change.base().text(Config.PATH)).stream()))
                .toList();
        var captures = Captures.of(run);
        boolean configured = configs.stream()
                .anyMatch(config -> config.hasWebApp()
                        || (config.apps() != null && !config.apps().isEmpty()));
        // In a project with no interface, a folder called designs holds something else.
        boolean designed = configured
                || !captures.screens().isEmpty()
                || configs.stream().anyMatch(config -> config.designCompare() != null);
        return new UiEvidence(
                configured,
                captures.screens(),
                Baselines.of(project, changes),
                designed ? scores(project, configs, captures, changes).orElse(null) : null);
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
                            && shots.stream().anyMatch(shot -> shot.answersTo(design.name())))
                    .forEach(designs::add);
            for (var file : settings.stream()
                    .flatMap(each -> Stream.ofNullable(each.figmaFile()))
                    .distinct()
                    .toList()) {
                var frames = new FigmaFrames(project, FigmaKey.of(file)).kept();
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

    /** A deleted design is listed for review and a moved one is not, so it keeps its hold on its screen. */
    private static Stream<Design> movedOutOf(String folder, Project project, List<ChangeSet> changes) {
        var root = project.root();
        return changes.stream()
                .flatMap(change -> change.files().stream())
                .filter(file -> file.kind() == ChangedFile.Kind.RENAMED
                        && root.resolve(PathNames.parent(file.oldPath()))
                                .equals(root.resolve(folder).normalize()))
                .flatMap(file -> Design.called(PathNames.fileName(file.oldPath()), root.resolve(file.path())).stream());
    }

    public static List<Shot> shots(Captures captures) {
        return captures.screens().stream()
                .map(screen -> new Shot(screen.name(), screen.id(), captures.image(screen)))
                .toList();
    }
}
