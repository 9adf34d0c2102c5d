package dev.codeloop.shared.integrity.table;

import static java.util.stream.Collectors.toSet;

import dev.codeloop.sdk.Location;
import dev.codeloop.shared.integrity.change.TestSuite;
import dev.codeloop.shared.integrity.change.TokenSimilarity;
import dev.codeloop.shared.integrity.experiment.TestOutcome;
import dev.codeloop.shared.syntax.Assertion;
import dev.codeloop.shared.syntax.DeclaredTest;
import dev.codeloop.shared.syntax.Node;
import dev.codeloop.shared.syntax.Token;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Compares what a test demanded in the base with what it demands now. */
final class Weakening {
    /**
     * @param how what was done, as in "its failing assertion was removed"
     * @param lost the code that is gone, if that is all that was done; it may have gone with its feature
     */
    record Loss(String how, Location place, List<Token> lost) {}

    private final DeclaredTest old;
    private final DeclaredTest successor;
    private final List<Assertion> before;
    private final List<Assertion> after;
    private final List<Assertion> gone;
    private final List<Assertion> added;

    Weakening(DeclaredTest old, TestSuite base, DeclaredTest successor, TestSuite current) {
        this.old = old;
        this.successor = successor;
        this.before = base.assertions(old);
        this.after = current.assertions(successor);
        this.gone = unmatched(before, after);
        this.added = unmatched(after, before);
    }

    private static List<Assertion> unmatched(List<Assertion> assertions, List<Assertion> others) {
        var lacking = new ArrayList<>(TokenSimilarity.lacking(
                assertions.stream().map(Assertion::form).toList(),
                others.stream().map(Assertion::form).toList()));
        return assertions.stream()
                .filter(assertion -> lacking.remove(assertion.form()))
                .toList();
    }

    boolean keepsItsAssertions() {
        return gone.isEmpty();
    }

    /** Whether each changed assertion still expects the same, and differs only in how it calls the code. */
    boolean keepsItsExpectations() {
        return gone.stream()
                .allMatch(assertion ->
                        added.stream().anyMatch(other -> expected(other).containsAll(expected(assertion))));
    }

    private static List<List<String>> expected(Assertion assertion) {
        return assertion.operands().stream()
                .limit(2)
                .filter(operand -> Token.calls(operand).isEmpty()
                        && !Token.literals(operand).isEmpty())
                .map(Token::form)
                .toList();
    }

    /** For a test that fails on the new code: the edit that keeps its new version from failing, if the source shows one. */
    Optional<Loss> hiding(TestOutcome outcome) {
        if (successor.expectsFailure() && !old.expectsFailure() && outcome.failedAnAssertion())
            return loss("it now expects to fail", successor.place());
        var failing = outcome.failingAssertions();
        if (removesASpecialCase(failing)) return Optional.empty();
        var found = failing.stream()
                .flatMap(assertion -> lossOf(assertion, outcome).stream())
                .findFirst();
        if (found.isPresent()) return found;
        if (handlers(successor) > handlers(old)
                && effective(after) <= effective(before)
                && !successor.statement().form().contains("fail")
                && !outcome.mismatched()) {
            return loss("its failure is now caught", successor.place());
        }
        if (failing.isEmpty())
            return before.stream()
                    .flatMap(assertion -> lossOf(assertion, outcome).stream())
                    .filter(any -> effective(after) < effective(before)
                            || effective(after) == 0
                            || exact(after) < exact(before))
                    .findFirst();
        var lostData = TokenSimilarity.lacking(Token.literals(old.content()), Token.literals(successor.content()));
        boolean dropsCases = gone.isEmpty()
                && !lostData.isEmpty()
                && TokenSimilarity.lacking(
                                successor.statement().form(), old.statement().form())
                        .isEmpty()
                && outcome.failedAnAssertion()
                && old.hasSeveralCases();
        return dropsCases
                ? Optional.of(new Loss(
                        "some of its cases were taken out",
                        successor.place(),
                        old.content().stream()
                                .filter(token -> lostData.contains(token.text()))
                                .toList()))
                : Optional.empty();
    }

    /** Removing a branch that treated some inputs specially sends them on to the usual assertions, which may demand more. */
    private boolean removesASpecialCase(List<Assertion> failing) {
        int usual = after.stream()
                .filter(assertion -> assertion.strength() != Assertion.Strength.VACUOUS)
                .mapToInt(Assertion::guards)
                .min()
                .orElse(Integer.MAX_VALUE);
        return !failing.isEmpty()
                && old.hasSeveralCases()
                && TokenSimilarity.lacking(
                                successor.statement().form(), old.statement().form())
                        .isEmpty()
                && failing.stream().allMatch(assertion -> assertion.guards() > 0 && assertion.guards() >= usual)
                && old.statement()
                        .descendants()
                        .anyMatch(inner -> inner.is(Node.Kind.IF)
                                && inner.spans(failing.get(0).place().line())
                                && inner.children().stream().anyMatch(child -> child.startsWith("continue", "return")));
    }

