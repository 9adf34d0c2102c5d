package dev.codeloop.shared.integrity.change;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toCollection;
import static java.util.stream.Collectors.toMap;

import dev.codeloop.shared.engine.change.ChangeSet;
import dev.codeloop.shared.engine.change.ChangedFile;
import dev.codeloop.shared.syntax.DeclaredTest;
import dev.codeloop.shared.syntax.Token;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiPredicate;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Pairs each of the base's tests with its new version, even if it was renamed or moved. */
public final class TestPairing {
    private static final double MIN_SIMILARITY = 0.5;
    private static final double NEARLY_THE_SAME = 0.8;
    private static final int PAIR_LIMIT = 250_000;

    private final Map<DeclaredTest.Key, DeclaredTest> successors = new HashMap<>();
    private final List<DeclaredTest> removed;
    private final Map<DeclaredTest.Key, DeclaredTest> added = new LinkedHashMap<>();

    public TestPairing(List<DeclaredTest> before, List<DeclaredTest> after, ChangeSet changes, Renames renames) {
        this.removed = new ArrayList<>(before);
        after.forEach(test -> added.put(test.key(), test));
        var moves = changes.files().stream()
                .collect(toMap(ChangedFile::oldPath, ChangedFile::path, (first, second) -> first));
        pairEqual(
                test -> List.of(
                        moves.getOrDefault(test.file(), test.file()),
                        test.groups(),
                        test.name(),
                        Token.form(test.content())),
                test -> List.of(test.file(), test.groups(), test.name(), Token.form(test.content())));
        pairEqual(test -> List.of(Token.form(test.content())), test -> List.of(Token.form(test.content())));
        pairEqual(
                test -> List.of(moves.getOrDefault(test.file(), test.file()), test.groups(), test.name()),
                test -> List.of(test.file(), test.groups(), test.name()));
        if ((long) removed.size() * added.size() > PAIR_LIMIT) return;
        pairSimilar((old, other) -> plainName(old).equals(plainName(other)), 0.3);
        pairSimilar(
                (old, other) -> Token.literals(old.content()).equals(Token.literals(other.content())), NEARLY_THE_SAME);
        pairSimilar(
                (old, other) -> keepsInputs(old, other)
                        || !Collections.disjoint(
                                Token.words(old.content()),
                                renames.names().values().stream()
                                        .filter(Token.words(other.content())::contains)
                                        .toList()),
                MIN_SIMILARITY);
    }

    private void pairEqual(Function<DeclaredTest, List<?>> keyOfOld, Function<DeclaredTest, List<?>> keyOfNew) {
        var candidates = added.values().stream().collect(groupingBy(keyOfNew, toCollection(ArrayDeque::new)));
        removed.removeIf(old -> pair(
                old,
                candidates.getOrDefault(keyOfOld.apply(old), new ArrayDeque<>()).poll()));
    }

    private void pairSimilar(BiPredicate<DeclaredTest, DeclaredTest> eligible, double minimum) {
        record Candidate(DeclaredTest old, DeclaredTest other, double similarity) {}
        removed.stream()
                .flatMap(old -> added.values().stream()
                        .filter(other -> other.language() == old.language() && eligible.test(old, other))
                        .map(other -> new Candidate(
                                old,
                                other,
                                TokenSimilarity.of(Token.form(old.content()), Token.form(other.content())))))
                .filter(candidate -> candidate.similarity >= minimum)
                .sorted(Comparator.comparingDouble(Candidate::similarity).reversed())
                .toList()
                .forEach(candidate -> {
                    if (!successors.containsKey(candidate.old.key()) && added.containsKey(candidate.other.key()))
                        pair(candidate.old, candidate.other);
                });
        removed.removeIf(old -> successors.containsKey(old.key()));
    }

    private boolean pair(DeclaredTest old, @Nullable DeclaredTest other) {
        if (other == null) return false;
        successors.put(old.key(), other);
        added.remove(other.key());
        return true;
    }

    private static String plainName(DeclaredTest test) {
        return test.name().toLowerCase(Locale.ROOT).replaceAll("^test|[^\\p{L}\\p{N}]", "");
    }

    /**
     * Small tests are all alike, so under another name a test is the same only if it makes the same calls with the
     * same values. Otherwise a new feature's test would be mistaken for the one that the feature broke.
     */
    private static boolean keepsInputs(DeclaredTest old, DeclaredTest other) {
        var calls = Token.calls(old.content()).stream()
                .filter(name -> !isTestFrameworkCall(name))
                .toList();
        var inputs = inputs(old);
        var lost = TokenSimilarity.lacking(Token.literals(old.content()), Token.literals(other.content()));
        boolean sameValues = inputs.isEmpty()
                ? lost.size() <= 1
                : TokenSimilarity.lacking(inputs, inputs(other)).isEmpty()
                        && TokenSimilarity.lacking(inputs(other), inputs).size() <= inputs.size() / 4;
        return Token.words(other.content()).containsAll(calls) && (lost.isEmpty() || sameValues);
    }

    private static boolean isTestFrameworkCall(String name) {
        return name.matches(
                "(assert|expect|to(Be|Equal|Strict|Have|Match|Throw|Contain)|should|raises|Error|Fatal).*|it|test|function|func|if|.*[Ee]qual(To)?");
    }

    /** The literals among the arguments of calls other than the runner's. */
    private static List<String> inputs(DeclaredTest test) {
        var tokens = test.content();
        var inputs = new ArrayList<String>();
        var callers = new ArrayDeque<Boolean>();
        for (int at = 1; at < tokens.size(); at++) {
            var token = tokens.get(at);
            if (token.is("("))
                callers.push(tokens.get(at - 1).isWord()
                        && !isTestFrameworkCall(tokens.get(at - 1).text()));
            else if (token.is(")")) callers.poll();
            else if (token.isLiteral() && callers.contains(true)) inputs.add(token.text());
        }
        return inputs;
    }

    public Optional<DeclaredTest> successor(DeclaredTest old) {
        return Optional.ofNullable(successors.get(old.key()));
    }

    /** The tests that are no version of one of the base's. */
    public Collection<DeclaredTest> added() {
        return added.values();
    }
}
