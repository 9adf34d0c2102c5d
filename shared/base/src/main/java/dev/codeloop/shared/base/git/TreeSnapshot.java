package dev.codeloop.shared.base.git;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.codeloop.shared.base.process.Environment;
import dev.codeloop.shared.base.text.Digests;
import dev.codeloop.shared.base.text.PathNames;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SortedMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The content of a project at one moment: tracked files, and untracked ones that are not ignored.
 *
 * @param files each file's fingerprint, by its path from the project's root
 * @param tracked the paths that git tracks
 * @param ignored harness files that are in the tree although git ignores them
 * @param links the files that are symbolic links
 * @param permissions each file's permissions, unless they are {@code rw-r--r--}; empty on Windows
 * @param notCheckedOut the fingerprint in git's index of each file that a sparse checkout leaves out, and of each
 *     submodule that is not checked out
 * @param excluded the topmost files and folders that are not in the tree, because they are ignored, outputs or empty
 * @param takenAt a time before the first file was read
 * @param hash depends only on paths and content: not on times, the index, or the project's location
 */
public record TreeSnapshot(
        SortedMap<String, String> files,
        Set<String> tracked,
        Set<String> ignored,
        Set<String> links,
        Map<String, String> permissions,
        Map<String, String> notCheckedOut,
        List<String> excluded,
        Instant takenAt,
        String hash) {
    /** Scans with this process's environment, for a caller that has no workspace. */
    public static TreeSnapshot take(Path root, TreeRules rules) {
        return new TreeScanner(root, rules, Environment.system(), new ScanMemory()).scan();
    }

    public static TreeSnapshot take(Path root, TreeRules rules, Environment environment, ScanMemory memory) {
        return new TreeScanner(root, rules, environment, memory).scan();
    }

    public static String hashOf(SortedMap<String, String> files) {
        var digest = Digests.named("SHA-256");
        files.forEach((path, fingerprint) -> digest.update((path + "\0" + fingerprint + "\0").getBytes(UTF_8)));
        return Digests.hex(digest);
    }

    public List<FileChange> changesSince(SortedMap<String, String> earlier) {
        return changesBetween(earlier, files);
    }

    public static List<FileChange> changesBetween(SortedMap<String, String> earlier, SortedMap<String, String> later) {
        var changes = new ArrayList<FileChange>();
        // Both are sorted, so one pass finds every difference.
        var olds = earlier.entrySet().iterator();
        var news = later.entrySet().iterator();
        var then = next(olds);
        var now = next(news);
        while (then != null || now != null) {
            if (then != null && (now == null || then.getKey().compareTo(now.getKey()) < 0)) {
                changes.add(new FileChange(then.getKey(), FileChange.Kind.DELETED));
                then = next(olds);
            } else if (now != null) {
                boolean known = then != null && then.getKey().equals(now.getKey());
                if (!now.equals(then))
                    changes.add(new FileChange(now.getKey(), known ? FileChange.Kind.MODIFIED : FileChange.Kind.ADDED));
                if (known) then = next(olds);
                now = next(news);
            }
        }
        return changes;
    }

    private static Map.@Nullable Entry<String, String> next(Iterator<Map.Entry<String, String>> entries) {
        return entries.hasNext() ? entries.next() : null;
    }

    /** Whether the path lies in a submodule. */
    public boolean inSubmodule(String path) {
        return foldersAbove(path).anyMatch(tracked::contains);
    }

    /** Whether git tracks the file, and was told to leave it out of this checkout. */
    public boolean isLeftOut(String path) {
        return !notCheckedOut.isEmpty()
                && !files.containsKey(path)
                && (notCheckedOut.containsKey(path) || foldersAbove(path).anyMatch(notCheckedOut::containsKey));
    }

    /** The files that both trees have, and whose permissions differ. */
    public List<String> permissionsChangedSince(Map<String, String> earlierPermissions, Set<String> earlierFiles) {
        return Stream.concat(permissions.keySet().stream(), earlierPermissions.keySet().stream())
                .distinct()
                .filter(path -> files.containsKey(path) && earlierFiles.contains(path))
                .filter(path -> !Objects.equals(permissions.get(path), earlierPermissions.get(path)))
                .sorted()
                .toList();
    }

    private static Stream<String> foldersAbove(String path) {
        return PathNames.withParents(PathNames.parent(path));
    }
}
