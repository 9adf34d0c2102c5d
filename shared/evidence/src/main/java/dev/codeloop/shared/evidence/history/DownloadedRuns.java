package dev.codeloop.shared.evidence.history;

import static java.util.Objects.requireNonNull;

import dev.codeloop.shared.base.git.OwnPaths;
import dev.codeloop.shared.base.json.Json;
import dev.codeloop.shared.base.problem.Problem;
import dev.codeloop.shared.base.process.Scratch;
import dev.codeloop.shared.evidence.project.Project;
import dev.codeloop.shared.evidence.run.OwnFolders;
import dev.codeloop.shared.evidence.run.RunDirectory;
import dev.codeloop.shared.evidence.run.RunStore;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import tools.jackson.core.JacksonException;

/** Runs from elsewhere, such as a CI artifact, copied into a scratch project so that they open like local ones. */
public record DownloadedRuns(Scratch scratch, Project project) implements AutoCloseable {
    private static final long BYTE_LIMIT = 2L << 30;
    private static final int DEPTH = 5;

    /** @param source a zip file or a folder that is a run or contains runs */
    public static DownloadedRuns of(Path source) {
        var scratch = Scratch.create();
        try {
            var project = Project.at(Files.createDirectory(scratch.path().resolve("download")));
            if (Files.isDirectory(source)) {
                copyRuns(source.toRealPath(), project);
            } else {
                try (var zip = FileSystems.newFileSystem(source)) {
                    copyRuns(zip.getPath("/"), project);
                }
            }
            if (new RunStore(project).ids().isEmpty()) throw badSource(source + " holds no run");
            return new DownloadedRuns(scratch, project);
        } catch (IOException | java.nio.file.ProviderNotFoundException | UncheckedIOException unreadable) {
            scratch.close();
            throw badSource(
                    source + (Files.exists(source) ? " is neither a folder nor a whole zip file" : " does not exist"));
        } catch (Problem problem) {
            scratch.close();
            throw problem;
        }
    }

    /** Links are not followed. Bytes are counted as they are read, since the sizes that a zip declares may be false. */
    private static void copyRuns(Path top, Project project) throws IOException {
        long left = BYTE_LIMIT;
        for (var manifest : files(top, DEPTH).stream()
                .filter(file -> file.endsWith(RunDirectory.MANIFEST))
                .toList()) {
            var id = idIn(manifest);
            var folder = requireNonNull(manifest.getParent());
            var target = OwnFolders.runs(project).resolve(id);
            if (id.isEmpty() || Files.exists(target)) continue;
            for (var file : files(folder, Integer.MAX_VALUE)) {
                var copy = target.resolve(folder.relativize(file).toString()).normalize();
                if (!copy.startsWith(target)) continue;
                Files.createDirectories(copy.getParent());
                try (var in = Files.newInputStream(file);
                        var out = Files.newOutputStream(copy)) {
                    for (var chunk = in.readNBytes(1 << 16); chunk.length > 0; chunk = in.readNBytes(1 << 16)) {
                        left -= chunk.length;
                        if (left < 0) throw badSource("its runs hold more than " + (BYTE_LIMIT >> 30) + " GiB");
                        out.write(chunk);
                    }
                }
            }
        }
    }

    private static List<Path> files(Path folder, int depth) throws IOException {
        try (var found = Files.find(folder, depth, (path, attributes) -> attributes.isRegularFile())) {
            return found.toList();
        }
    }

    /** The run id in a manifest, or an empty string if the manifest is another tool's. */
    private static String idIn(Path manifest) throws IOException {
        try (var in = Files.newInputStream(manifest)) {
            var id = Json.mapper()
                    .readTree(in.readNBytes(64 << 20))
                    .path("run_id")
                    .asString("");
            return OwnPaths.isRunId(id) ? id : "";
        } catch (JacksonException notJson) {
            return "";
        }
    }

    private static Problem badSource(String message) {
        return new Problem(
                Problem.Code.BAD_USAGE,
                message,
                "name a run's folder, which has a manifest.json, or a zip file of one");
    }

    @Override
    public void close() {
        scratch.close();
    }
}
