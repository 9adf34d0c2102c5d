package dev.codeloop.shared.stacks.rust;

import dev.codeloop.sdk.Location;
import dev.codeloop.shared.base.text.TextFiles;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import tools.jackson.databind.JsonNode;

/**
 * One crate of a package.
 *
 * @param kind {@code lib} for any library; else {@code bin}, {@code test}, {@code example}, {@code bench} or {@code custom-build}
 */
record CargoTarget(
        String packageName, Path packageDirectory, String kind, String name, Path source, boolean usesLibtest) {
    private static final Set<String> NOT_LIBRARIES = Set.of("bin", "test", "example", "bench", "custom-build");

    static String kindOf(JsonNode target) {
        var kind = target.path("kind").path(0).asString("");
        return NOT_LIBRARIES.contains(kind) ? kind : "lib";
    }

    boolean isLibrary() {
        return kind.equals("lib");
    }

    String crateName() {
        return name.replace('-', '_');
    }

    /** The cargo arguments that select just this target. */
    List<String> selector() {
        return isLibrary() ? List.of("-p", packageName, "--lib") : List.of("-p", packageName, "--" + kind, name);
    }

    /** Where a test such as {@code cart::tests::adds} is declared, if its modules are in their default files. */
    Optional<Location> declaration(String test) {
        var path = List.of(test.split("::", -1));
        for (int depth = path.size() - 1; depth >= 0; depth--) {
            var module = String.join("/", path.subList(0, depth));
            if (!module.matches("[\\p{L}\\w/]*")) continue;
            var files = depth == 0
                    ? List.of(source)
                    : List.of(source.resolveSibling(module + ".rs"), source.resolveSibling(module + "/mod.rs"));
            for (var file : files) {
                var found = find(file, path.subList(depth, path.size()));
                if (found.isPresent()) return found;
            }
        }
        return Optional.empty();
    }

    private static Optional<Location> find(Path file, List<String> path) {
        var lines = TextFiles.peek(file).orElse("").lines().toList();
        int line = 0;
        for (int index = 0; index < path.size(); index++) {
            var item = Pattern.compile("\\b" + (index == path.size() - 1 ? "fn" : "mod") + "\\s+"
                    + Pattern.quote(path.get(index)) + "\\b");
            while (line < lines.size() && !item.matcher(lines.get(line)).find()) line++;
        }
        return line < lines.size() ? Optional.of(Location.of(file.toString(), line + 1)) : Optional.empty();
    }
}
