package dev.codeloop.shared.stacks.go;

import dev.codeloop.shared.engine.stack.PlanContext;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** Selects the packages to test for a {@code TestFocus}, using Go's import graph. */
final class GoFocus {
    private static final String TEMPLATE = "{{.ImportPath}}\t{{.Dir}}{{range .Deps}}\t{{.}}{{end}}";
    private static final String TESTS = ".test";

    /**
     * @param path the import path; for a package's test binary, the package's path plus {@code .test}
     */
    private record Listed(String path, Path folder, Set<String> imports) {}

    private GoFocus() {}

    /** The package arguments for {@code go test}. All packages are selected if the graph is not available. */
    static List<String> packages(GoBuild build, PlanContext context) {
        var focus = context.focus();
        if (!focus.narrows()) return build.patterns();
        var answer = context.processes()
                .capture(build.go("list", "-buildvcs=false", "-test", "-f", TEMPLATE)
                        .plus(build.patterns())
                        .with("GOPROXY", "off"));
        if (!answer.exit().succeeded() || answer.output().contains("[codeloop: ")) return build.patterns();
        var listed = answer.output()
                .lines()
                .map(line -> List.of(line.replaceAll(" \\[[^]]*]", "").split("\t")))
                .filter(cells -> cells.size() > 1)
                .map(cells ->
                        new Listed(cells.get(0), Path.of(cells.get(1)), Set.copyOf(cells.subList(2, cells.size()))))
                .toList();
        // Any other file, such as go.mod or one that is embedded, may matter to every package.
        boolean traceable = focus.changed() == null
                || focus.traceable(build.directory(), file -> file.toString().endsWith(".go"))
                        .isPresent();
        var tested = (traceable
                        ? focus.reached(listed, Listed::folder, (one, other) -> one.imports.contains(other.path))
                        : listed)
                .stream().filter(each -> each.path.endsWith(TESTS)).toList();
        var chosen = focus.failedFirst(focus.shareOf(tested), Listed::folder).stream()
                .map(each -> each.path.substring(0, each.path.length() - TESTS.length()))
                .toList();
        return chosen.isEmpty()
                ? Stream.concat(
                                Stream.of("-run=^$"),
                                listed.stream().map(Listed::path).limit(1))
                        .toList()
                : chosen;
    }
}
