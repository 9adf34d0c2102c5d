package dev.codeloop.shared.integrity.change;

import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toMap;
import static java.util.stream.Collectors.toSet;

import dev.codeloop.shared.base.text.PathNames;
import dev.codeloop.shared.engine.change.ChangeSet;
import dev.codeloop.shared.engine.change.Hunk;
import dev.codeloop.shared.engine.files.FileRoles;
import dev.codeloop.shared.engine.source.SourceReader;
import dev.codeloop.shared.evidence.run.ChangeKind;
import dev.codeloop.shared.syntax.Declaration;
import dev.codeloop.shared.syntax.Edits;
import dev.codeloop.shared.syntax.Language;
import dev.codeloop.shared.syntax.Outline;
import dev.codeloop.shared.syntax.Statement;
import dev.codeloop.shared.syntax.Token;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The functions, types and modules that a change renamed, so that old tests can be run on them.
 *
 * @param names the new name, by the old
 * @param modules the same for files, by the name without its extension
 */
public record Renames(Map<String, String> names, Map<String, String> modules) {
    private static final double MIN_SIMILARITY = 0.5;
    private static final int DECLARATION_LIMIT = 300;

    static Renames between(List<Declaration> before, List<Declaration> after, ChangeSet changes) {
        var renames = new Renames(new TreeMap<>(), new TreeMap<>());
        var added = unmatched(after, before);
        var removed = unmatched(before, after);
        var followed = removed.isEmpty() || added.isEmpty() ? Map.<List<String>, Long>of() : replacements(changes);
        for (var old : removed) {
            // Two small functions are easily alike, so a rename with an edit counts only if a caller was updated too.
            added.stream()
                    .filter(other -> other.callable() == old.callable() && !renames.names.containsValue(other.name()))
                    .filter(other -> similarity(old, other)
                            >= (followed.getOrDefault(List.of(old.name(), other.name()), 0L) > 1 ? MIN_SIMILARITY : 1))
                    .max(Comparator.comparingDouble(other -> similarity(old, other)))
                    .ifPresent(other -> renames.names.put(old.name(), other.name()));
        }
        changes.files().stream()
                .filter(file -> file.kind() == ChangeKind.RENAMED
                        && FileRoles.isSource(file.path())
                        && !FileRoles.isTestCode(file.oldPath()))
                .forEach(file -> renames.modules.put(stem(file.oldPath()), stem(file.path())));
        return renames;
    }

    private static String stem(String path) {
        return PathNames.fileName(path).replaceFirst("\\.\\w+$", "");
    }

    private static List<Declaration> unmatched(List<Declaration> declarations, List<Declaration> others) {
        var known = others.stream().map(Declaration::name).collect(toSet());
        return declarations.stream()
                .filter(declaration -> !known.contains(declaration.name()))
                .limit(DECLARATION_LIMIT)
                .toList();
    }

    private static double similarity(Declaration old, Declaration other) {
        return TokenSimilarity.of(
                old.statement().form().stream()
                        .map(text -> text.equals(old.name()) ? other.name() : text)
                        .toList(),
                other.statement().form());
    }

    /** How often each word was replaced by each other, anywhere in the change. */
    private static Map<List<String>, Long> replacements(ChangeSet changes) {
        return changes.files().stream()
                .filter(file -> Language.of(file.path()).isPresent() && SourceReader.bothSidesParse(file))
                .flatMap(file ->
                        Hunk.between(texts(file.oldPath(), file.before()), texts(file.path(), file.after())).stream())
                .filter(hunk -> hunk.removed().size() == 1 && hunk.added().size() == 1)
                .collect(groupingBy(
                        hunk -> List.of(hunk.removed().get(0), hunk.added().get(0)), counting()));
    }

    private static List<String> texts(String path, String text) {
        return SourceReader.outline(path, text)
                .map(outline -> Token.form(outline.tokens()))
                .orElse(List.of());
    }

    boolean isModule(String name) {
        return modules.containsKey(name);
    }

    public Renames reversed() {
        return new Renames(swapped(names), swapped(modules));
    }

    private static Map<String, String> swapped(Map<String, String> pairs) {
        return pairs.entrySet().stream()
                .collect(toMap(Map.Entry::getValue, Map.Entry::getKey, (first, second) -> first, TreeMap::new));
    }

    /** Line numbers stay as they are. */
    public String applyTo(String path, String text) {
        if (names.isEmpty() && modules.isEmpty()) return text;
        return SourceReader.outline(path, text)
                .map(outline -> {
                    var edits = new Edits(outline);
                    var tokens = outline.tokens();
                    var words = Token.words(tokens);
                    for (var token : tokens) {
                        var renamed = token.isWord() ? names.get(token.text()) : null;
                        if (renamed != null && !words.contains(renamed))
                            edits.replace(token.start(), token.end(), renamed);
                    }
                    outline.imports().forEach(statement -> renameModules(statement, outline, edits));
                    return edits.apply().orElse(text);
                })
                .orElse(text);
    }

    private void renameModules(Statement statement, Outline outline, Edits edits) {
        for (var token : statement.tokens()) {
            if (token.is("import") && statement.startsWith("from")) return;
            modules.forEach((old, renamed) -> {
                var written = outline.text().substring(token.start(), token.end());
                var followed = token.isWord()
                        ? (token.is(old) ? outline.syntax().imports().renamedModule(statement, old, renamed) : written)
                        : written.replaceFirst(
                                "/" + Pattern.quote(old) + "(?=(\\.\\w+)?.$)", Matcher.quoteReplacement("/" + renamed));
                if (!followed.equals(written) && !old.equals(renamed))
                    edits.replace(token.start(), token.end(), followed);
            });
        }
    }
}
