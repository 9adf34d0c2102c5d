package dev.codeloop.shared.engine.scratch;

import dev.codeloop.sdk.Severity;
import dev.codeloop.sdk.TestStatus;
import dev.codeloop.shared.base.json.Json;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * A replay as a run stores it, so that a verdict can be explained and worked out again later.
 *
 * @param base the commit that the tree's old files come from
 * @param tree the hash of the scratch tree
 * @param files the first 200 files in which that tree differs from the working tree
 * @param incomplete whether part of the outcome was left out: covered lines, or tests and findings beyond the size limit
 */
public record RecordedReplay(
        String purpose,
        @Nullable String base,
        String tree,
        SortedMap<String, TreeOverlay.Difference> files,
        ReplayScope scope,
        ReplayOutcome outcome,
        boolean incomplete) {
    private static final int MOST_FILES = 200;

    /** Characters of JSON for each of the two lists, tests and findings. That is about 1,500 passing tests. */
    private static final int SIZE_LIMIT = 250_000;

    /** Failed tests are the last to be left out, since a verdict is mostly about them. */
    static RecordedReplay of(String purpose, TreeOverlay tree, ReplayScope scope, ReplayOutcome outcome) {
        var files = new TreeMap<String, TreeOverlay.Difference>();
        tree.differences().entrySet().stream()
                .limit(MOST_FILES)
                .forEach(file -> files.put(file.getKey(), file.getValue()));
        var stored = new ReplayOutcome(
                outcome.steps(),
                withinLimit(outcome.tests(), Comparator.comparing(test -> test.status() != TestStatus.FAILED)),
                withinLimit(
                        outcome.findings(),
                        Comparator.comparing(found -> found.finding().severity() != Severity.ERROR)));
        return new RecordedReplay(
                purpose,
                tree.changes().base().base().commit(),
                tree.hash(),
                files,
                scope,
                stored,
                !stored.equals(outcome));
    }

    /** The items as they are if they all fit, and otherwise the most important ones. */
    private static <T> List<T> withinLimit(List<T> items, Comparator<T> mostImportantFirst) {
        var kept = new ArrayList<T>();
        int size = 0;
        for (var item : items.stream().sorted(mostImportantFirst).toList()) {
            size += Json.compact(item).length();
            if (size > SIZE_LIMIT) return kept;
            kept.add(item);
        }
        return items;
    }

    /** Whether it is the whole outcome of exactly this replay. */
    public boolean answers(String otherPurpose, TreeOverlay otherTree, ReplayScope otherScope) {
        return !incomplete && purpose.equals(otherPurpose) && scope.equals(otherScope) && tree.equals(otherTree.hash());
    }
}
