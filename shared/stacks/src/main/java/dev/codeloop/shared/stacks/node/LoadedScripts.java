package dev.codeloop.shared.stacks.node;

import dev.codeloop.shared.base.text.PathNames;
import dev.codeloop.shared.base.text.Texts;
import dev.codeloop.shared.engine.change.ChangeSet;
import dev.codeloop.shared.engine.files.StartedScripts;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Finds the files that a test script starts, or that a runner's settings load, such as a setup file or a reporter. */
final class LoadedScripts {
    private static final int MOST_FOLDERS = 200;
    private static final int LONGEST_TEXT = 20_000;
    private static final Pattern RUNNER_SETTINGS =
            Pattern.compile("(.*/)?(jest\\.config|vitest\\.config|vite\\.config|\\.mocharc)\\..*");
    private static final Pattern LOADED = Pattern.compile(
            "(?i)(?:setup\\w*|require|import|reporters?|environment|runner|sequencer|processor|-r|-p)\\b[\"':= \\[(]{1,20}(?:<rootDir>/|\\./)([\\w./-]+)");

    private LoadedScripts() {}

    /** Searches the packages at the root and in the changed folders, in both the base and the working tree. */
    static Set<String> in(ChangeSet changes) {
        var found = new HashSet<String>();
        var folders = Stream.concat(Stream.of(""), changes.files().stream().map(file -> PathNames.parent(file.path())))
                .distinct()
                .limit(MOST_FOLDERS)
                .toList();
        for (var folder : folders) {
            var manifest = within(folder, PackageJson.FILE);
            for (var text : List.of(changes.currentText(manifest), changes.baseText(manifest))) {
                var settings = PackageTestSettings.describe(text);
                Stream.concat(StartedScripts.in(settings), loadedBy(settings))
                        .forEach(path -> found.add(within(folder, path)));
            }
        }
        for (var file : changes.tree().files().keySet()) {
            if (RUNNER_SETTINGS.matcher(file).matches())
                loadedBy(changes.currentText(file)).forEach(path -> found.add(within(PathNames.parent(file), path)));
        }
        return found;
    }

    private static Stream<String> loadedBy(String settings) {
        return LOADED.matcher(Texts.clip(settings, LONGEST_TEXT)).results().map(match -> match.group(1));
    }

    private static String within(String folder, String path) {
        return folder.isEmpty() ? path : folder + "/" + path;
    }
}
