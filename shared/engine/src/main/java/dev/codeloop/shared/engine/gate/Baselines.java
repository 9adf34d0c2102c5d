package dev.codeloop.shared.engine.gate;

import dev.codeloop.shared.base.text.Glob;
import dev.codeloop.shared.base.text.PathNames;
import dev.codeloop.shared.engine.change.ChangeSet;
import dev.codeloop.shared.evidence.project.Config;
import dev.codeloop.shared.evidence.project.Project;
import dev.codeloop.shared.evidence.run.ChangeKind;
import dev.codeloop.shared.evidence.screen.Screen;
import dev.codeloop.shared.evidence.screen.Screens;
import java.util.List;
import java.util.SortedSet;
import java.util.TreeSet;

/**
 * The screenshot baselines that a change is checked against, by screen id.
 *
 * @param present this platform's baselines in the working tree
 * @param deleted the baselines that only a base has; the integrity check lists each for review
 * @param displaced the baselines of a base that were moved to a folder where they are not compared
 * @param otherPlatforms the other platforms that have baselines
 */
public record Baselines(
        String platform,
        SortedSet<String> present,
        SortedSet<String> deleted,
        SortedSet<String> displaced,
        SortedSet<String> otherPlatforms) {
    private static final String SUFFIX = ".png";

    public static Baselines of(Project project, List<ChangeSet> changes) {
        var folder = Screens.baselineFolder(project.config());
        var platform = PathNames.fileName(folder);
        var baselines = new Baselines(platform, new TreeSet<>(), new TreeSet<>(), new TreeSet<>(), new TreeSet<>());
        if (project.contains(folder)) {
            for (var file : Glob.of("*/*" + SUFFIX).filesUnder(project.root().resolve(PathNames.parent(folder)))) {
                var owner = file.getName(file.getNameCount() - 2).toString();
                if (owner.equals(platform))
                    baselines.present.add(id(file.getFileName().toString()));
                else baselines.otherPlatforms.add(owner);
            }
        }
        changes.forEach(change -> baselines.addMissing(change, folder));
        return baselines;
    }

    private void addMissing(ChangeSet changes, String folder) {
        var earlier = Config.validPartOf(changes.base().text(Config.PATH))
                .map(Screens::baselineFolder)
                .orElse(folder);
        for (var path : changes.base().files().keySet()) {
            if (!path.endsWith(SUFFIX) || !PathNames.parent(path).equals(earlier) || present.contains(id(path)))
                continue;
            var now = changes.newPath(path);
            boolean gone = changes.file(path)
                    .filter(file -> file.kind() == ChangeKind.DELETED)
                    .isPresent();
            (gone || PathNames.parent(now).equals(folder) ? deleted : displaced).add(id(path));
        }
    }

    /** Where the screen's baseline belongs, from the project's root. */
    public static String path(Config config, Screen screen) {
        return Screens.baselineFolder(config) + "/" + screen.id() + SUFFIX;
    }

    private static String id(String path) {
        return PathNames.fileName(path.substring(0, path.length() - SUFFIX.length()));
    }
}
