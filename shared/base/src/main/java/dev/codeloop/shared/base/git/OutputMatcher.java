package dev.codeloop.shared.base.git;

import dev.codeloop.shared.base.text.Glob;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;

/**
 * Matches the files and folders that tools write. It is called for every entry of a tree, so names without a wildcard
 * are kept in a map.
 */
final class OutputMatcher implements Predicate<Path> {
    private record Wildcard(Glob name, String ending, TreeRules.Output output) {}

    private final Map<String, List<TreeRules.Output>> byName = new HashMap<>();
    private final List<Wildcard> wildcards = new ArrayList<>();

    OutputMatcher(List<TreeRules.Output> outputs) {
        for (var output : outputs) {
            if (Glob.hasWildcard(output.name()))
                wildcards.add(new Wildcard(Glob.of(output.name()), plainEnding(output.name()), output));
            else
                byName.computeIfAbsent(output.name(), name -> new ArrayList<>()).add(output);
        }
    }

    private static String plainEnding(String glob) {
        int start = glob.length();
        while (start > 0 && "*?{}/".indexOf(glob.charAt(start - 1)) < 0) start--;
        return glob.substring(start);
    }

    @Override
    public boolean test(Path entry) {
        var name = entry.getFileName().toString();
        for (var output : byName.getOrDefault(name, List.of())) {
            if (hasRequiredSibling(entry, output)) return true;
        }
        for (var wildcard : wildcards) {
            if (name.endsWith(wildcard.ending)
                    && wildcard.name.matches(name)
                    && hasRequiredSibling(entry, wildcard.output)) return true;
        }
        return false;
    }

    private static boolean hasRequiredSibling(Path entry, TreeRules.Output output) {
        return output.beside().isEmpty()
                || output.beside().stream()
                        .anyMatch(sibling -> Glob.hasWildcard(sibling)
                                ? !Glob.of(sibling)
                                        .filesUnder(entry.resolveSibling("."))
                                        .isEmpty()
                                : Files.exists(entry.resolveSibling(sibling)));
    }
}
