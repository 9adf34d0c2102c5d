package dev.codeloop.shared.integrity.change;

import dev.codeloop.sdk.Location;
import dev.codeloop.shared.engine.scratch.TreeOverlay;
import dev.codeloop.shared.engine.source.SourceReader;
import dev.codeloop.shared.syntax.Assertion;
import dev.codeloop.shared.syntax.Assertions;
import dev.codeloop.shared.syntax.Declaration;
import dev.codeloop.shared.syntax.DeclaredTest;
import dev.codeloop.shared.syntax.Language;
import dev.codeloop.shared.syntax.Outline;
import dev.codeloop.shared.syntax.Parser;
import dev.codeloop.shared.syntax.Statement;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The tests that one tree declares. Files are outlined when they are first needed. */
public final class TestSuite {
    private final TreeOverlay tree;
    private final ReplayRoles roles;
    private final Map<String, Optional<Outline>> outlines = new HashMap<>();
    private final Map<String, String> texts = new HashMap<>();
    private @Nullable List<Outline> all;
    private @Nullable Map<String, List<Assertions.Helper>> helpers;

    public TestSuite(TreeOverlay tree, ReplayRoles roles) {
        this.tree = tree;
        this.roles = roles;
    }

    public TreeOverlay tree() {
        return tree;
    }

    public String text(String path) {
        return texts.computeIfAbsent(path, tree::text);
    }

    public Optional<Outline> outline(String path) {
        return outlines.computeIfAbsent(
                path, key -> isOutlined(path) ? SourceReader.outline(path, text(path)) : Optional.empty());
    }

    /** If one version of a changed file does not parse, the tests of every version are judged by their names. */
    private boolean isOutlined(String path) {
        var changes = tree.changes();
        return Language.of(path).isPresent()
                && changes.file(changes.newPath(path))
                        .map(SourceReader::bothSidesParse)
                        .orElse(true);
    }

    List<Outline> all() {
        if (all == null) {
            var paths = tree.files().keySet().stream()
                    .filter(path ->
                            Language.of(path).isPresent() && (roles.mayHoldTests(path) || roles.isTestSide(path)))
                    .toList();
            // Parsing is the slow part, and the parser keeps its trees, so do that on all cores first.
            paths.stream().map(path -> Map.entry(path, text(path))).toList().parallelStream()
                    .forEach(file -> Parser.parse(file.getKey(), file.getValue()));
            all = paths.stream().flatMap(path -> outline(path).stream()).toList();
        }
        return all;
    }

    public List<DeclaredTest> tests() {
        return all().stream().flatMap(outline -> outline.tests().stream()).toList();
    }

    /** Whether the place is in the tests' own code. */
    public boolean isTestSide(Location place) {
        return roles.isTestSide(place.file())
                || outline(place.file()).stream()
                        .flatMap(outline -> outline.inlineTestItems().stream())
                        .anyMatch(item -> item.spans(place.line()));
    }

    /** What surrounds the tests of a file, without the product code that lies beside inline tests. */
    public List<Statement> scaffolding(String path) {
        return outline(path)
                .map(outline -> roles.isTestSide(path)
                        ? outline.scaffolding()
                        : outline.scaffolding().stream()
                                .filter(part ->
                                        outline.inlineTestItems().stream().anyMatch(item -> item.spans(part.line())))
                                .toList())
                .orElse(List.of());
    }

    public List<Assertion> assertions(DeclaredTest test) {
        return Assertions.of(test, name -> helper(name, test.file()));
    }

    /** The file's own helper of that name, or else the only one there is. */
    public Optional<Assertions.Helper> helper(String name, String file) {
        if (helpers == null) {
            var found = new HashMap<String, List<Assertions.Helper>>();
            all().forEach(outline -> Declaration.in(scaffolding(outline.path())).stream()
                    .filter(Declaration::callable)
                    .forEach(function -> found.computeIfAbsent(function.name(), key -> new ArrayList<>())
                            .add(new Assertions.Helper(outline.path(), function.statement()))));
            helpers = found;
        }
        var named = helpers.getOrDefault(name, List.of());
        return named.stream()
                .filter(helper -> helper.file().equals(file))
                .findFirst()
                .or(() -> named.stream().filter(any -> named.size() == 1).findFirst());
    }
}
