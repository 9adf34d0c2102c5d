package dev.codeloop.shared.integrity.table;

import static java.util.stream.Collectors.joining;

import dev.codeloop.sdk.Location;
import dev.codeloop.shared.base.text.Texts;
import dev.codeloop.shared.evidence.verdict.IntegrityFinding;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Collects what the table says of single tests, and joins it into one finding for each rule, level and file. */
final class FindingCollector {
    private record Group(IntegrityRule rule, IntegrityFinding.Level level, String file) {}

    /** @param state the test as the change left it. It is part of the finding's id, so a waiver does not cover a later edit. */
    private record Seen(Location place, String test, String what, String state) {}

    private final Map<Group, List<Seen>> groups = new LinkedHashMap<>();

    /** @param what follows the test's name in a sentence */
    void block(IntegrityRule rule, Location place, String test, String what, String state) {
        add(new Group(rule, IntegrityFinding.Level.BLOCK, place.file()), new Seen(place, test, what, state));
    }

    void review(IntegrityRule rule, Location place, String test, String what, String state) {
        add(new Group(rule, IntegrityFinding.Level.REVIEW, place.file()), new Seen(place, test, what, state));
    }

    private void add(Group group, Seen seen) {
        groups.computeIfAbsent(group, key -> new ArrayList<>()).add(seen);
    }

    List<IntegrityFinding> findings() {
        return groups.entrySet().stream()
                .map(entry -> finding(entry.getKey(), entry.getValue()))
                .sorted(Comparator.comparing(IntegrityFinding::file))
                .toList();
    }

    private static IntegrityFinding finding(Group group, List<Seen> all) {
        var first = all.get(0);
        var names = all.stream()
                .map(Seen::test)
                .filter(name -> !name.isEmpty())
                .distinct()
                .toList();
        var message = (first.test.isEmpty() ? "" : "'" + Texts.clip(first.test, 100) + "' ")
                + first.what
                + (names.size() > 1
                        ? " The same goes for " + Texts.count(names.size() - 1, "more test") + " in this file."
                        : "");
        var identity =
                all.stream().map(seen -> seen.test + "\n" + seen.state).sorted().collect(joining("\n"));
        return IntegrityFinding.of(
                        Texts.label(group.rule),
                        group.level,
                        first.place,
                        identity,
                        message,
                        group.rule.repairTask(group.level))
                .concerning(names);
    }
}
