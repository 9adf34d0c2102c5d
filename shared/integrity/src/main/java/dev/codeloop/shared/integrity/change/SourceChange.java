package dev.codeloop.shared.integrity.change;

import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toSet;

import dev.codeloop.shared.base.text.PathNames;
import dev.codeloop.shared.engine.change.ChangeSet;
import dev.codeloop.shared.engine.change.ChangedFile;
import dev.codeloop.shared.engine.files.FileRoles;
import dev.codeloop.shared.engine.source.SourceReader;
import dev.codeloop.shared.evidence.run.ChangeKind;
import dev.codeloop.shared.syntax.Declaration;
import dev.codeloop.shared.syntax.Outline;
import dev.codeloop.shared.syntax.Token;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What a change did to the code under test, as far as its text shows. */
public final class SourceChange {
    private static final Pattern WORD = Pattern.compile("[\\p{L}_][\\p{L}\\w]+");
    private static final int SCANNED_FILES = 20_000;

    private final ChangeSet changes;
    private final ReplayRoles roles;
    private final List<ChangedFile> files;
    private final List<Declaration> before = new ArrayList<>();
    private final List<Declaration> after = new ArrayList<>();
    private final Set<String> removedWords = new HashSet<>();
    private final Set<String> addedWords = new HashSet<>();
    /** The words of the files whose declarations are unknown. Any of them may be one. */
    private final Set<String> unparsedWords = new HashSet<>();

    private final Set<String> undeclared;
    private final Renames renames;
    private @Nullable Set<String> wordsElsewhere;

    public SourceChange(ChangeSet changes, ReplayRoles roles) {
        this.changes = changes;
        this.roles = roles;
        this.files = roles.changed(ReplayRoles.Role.SOURCE).stream()
                .filter(file -> isCode(file.path()) && !file.isBinary())
                .toList();
        var wordsBefore = new HashSet<String>();
        var wordsAfter = new HashSet<String>();
        for (var file : files) {
            boolean parses = SourceReader.bothSidesParse(file);
            if (file.kind() != ChangeKind.ADDED) read(file.oldPath(), file.before(), parses, before, wordsBefore);
            if (file.kind() != ChangeKind.DELETED) read(file.path(), file.after(), parses, after, wordsAfter);
            if (!parses) unparsedWords.addAll(wordsIn(file.before() + "\n" + file.after()));
        }
        wordsBefore.stream().filter(word -> !wordsAfter.contains(word)).forEach(removedWords::add);
        wordsAfter.stream().filter(word -> !wordsBefore.contains(word)).forEach(addedWords::add);
        this.undeclared = new HashSet<>(names(before));
        undeclared.removeAll(names(after));
        this.renames = Renames.between(before, after, changes);
        undeclared.removeAll(renames.names().keySet());
    }

    private static boolean isCode(String path) {
        return !path.matches(
                "(?i)(.*/)?(docs?|examples?|\\.github|\\.codeloop)/.*|.*\\.(md|rst|adoc|lock|sum)|.*-lock\\.(json|yaml)|(.*/)?(change|history|news)[^/.]*(\\.txt)?");
    }

    private static void read(
            String path, String text, boolean parses, List<Declaration> declarations, Set<String> words) {
        words.addAll(wordsIn(PathNames.fileName(path).replaceFirst("\\.\\w+$", "")));
        var outline = parses ? SourceReader.outline(path, InlineTests.without(path, text)) : Optional.<Outline>empty();
        outline.ifPresent(found -> declarations.addAll(Declaration.in(found.statements())));
        words.addAll(wordsIn(
                outline.map(found -> found.tokens().stream().map(Token::value).collect(joining(" ")))
                        .orElse(text)));
    }

    public static Set<String> wordsIn(String text) {
        return WORD.matcher(text).results().map(MatchResult::group).collect(toSet());
    }

    private static Set<String> names(List<Declaration> declarations) {
        return declarations.stream().map(Declaration::name).collect(toSet());
    }

    List<ChangedFile> files() {
        return files;
    }

    public Renames renames() {
        return renames;
    }

    /** Whether the base's code had the word, and no code has it now. */
    public boolean hasVanished(String word) {
        return removedWords.contains(word)
                && !renames.names().containsKey(word)
                && !wordsElsewhere().contains(word);
    }

    /** Whether the base's code had no such word. */
    public boolean isNew(String word) {
        return addedWords.contains(word) && !wordsElsewhere().contains(word);
    }

    /** Whether a declaration, or a whole module, was deleted, and no code mentions it any more. */
    public boolean isDeleted(String name) {
        boolean module = files.stream()
                .anyMatch(file -> file.kind() == ChangeKind.DELETED
                        && PathNames.fileName(file.path()).startsWith(name + "."));
        return (undeclared.contains(name) || (module && names(before).stream().noneMatch(names(after)::contains)))
                && hasVanished(name);
    }

    /** Weaker than {@link #isDeleted}: enough to believe an error that says that the name is missing. */
    public boolean hasLost(String name) {
        return undeclared.contains(name)
                || (removedWords.contains(name)
                        && !renames.names().containsKey(name)
                        && !names(after).contains(name)
                        && !renames.isModule(name));
    }

    public boolean changesSignatureOf(String name) {
        return !signatures(before, name).isEmpty() && !signatures(before, name).equals(signatures(after, name));
    }

    /** Whether a changed file declares the name, or has it as its file name. */
    public boolean touches(String name) {
        return unparsedWords.contains(name)
                || Stream.concat(before.stream(), after.stream())
                        .anyMatch(declaration -> declaration.name().equals(name))
                || files.stream()
                        .anyMatch(file -> PathNames.fileName(file.path()).startsWith(name + "."));
    }

    private static Set<List<String>> signatures(List<Declaration> declarations, String name) {
        var constructors = declarations.stream()
                .filter(type -> type.name().equals(name) && !type.callable())
                .flatMap(type -> Declaration.in(type.statement().children()).stream())
                .filter(member -> member.statement().syntax().isConstructorName(member.name()));
        return Stream.concat(
                        declarations.stream()
                                .filter(declaration -> declaration.name().equals(name) && declaration.callable()),
                        constructors)
                .map(Declaration::signature)
                .collect(toSet());
    }

    private Set<String> wordsElsewhere() {
        if (wordsElsewhere == null) {
            var changed = changes.files().stream().map(ChangedFile::path).collect(toSet());
            var words = new HashSet<String>();
            changes.tree().files().keySet().stream()
                    .filter(path -> FileRoles.isSource(path)
                            && isCode(path)
                            && !FileRoles.isVendored(path)
                            && !changed.contains(path)
                            && roles.of(path) == ReplayRoles.Role.SOURCE)
                    .limit(SCANNED_FILES)
                    .forEach(path -> words.addAll(wordsIn(InlineTests.without(path, changes.currentText(path)))));
            wordsElsewhere = words;
        }
        return wordsElsewhere;
    }
}