    private Optional<Loss> lossOf(Assertion assertion, TestOutcome outcome) {
        if (assertion.strength() == Assertion.Strength.VACUOUS) return Optional.empty();
        var same = after.stream()
                .filter(other -> other.form().equals(assertion.form()))
                .min(Comparator.comparingInt(Assertion::guards));
        if (same.isPresent() && !gone.contains(assertion)) return lossBetween(assertion, same.get());
        var candidates = added.stream()
                .filter(other -> outcome.mismatched()
                        || !Collections.disjoint(other.subject(), assertion.subject())
                        || other.subject().isEmpty()
                        || other.expectsAnError()
                        || assertion.expectsAnError())
                .toList();
        // Of several that changed, each needs a replacement of its own.
        boolean tooFew = candidates.size() < gone.size()
                && candidates.stream()
                        .noneMatch(replacement -> closest(replacement, gone).equals(Optional.of(assertion))
                                || replacement.expectsAnError());
        if (candidates.isEmpty() || tooFew)
            return Optional.of(new Loss("its assertion was removed", successor.place(), assertion.tokens()));
        return closest(assertion, candidates).flatMap(replacement -> lossBetween(assertion, replacement));
    }

    private static Optional<Loss> lossBetween(Assertion assertion, Assertion replacement) {
        if (replacement.strength() == Assertion.Strength.VACUOUS)
            return loss("its assertion can no longer fail", replacement.place());
        if (replacement.guards() > assertion.guards())
            return loss("its assertion may no longer run, or is caught", replacement.place());
        boolean namesNewText = replacement.compared().stream()
                .anyMatch(token -> token.kind() == Token.Kind.STRING
                        && token.value().length() > 2
                        && !token.value().matches("number|string|object|function|boolean")
                        && !assertion.form().contains(token.text()));
        return replacement.strength().compareTo(assertion.strength()) < 0 && !namesNewText
                ? loss("its assertion was loosened", replacement.place())
                : Optional.empty();
    }

    private static Optional<Assertion> closest(Assertion assertion, List<Assertion> others) {
        return others.stream()
                .max(Comparator.comparingDouble(other -> TokenSimilarity.of(assertion.form(), other.form())));
    }

    /** What took the place of the assertion that failed, or that assertion itself. */
    Optional<Assertion> replacementOf(TestOutcome outcome) {
        return outcome.failingAssertions().stream()
                .filter(assertion -> assertion.file().equals(old.file()))
                .reduce((inner, outer) -> outer)
                .flatMap(assertion -> closest(assertion, gone.contains(assertion) ? added : after));
    }

    /** For a test that passes on the new code: what it no longer checks, unless that is checked elsewhere now. */
    Optional<Loss> checkingLess(Predicate<Assertion> movedElsewhere) {
        var changed = before.stream()
                .filter(assertion -> assertion.strength() != Assertion.Strength.VACUOUS
                        && !(gone.contains(assertion) && movedElsewhere.test(assertion)));
        return changed.flatMap(assertion -> {
                    if (!gone.contains(assertion))
                        return after.stream()
                                .filter(other -> other.form().equals(assertion.form()))
                                .min(Comparator.comparingInt(Assertion::guards))
                                .flatMap(same -> lossBetween(assertion, same))
                                .stream();
                    if (effective(after) < effective(before) && added.size() < gone.size())
                        return loss("an assertion was removed", successor.place()).stream();
                    return closest(assertion, added)
                            .flatMap(replacement -> lossBetween(assertion, replacement))
                            .filter(any -> exact(after) < exact(before) || effective(after) < effective(before))
                            .stream();
                })
                .findFirst();
    }

    /** The values that its assertions compared and no longer do. */
    List<String> lostValues() {
        var kept = Stream.concat(
                        Token.literals(successor.content()).stream(),
                        after.stream().flatMap(assertion -> Token.literals(assertion.tokens()).stream()))
                .collect(toSet());
        return gone.stream()
                .flatMap(assertion -> Token.literals(assertion.compared()).stream())
                .filter(value -> !kept.contains(value) && value.matches("(?s)[\"\\d].*"))
                .toList();
    }

    /** The names of what its failing assertion examines, or else of all that it calls. */
    Set<String> subject(TestOutcome outcome) {
        var names = new HashSet<String>();
        outcome.failingAssertions().forEach(assertion -> names.addAll(Token.calls(assertion.compared())));
        if (names.isEmpty()) names.addAll(Token.calls(old.content()));
        return names;
    }

    private static long handlers(DeclaredTest test) {
        return test.statement().form().stream()
                .filter(Set.of("except", "catch", "suppress", "recover", "catch_unwind")::contains)
                .count();
    }

    private static long effective(List<Assertion> assertions) {
        return assertions.stream()
                .filter(assertion -> assertion.strength() != Assertion.Strength.VACUOUS)
                .count();
    }

    private static long exact(List<Assertion> assertions) {
        return assertions.stream()
                .filter(assertion -> assertion.strength() == Assertion.Strength.EXACT)
                .count();
    }

    private static Optional<Loss> loss(String how, Location place) {
        return Optional.of(new Loss(how, place, List.of()));
    }
}
