package dev.codeloop.shared.evidence.run;

import dev.codeloop.shared.base.git.GitRepository;
import dev.codeloop.shared.base.git.OwnPaths;
import dev.codeloop.shared.base.process.Cancellation;
import dev.codeloop.shared.base.process.Command;
import dev.codeloop.shared.base.process.Environment;
import dev.codeloop.shared.base.process.ProcessRunner;
import dev.codeloop.shared.base.text.TextFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;

/** The files that keep git and formatters out of CodeLoop's folders, and out of nothing that is the project's. */
final class Markers {
    static final String IGNORE = ".gitignore";

    private static final String EVERYTHING = "*\n";
    private static final String RUNS_ONLY =
            "# Written by CodeLoop. Git still sees any files of your own in this folder.\n"
                    + "/.gitignore\n/.prettierrc\n/biome.json\n/run_" + "[0-9]".repeat(OwnPaths.RUN_TIME_DIGITS)
                    + "_??????/\n";

    private Markers() {}

    /** For a folder that holds nothing but CodeLoop's files. */
    static void markWhole(Path root, Path folder) throws IOException {
        writeIfAbsent(Files.createDirectories(folder).resolve(IGNORE), EVERYTHING);
        FormatterSettings.keepOut(root, folder);
    }

    /**
     * Marks {@code artifacts/runs}, which the project may share.
     *
     * @return whether that covers the runs in it; if not, each needs markers of its own
     */
    static boolean markRuns(Path root, Path runs) throws IOException {
        var ignore = Files.createDirectories(runs).resolve(IGNORE);
        // An empty one may be the project's, to keep the folder in git.
        if (!Files.exists(ignore) || (Files.size(ignore) == 0 && isUntracked(ignore)))
            Files.writeString(ignore, RUNS_ONLY);
        var rules = TextFiles.peek(ignore).orElse("");
        var names = List.of(Objects.requireNonNullElse(runs.toFile().list(), new String[0]));
        var own = names.stream()
                .filter(OwnPaths::isFolderInRuns)
                .map(runs::resolve)
                .toList();
        // CodeLoop used to ignore everything here, and then wrote no markers further down.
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
            FormatterSettings.keepOut(root, runs);
            return true;
        }
        // A formatter obeys the nearest settings, so ours would hide the project's files from its own lint.
        for (var settings : FormatterSettings.oursIn(runs)) {
            if (!isUntracked(settings)) continue;
            markEach(root, own);
            Files.deleteIfExists(settings);
        }
        // Where the user has replaced our rules, the runs that those covered need their own.
        if (!rules.equals(RUNS_ONLY) && !rules.equals(EVERYTHING))
            markEach(
                    root,
                    own.stream()
                            .filter(folder -> OwnPaths.isRunId(folder.toFile().getName()))
                            .toList());
        return false;
    }

    private static void markEach(Path root, List<Path> folders) throws IOException {
        for (var folder : folders) {
            if (Files.isDirectory(folder)) markWhole(root, folder);
        }
    }

    /** A file that was committed is the project's, whoever wrote it first. False if git cannot say. */
    private static boolean isUntracked(Path file) {
        var folder = Objects.requireNonNull(file.getParent());
        if (GitRepository.workTreeAround(folder).isEmpty()) return true;
        var listed = new ProcessRunner(Environment.system(), new Cancellation())
                .capture(Command.of(
                        folder, "git", "ls-files", "--", file.toFile().getName()));
        return listed.exit().succeeded() && listed.output().isBlank();
    }

    /** An empty one is what a full disk left. */
    static void writeIfAbsent(Path file, String text) throws IOException {
        if (!Files.exists(file) || Files.size(file) == 0) Files.writeString(file, text);
    }
}
