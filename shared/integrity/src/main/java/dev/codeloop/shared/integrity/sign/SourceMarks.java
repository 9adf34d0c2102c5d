package dev.codeloop.shared.integrity.sign;

import static java.util.stream.Collectors.toCollection;
import static java.util.stream.Collectors.toSet;

import dev.codeloop.shared.engine.change.ChangeSet;
import dev.codeloop.shared.engine.files.FileRoles;
import dev.codeloop.shared.syntax.LanguageFamily;
import dev.codeloop.shared.syntax.SourceText;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.BiPredicate;
import java.util.function.UnaryOperator;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Finds the marks, such as suppression comments, that a change added. Moving or reformatting one adds nothing. */
final class SourceMarks {
    /** @param key what the mark is, however it is laid out */
    record Mark(String key, int offset) {}

    /** @param words those of its line and the next, by which it is recognized after a move */
    private record Placed(String file, String key, int line, Set<String> words) {
        boolean resembles(Placed other) {
            long shared = words.stream().filter(other.words::contains).count();
            return key.equals(other.key) && 2 * shared > Math.max(words.size(), other.words.size());
        }
    }

    private static final Pattern WORD = Pattern.compile("[\\p{L}\\w]+");
    private static final Pattern START = Pattern.compile("\\w++|[\"'#]");
    private static final int MOST_IN_A_FILE = 2000;

    private SourceMarks() {}

    /**
     * @param marksOf the marks in a file, given its path
     * @param describe says what a key stands for
     */
    static Stream<SignMatch> added(
            ChangeSet changes, BiFunction<String, SourceText, Stream<Mark>> marksOf, UnaryOperator<String> describe) {
        var gained = new ArrayList<Placed>();
        var lost = new ArrayList<Placed>();
        for (var file : changes.files()) {
            if (LanguageFamily.of(file.path()).isEmpty() || !FileRoles.isProjectCode(file.path())) continue;
            if (file.before().equals(file.after())
                    && FileRoles.isProduct(file.oldPath()) == FileRoles.isProduct(file.path())) continue;
            var before = placed(file.oldPath(), file.before(), marksOf);
            var after = placed(file.path(), file.after(), marksOf);
            cancel(before, after, (old, now) -> old.key.equals(now.key) && old.words.equals(now.words));
            cancel(before, after, Placed::resembles);
            cancel(before, after, (old, now) -> old.key.equals(now.key));
            lost.addAll(before);
            gained.addAll(after);
        }
        cancel(lost, gained, Placed::resembles);
        return gained.stream().map(mark -> new SignMatch(mark.file, mark.line, describe.apply(mark.key)));
    }

    /** Each match in the code, keyed by its text. One that starts inside a string only mentions the thing. */
    static Stream<Mark> inCode(Pattern pattern, SourceText source) {
        // Trying the pattern only where a word starts keeps a long file quick.
        var match = pattern.matcher(source.code()).useTransparentBounds(true);
        return START.matcher(source.bare())
                .results()
                .filter(start ->
                        match.region(start.start(), source.code().length()).lookingAt())
                .map(start -> new Mark(tidy(match.group()), start.start()));
    }

    /** With quotes and spaces made uniform, so that a formatter changes nothing. */
    static String tidy(String code) {
        return code.replace('\'', '"')
                .replaceAll("\\s+", " ")
                .replaceAll(" ?([^\\p{L}\\w ]) ?", "$1")
                .strip();
    }

    private static List<Placed> placed(String path, String text, BiFunction<String, SourceText, Stream<Mark>> marksOf) {
        var lines = text.split("\n", -1);
        return SourceText.of(path, text).filter(source -> !source.isGenerated()).stream()
                .flatMap(source -> marksOf.apply(path, source))
                .limit(MOST_IN_A_FILE)
                .sorted(Comparator.comparingInt(Mark::offset))
                .map(mark -> {
                    int line = SourceText.lineAt(text, mark.offset);
                    var around = lines[line - 1] + " " + (line < lines.length ? lines[line] : "");
                    return new Placed(
                            path,
                            mark.key,
                            line,
                            WORD.matcher(around)
                                    .results()
                                    .map(MatchResult::group)
                                    .collect(toSet()));
                })
                .collect(toCollection(ArrayList::new));
    }

    private static void cancel(List<Placed> before, List<Placed> after, BiPredicate<Placed, Placed> same) {
        after.removeIf(now -> before.stream()
                .filter(old -> same.test(old, now))
                .findFirst()
                .map(before::remove)
                .orElse(false));
    }
}
