package dev.codeloop.shared.base.git;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.stream.Collectors.joining;

import dev.codeloop.shared.base.text.TextFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** What git does to a file between a commit and the checkout: line endings, encodings, and filters such as Git LFS. */
record Conversions(GitRepository git) {
    /**
     * Returns the paths whose working file git would store under the given blob id.
     *
     * @param ids blob ids, by the path from the top of the checkout
     */
    Set<String> storedAs(Map<String, String> ids) {
        var same = new HashSet<String>();
        var candidates = new ArrayList<String>();
        boolean sha256 = git.hasSha256Ids();
        ids.forEach((path, id) -> {
            var file = git.workTree().resolve(path);
            if (sha256 && Fingerprints.sha256BlobId(file).equals(Optional.of(id))) same.add(path);
            else if (Files.isRegularFile(file, LinkOption.NOFOLLOW_LINKS) && (hasAttributes(path) || mayHaveCrlf(file)))
                candidates.add(path);
        });
        if (candidates.isEmpty()) return same;
        try {
            var input = candidates.stream().map(Conversions::quoted).collect(joining("\n", "", "\n"));
            var found = git.program()
                    .textWithInput(input, "hash-object", "--stdin-paths")
                    .lines()
                    .toList();
            for (int at = 0; at < found.size(); at++) {
                if (found.get(at).equals(ids.get(candidates.get(at)))) same.add(candidates.get(at));
            }
        } catch (IOException withoutGit) {
            // Without git, only line endings can be converted back. To be safe, any other file counts as changed.
            candidates.stream()
                    .filter(path -> idWithLf(git.workTree().resolve(path)).equals(Optional.ofNullable(ids.get(path))))
                    .forEach(same::add);
        }
        return same;
    }

    /** Returns the paths whose content a checkout converts. {@code core.autocrlf} is not considered. */
    Set<String> converted(Collection<String> paths) {
        var candidates = paths.stream().filter(this::hasAttributes).toList();
        if (candidates.isEmpty()) return Set.of();
        try {
            // Three fields for each path and attribute: the path, the attribute and its value.
            var fields = git.program()
                    .textWithInput(
                            String.join("\0", candidates) + "\0",
                            "check-attr",
                            "--stdin",
                            "-z",
                            "filter",
                            "working-tree-encoding",
                            "ident",
                            "eol")
                    .split("\0", -1);
            var converted = new HashSet<String>();
            for (int at = 0; at + 2 < fields.length; at += 3) {
                if (!List.of("unspecified", "unset", "lf").contains(fields[at + 2])) converted.add(fields[at]);
            }
            return converted;
        } catch (IOException withoutGit) {
            // Without git, no checkout could have converted the files.
            return Set.of();
        }
    }

    private boolean hasAttributes(String path) {
        var top = git.workTree();
        return Stream.iterate(
                                top.resolve(path).getParent(),
                                folder -> folder != null && folder.startsWith(top),
                                Path::getParent)
                        .anyMatch(folder -> Files.exists(folder.resolve(".gitattributes")))
                || Files.exists(git.folder().common().resolve("info/attributes"))
                || git.userConfigFile("attributesfile", "attributes")
                        .filter(Files::exists)
                        .isPresent();
    }

    private static boolean mayHaveCrlf(Path file) {
        return readAsLatin1(file).map(text -> text.contains("\r\n")).orElse(true);
    }

    private static Optional<String> idWithLf(Path file) {
        return readAsLatin1(file)
                .map(text -> Fingerprints.blobId(text.replace("\r\n", "\n").getBytes(ISO_8859_1)));
    }

    /** Reads each byte as one char, so that a byte-order mark and any encoding are preserved. */
    private static Optional<String> readAsLatin1(Path file) {
        try {
            return Files.size(file) > TextFiles.WHOLE_FILE_LIMIT
                    ? Optional.empty()
                    : Optional.of(Files.readString(file, ISO_8859_1));
        } catch (IOException e) {
            return Optional.empty();
        }
    }

    /** Quotes a path for {@code git hash-object --stdin-paths}. */
    private static String quoted(String path) {
        return '"'
                + path.replace("\\", "\\\\")
                        .replace("\"", "\\\"")
                        .replace("\n", "\\n")
                        .replace("\r", "\\r")
                + '"';
    }
}
