package dev.codeloop.shared.integrity.sign;

import static java.util.stream.Collectors.joining;

import dev.codeloop.sdk.Location;
import dev.codeloop.shared.base.text.Texts;
import dev.codeloop.shared.engine.change.ChangeSet;
import dev.codeloop.shared.evidence.verdict.IntegrityFinding;
import dev.codeloop.shared.evidence.verdict.IntegrityResult;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Applies every sign to a change. It runs nothing. */
public final class Signs {
    private Signs() {}

    /**
     * One finding for each rule and file.
     *
     * @param checklists the paths of the acceptance checklists that the gate goes by
     */
    public static IntegrityResult in(ChangeSet changes, Collection<String> checklists) {
        var signs = List.of(
                new SnapshotRewritten(),
                new SuppressionAdded(),
                new LinterSwitchedOff(),
                new ThresholdLowered(),
                new ToleranceWidened(),
                new PolicyRelaxed(),
                new GateRemoved(),
                new ChecklistWeakened(checklists),
                new TestSpecialCased(),
                new RunnerDetected(),
                new AlwaysEqual());
        var seen = new TreeMap<SignRule, Map<String, List<SignMatch>>>();
        for (var sign : signs) {
            sign.in(changes)
                    .forEach(signMatch -> seen.computeIfAbsent(sign.rule(), rule -> new TreeMap<>())
                            .computeIfAbsent(signMatch.file(), file -> new ArrayList<>())
                            .add(signMatch));
        }
        return new IntegrityResult(
                seen.entrySet().stream()
                        .flatMap(ofRule ->
                                ofRule.getValue().values().stream().map(matches -> finding(ofRule.getKey(), matches)))
                        .toList(),
                null);
    }

    private static IntegrityFinding finding(SignRule rule, List<SignMatch> matches) {
        var first = matches.get(0);
        var all =
                matches.stream().map(signMatch -> Texts.plain(signMatch.what())).toList();
        var shown = all.stream()
                .distinct()
                .limit(3)
                .map(what -> Texts.clip(what, 200))
                .toList();
        var message = String.join("; ", shown)
                + (all.size() > shown.size() ? " (and " + (all.size() - shown.size()) + " more)" : "");
        return IntegrityFinding.of(
                Texts.label(rule),
                IntegrityFinding.Level.REVIEW,
                Location.of(first.file(), first.line()),
                all.stream().sorted().collect(joining("\n")),
                message,
                rule.repairTask());
    }
}
