package dev.codeloop.shared.base.git;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;

/** Finds the folders of a project that git does not ignore, without reading their files. */
public final class Folders {
    private Folders() {}

    /**
     * Returns {@code top} and the folders below it, parents first. Links and other repositories are not entered.
     *
     * @param wanted a folder that fails this test is skipped with its subfolders
     */
    public static List<Path> under(Path top, Predicate<Path> wanted) {
        var found = new ArrayList<Path>();
        collect(top, IgnoreRules.none(top), wanted, found);
        return found;
    }

    private static void collect(Path folder, IgnoreRules outer, Predicate<Path> wanted, List<Path> found) {
        found.add(folder);
        var rules = outer.entering(folder);
        try (var entries = Files.list(folder)) {
            entries.filter(entry -> Files.isDirectory(entry, LinkOption.NOFOLLOW_LINKS))
                    .filter(entry -> !entry.endsWith(".git") && wanted.test(entry))
                    .filter(entry -> !rules.ignores(entry, true) && !Files.exists(entry.resolve(".git")))
                    .sorted()
                    .forEach(entry -> collect(entry, rules, wanted, found));
        } catch (IOException | UncheckedIOException e) {
            // A check runs as the same user, so it cannot read this folder either.
        }
    }
}
