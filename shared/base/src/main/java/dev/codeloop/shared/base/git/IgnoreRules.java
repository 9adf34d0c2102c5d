package dev.codeloop.shared.base.git;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.codeloop.shared.base.text.PathNames;
import dev.codeloop.shared.base.text.TextFiles;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import org.eclipse.jgit.ignore.IgnoreNode;
import org.jspecify.annotations.Nullable;

/** The ignore files that apply in one directory, innermost first. */
record IgnoreRules(
        Path directory, IgnoreNode node, @Nullable IgnoreRules outer) {
    static IgnoreRules none(Path directory) {
        return new IgnoreRules(directory, new IgnoreNode(), null);
    }

    /** Adds the patterns of {@code file}, which are relative to {@code base}. */
    IgnoreRules with(Path base, Path file) {
        var text = TextFiles.peek(file);
        if (text.isEmpty()) return this;
        var parsed = new IgnoreNode();
        try {
            parsed.parse(new ByteArrayInputStream(text.get().getBytes(UTF_8)));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return new IgnoreRules(base, parsed, this);
    }

    IgnoreRules entering(Path subdirectory) {
        return with(subdirectory, subdirectory.resolve(".gitignore"));
    }

    /**
     * Whether a pattern matches the file or one of its folders; the nearest match decides. Outer rules are not used.
     */
    boolean matchesFileOrParent(Path file) {
        boolean isDirectory = false;
        for (var path = PathNames.relative(directory, file); !path.isEmpty(); path = PathNames.parent(path)) {
            var verdict = node.checkIgnored(path, isDirectory);
            if (verdict != null) return verdict;
            isDirectory = true;
        }
        return false;
    }

    boolean ignores(Path path, boolean isDirectory) {
        var verdict =
                node.getRules().isEmpty() ? null : node.checkIgnored(PathNames.relative(directory, path), isDirectory);
        return verdict != null ? verdict : outer != null && outer.ignores(path, isDirectory);
    }
}
