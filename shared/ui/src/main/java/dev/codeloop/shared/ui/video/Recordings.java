package dev.codeloop.shared.ui.video;

import dev.codeloop.shared.base.json.JsonInput;
import dev.codeloop.shared.base.problem.Problem;
import dev.codeloop.shared.base.process.Scratch;
import dev.codeloop.shared.base.text.PathNames;
import dev.codeloop.shared.base.text.Texts;
import dev.codeloop.shared.evidence.project.Project;
import dev.codeloop.shared.evidence.run.OwnFolders;
import dev.codeloop.shared.evidence.screen.RecordingLog;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The folders of a project's recordings, under {@code .codeloop/state/recordings}. */
public record Recordings(Project project) {
    private static final Pattern ID = Pattern.compile("rec_\\d{13}");
    private static final int MAX_RECORDINGS = 50;

    public Path create() {
        try {
            var parentFolder = Files.createDirectories(parentFolder());
            ids().stream().skip(MAX_RECORDINGS - 1).map(parentFolder::resolve).forEach(Scratch::delete);
            long time = Math.max(
                    System.currentTimeMillis(),
                    ids().stream()
                            .findFirst()
                            .map(id -> Long.parseLong(id.substring(4)) + 1)
                            .orElse(0L));
            return Files.createDirectory(parentFolder.resolve("rec_" + time));
        } catch (IOException e) {
            throw Problem.io("create a folder in", parentFolder(), e);
        }
    }

    /** @param id null or {@code latest} for the newest that was stopped */
    public Path find(@Nullable String id) {
        var stopped = ids().stream()
                .filter(known -> Files.exists(parentFolder().resolve(known).resolve(RecordingLog.FILE)))
                .toList();
        return stopped.stream()
                .filter(known -> id == null || id.equals("latest") || id.equals(known))
                .findFirst()
                .map(parentFolder()::resolve)
                .orElseThrow(() -> new Problem(
                        Problem.Code.BAD_USAGE,
                        "there is no finished recording" + (id == null ? "" : " '" + Texts.clip(id, 40) + "'"),
                        stopped.isEmpty() ? "start one, interact, and stop it" : "known: " + Texts.some(stopped, 5)));
    }

    public RecordingLog log(Path folder) {
        var file = PathNames.relative(project.root(), folder.resolve(RecordingLog.FILE));
        return JsonInput.read(project.settingsText(file).orElse(""), RecordingLog.class, file, Problem.Code.BAD_USAGE);
    }

    private Path parentFolder() {
        return OwnFolders.state(project).resolve("recordings");
    }

    private List<String> ids() {
        return Stream.ofNullable(parentFolder().toFile().list())
                .flatMap(Stream::of)
                .filter(ID.asMatchPredicate())
                .sorted(Comparator.reverseOrder())
                .toList();
    }
}
