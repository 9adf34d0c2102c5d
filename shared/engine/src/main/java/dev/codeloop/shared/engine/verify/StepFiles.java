package dev.codeloop.shared.engine.verify;

import dev.codeloop.shared.base.problem.Problem;
import dev.codeloop.shared.base.text.PathNames;
import dev.codeloop.shared.evidence.run.Manifest;
import dev.codeloop.shared.evidence.run.RunWriter;
import dev.codeloop.shared.evidence.run.StoredRun;
import java.io.IOException;
import java.nio.file.Files;
import java.util.stream.Stream;

/** Locates a step's log and attached files, and copies them from one run to another. */
final class StepFiles {
    private StepFiles() {}

    /** The folder in the run for the files of the step with that log. */
    static String folderOf(String log) {
        return "files/" + stemOf(log);
    }

    private static String stemOf(String log) {
        return PathNames.fileName(log).replaceFirst("\\.log$", "");
    }

    static Stream<String> of(StoredRun run, String log) {
        return Stream.concat(
                Stream.of(log),
                run.manifest().files().stream()
                        .map(Manifest.StoredFile::path)
                        .filter(path -> path.startsWith(folderOf(log) + "/")));
    }

    /** @return the log's path in the new run */
    static String copy(StoredRun from, String log, RunWriter to) {
        var copied = to.newLog(stemOf(log));
        var top = to.directory().path();
        for (var file : of(from, log).toList()) {
            var target = top.resolve(
                            file.equals(log)
                                    ? copied
                                    : folderOf(copied)
                                            + file.substring(folderOf(log).length()))
                    .normalize();
            if (!target.startsWith(top)) continue;
            try {
                Files.createDirectories(target.getParent());
                Files.copy(from.intactFile(file), target);
            } catch (IOException e) {
                throw Problem.io("write", target, e);
            }
        }
        return copied;
    }
}
