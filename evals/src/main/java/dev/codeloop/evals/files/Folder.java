package dev.codeloop.evals.files;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.codeloop.shared.base.json.JsonFiles;
import dev.codeloop.shared.base.problem.Problem;
import dev.codeloop.shared.base.process.Scratch;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Stream;

/** A folder that CodeLoop writes to. It is created on the first write. */
public record Folder(Path path) {
    public Folder child(String name) {
        return new Folder(path.resolve(name));
    }

    /** A name that sorts by time, and is unique across processes and machines. */
    public static String newName() {
        return "%013d_%s"
                .formatted(
                        System.currentTimeMillis(), UUID.randomUUID().toString().substring(0, 6));
    }

    /** The path of a file to write. The folder is created if it is missing. */
    public Path file(String name) {
        try {
            return Files.createDirectories(path).resolve(name);
        } catch (IOException e) {
            throw Problem.io("create", path, e);
        }
    }

    public Path write(String name, String text) {
        try {
            return Files.write(file(name), text.getBytes(UTF_8));
        } catch (IOException e) {
            throw Problem.io("write", path.resolve(name), e);
        }
    }

    public void store(String name, Object record) {
        JsonFiles.write(path.resolve(name), record);
    }

    /** Empty if it is absent or damaged. */
    public <T> Optional<T> load(String name, Class<T> type) {
        return JsonFiles.read(path.resolve(name), type);
    }

    /** The entries' names in reverse order, so the newest {@link #newName} is first. Drafts (dot files) are skipped. */
    public List<String> names() {
        var names = path.toFile().list();
        return names == null
                ? List.of()
                : Stream.of(names)
                        .filter(name -> !name.startsWith("."))
                        .sorted(Comparator.reverseOrder())
                        .toList();
    }

    public List<Folder> children() {
        return names().stream()
                .map(this::child)
                .filter(child -> Files.isDirectory(child.path, LinkOption.NOFOLLOW_LINKS))
                .toList();
    }

    /** Copies a folder into this one atomically. */
    public Folder adopt(Folder source, String name) {
        try (var draft = Scratch.draftIn(path)) {
            Trees.copy(source.path, draft.path());
            return new Folder(Files.move(draft.path(), path.resolve(name), StandardCopyOption.ATOMIC_MOVE));
        } catch (IOException e) {
            throw Problem.io("write", path.resolve(name), e);
        }
    }
}
