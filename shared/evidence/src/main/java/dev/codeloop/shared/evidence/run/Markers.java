package dev.codeloop.shared.evidence.run;

import dev.codeloop.shared.base.git.FormatterSettings;
import dev.codeloop.shared.base.git.GitRepository;
import dev.codeloop.shared.base.git.OwnPaths;
import dev.codeloop.shared.base.process.Environment;
import dev.codeloop.shared.base.text.PathNames;
import dev.codeloop.shared.base.text.TextFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;

/** Writes the marker files that make git and formatters ignore CodeLoop's folders, but none of the project's files. */
final class Markers {
    static final String IGNORE = ".gitignore";

    private static final String EVERYTHING = "*\n";
    private static final String RUNS_ONLY =
            "# Written by CodeLoop. Git still sees any files of your own in this folder.\n"
                    + "/.gitignore\n/" + String.join("\n/", FormatterSettings.FILE_NAMES) + "\n/run_"
                    + "[0-9]".repeat(OwnPaths.RUN_TIME_DIGITS)
                    + "_??????/\n";

    private Markers() {}

    /** Marks a folder that holds only CodeLoop's files, so that all of it is ignored. */
    static void markWhole(Path root, Path folder) throws IOException {
        writeIfAbsent(Files.createDirectories(folder).resolve(IGNORE), EVERYTHING);
        writeFormatterSettings(root, folder);
    }

    /**
     * Marks {@code artifacts/runs}, where the project may keep its own files too.
     *
     * @return whether these markers cover the runs in it; if not, each run needs its own
     */
    static boolean markRuns(Path root, Path runs) throws IOException {
        var ignore = Files.createDirectories(runs).resolve(IGNORE);
        // An empty .gitignore may be the project's, to keep the folder in git.
        if (!Files.exists(ignore) || (Files.size(ignore) == 0 && isUntracked(ignore)))
            Files.writeString(ignore, RUNS_ONLY);
        var rules = TextFiles.peek(ignore).orElse("");
        var names = List.of(Objects.requireNonNullElse(runs.toFile().list(), new String[0]));
        var own = names.stream()
                .filter(OwnPaths::isFolderInRuns)
                .map(runs::resolve)
                .toList();
        // Migrates the layout of earlier releases, which ignored everything here and wrote no markers in subfolders.
        if (rules.equals(EVERYTHING)
                && own.stream().anyMatch(folder -> !Files.exists(folder.resolve(IGNORE)))
                && isUntracked(ignore)) {
            markEach(
                    root,
                    own.stream()
                            .filter(folder -> !OwnPaths.isRunId(folder.toFile().getName()))
                            .toList());
            Files.writeString(ignore, RUNS_ONLY);
            rules = RUNS_ONLY;
        }
        if (rules.equals(RUNS_ONLY)
                && names.stream().allMatch(name -> OwnPaths.MARKERS.contains(name) || OwnPaths.isFolderInRuns(name))) {
            writeFormatterSettings(root, runs);
            return true;
        }
        // The project has files here. A formatter uses the nearest settings, so ours would hide them from its lint.
        for (var settings : FormatterSettings.oursIn(runs)) {
            if (!isUntracked(settings)) continue;
            markEach(root, own);
            Files.deleteIfExists(settings);
        }
        // If the user has replaced our .gitignore, each run needs its own markers.
        if (!rules.equals(RUNS_ONLY) && !rules.equals(EVERYTHING))
            markEach(
                    root,
                    own.stream()
                            .filter(folder -> OwnPaths.isRunId(folder.toFile().getName()))
                            .toList());
        return false;
    }

    private static void writeFormatterSettings(Path root, Path folder) throws IOException {
        for (var file : FormatterSettings.neededFor(root).entrySet())
            writeIfAbsent(folder.resolve(file.getKey()), file.getValue());
    }

    private static void markEach(Path root, List<Path> folders) throws IOException {
        for (var folder : folders) {
            if (Files.isDirectory(folder)) markWhole(root, folder);
        }
    }

    /** A tracked file belongs to the project, whoever wrote it first. False if the repository cannot be read. */
    private static boolean isUntracked(Path file) {
        var folder = Objects.requireNonNull(file.getParent());
        if (GitRepository.workTreeAround(folder).isEmpty()) return true;
        var name = file.toFile().getName();
        return GitRepository.peek(PathNames.real(folder), Environment.system(), git -> Optional.of(!git.tracks(name)))
                .orElse(false);
    }

    /** Also replaces an empty file, which a write to a full disk leaves behind. */
    private static void writeIfAbsent(Path file, String text) throws IOException {
        if (!Files.exists(file) || Files.size(file) == 0) Files.writeString(file, text);
    }
}
