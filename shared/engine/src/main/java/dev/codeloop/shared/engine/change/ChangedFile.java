package dev.codeloop.shared.engine.change;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.codeloop.shared.base.text.TextFiles;
import dev.codeloop.shared.evidence.run.ChangeKind;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.eclipse.jgit.diff.DiffFormatter;
import org.eclipse.jgit.diff.HistogramDiff;
import org.eclipse.jgit.diff.RawText;
import org.eclipse.jgit.diff.RawTextComparator;
import org.jspecify.annotations.Nullable;

/** One file that differs from the base. Its two texts are read when they are first asked for. */
public final class ChangedFile {

    /** @param number counted from 1 */
    public record Line(int number, String text) {}

    private final ChangeKind kind;
    private final String oldPath;
    private final String path;
    private final Path root;
    private final BaseTree base;
    private @Nullable String before;
    private @Nullable String after;
    private boolean unread;

    ChangedFile(ChangeKind kind, String oldPath, String path, Path root, BaseTree base) {
        this.kind = kind;
        this.oldPath = oldPath;
        this.path = path;
        this.root = root;
        this.base = base;
    }

    public ChangeKind kind() {
        return kind;
    }

    /** The path in the working tree, or in the base for a deleted file. */
    public String path() {
        return path;
    }

    /** The same as {@link #path} unless the file was renamed. */
    public String oldPath() {
        return oldPath;
    }

    /** The text in the base, with LF line endings; empty for an added file. See also {@link #isUnread}. */
    public synchronized String before() {
        if (before == null) before = kind == ChangeKind.ADDED ? "" : textOf(base.text(oldPath));
        return before;
    }

    /**
     * The text in the working tree, with LF line endings. A symbolic link is not followed, since it may lead out of the
     * project.
     */
    public synchronized String after() {
        var file = root.resolve(path);
        if (after == null)
            after = kind == ChangeKind.DELETED || Files.isSymbolicLink(file) ? "" : textOf(TextFiles.peek(file));
        return after;
    }

    private String textOf(Optional<String> read) {
        unread |= read.isEmpty();
        return read.orElse("").replace("\r\n", "\n");
    }

    /**
     * Whether either version is too large or is unreadable. That version's text is then empty, and the changed lines
     * are unknown.
     */
    public synchronized boolean isUnread() {
        before();
        after();
        return unread;
    }

    public boolean isBinary() {
        return before().indexOf('\0') >= 0 || after().indexOf('\0') >= 0;
    }

    /** The line differences; none for a binary file. */
    public List<Hunk> hunks() {
        return isBinary()
                ? List.of()
                : Hunk.between(before().lines().toList(), after().lines().toList());
    }

    public List<Line> addedLines() {
        return hunks().stream()
                .flatMap(hunk -> IntStream.range(0, hunk.added().size())
                        .mapToObj(at -> new Line(
                                hunk.afterIndex() + at + 1, hunk.added().get(at))))
                .toList();
    }

    public String unifiedDiff() {
        var from = kind == ChangeKind.ADDED ? "/dev/null" : "a/" + oldPath;
        var to = kind == ChangeKind.DELETED ? "/dev/null" : "b/" + path;
        if (isBinary() || isUnread()) return "Binary files %s and %s differ\n".formatted(from, to);
        var earlier = new RawText(before().getBytes(UTF_8));
        var later = new RawText(after().getBytes(UTF_8));
        var hunks = new ByteArrayOutputStream();
        try (var formatter = new DiffFormatter(hunks)) {
            formatter.format(new HistogramDiff().diff(RawTextComparator.DEFAULT, earlier, later), earlier, later);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return "--- %s\n+++ %s\n%s".formatted(from, to, hunks.toString(UTF_8));
    }
}
