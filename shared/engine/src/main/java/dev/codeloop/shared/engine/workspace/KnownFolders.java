package dev.codeloop.shared.engine.workspace;

import dev.codeloop.shared.base.text.Glob;
import dev.codeloop.shared.base.text.GlobIndex;
import dev.codeloop.shared.engine.ecosystem.OutsideFiles;
import dev.codeloop.shared.engine.stack.Stack;
import dev.codeloop.shared.engine.stack.Stacks;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Function;

/** The names of the package, cache and output folders that stacks, editors and agents keep outside the tree. */
final class KnownFolders {
    private static final List<OutsideFiles> STACKS =
            Stacks.all().stream().map(Stack::outsideFiles).toList();
    private static final Set<String> PACKAGES = Set.copyOf(of(OutsideFiles::packageFolders));
    private static final Set<String> REBUILT = Set.copyOf(of(OutsideFiles::rebuiltFolders, ".cache"));
    private static final List<String> CACHES = of(
            OutsideFiles::caches,
            ".cache",
            ".tmp",
            ".DS_Store",
            ".idea",
            ".vscode",
            ".vs",
            ".history",
            ".direnv",
            ".jj",
            ".hg",
            ".svn",
            ".claude",
            ".codex",
            ".cursor",
            ".gemini",
            ".specstory",
            ".playwright-mcp");
    private static final Set<String> CACHE_NAMES = Set.copyOf(CACHES);
    private static final GlobIndex<String> CACHE_FILES =
            GlobIndex.of(CACHES.stream().filter(Glob::hasWildcard).toList());

    private KnownFolders() {}

    private static List<String> of(Function<OutsideFiles, List<String>> question, String... more) {
        var all = new ArrayList<>(List.of(more));
        for (var stack : STACKS) all.addAll(question.apply(stack));
        return all;
    }

    static boolean isPackageFolder(String name) {
        return PACKAGES.contains(name);
    }

    /** Whether its entries are packages. */
    static boolean holdsPackages(String name) {
        return isPackageFolder(name) || STACKS.stream().anyMatch(stack -> stack.groupsPackages(name));
    }

    /** Whether a tool rebuilds the folder from the sources, so that only its existence matters. */
    static boolean isRebuilt(String name) {
        return REBUILT.contains(name);
    }

    static boolean isCache(String name) {
        return CACHE_NAMES.contains(name);
    }

    /** Whether it is of a kind that is a cache even inside a package, such as compiled bytecode. */
    static boolean isCacheFile(String name) {
        return CACHE_FILES.matches(name);
    }

    static boolean isCacheAmongPackages(Path entry) {
        return STACKS.stream().anyMatch(stack -> stack.isCacheAmongPackages(entry));
    }

    static List<Path> sourcesLinkedBy(Path installedFile) {
        var sources = new ArrayList<Path>();
        for (var stack : STACKS) sources.addAll(stack.sourcesLinkedBy(installedFile));
        return sources;
    }
}
