package dev.codeloop.shared.stacks.rust;

import dev.codeloop.sdk.TestStatus;
import dev.codeloop.shared.engine.report.PrintedOutput;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Parses one run of libtest. Tests write to the same stream, so no single line is trusted: the counts come from the
 * last summary that adds up to the announced number, and the names must agree with them.
 */
final class LibtestRun {
    /**
     * @param tests sorted by name; a function that a macro registers as a test again appears twice
     * @param complete whether every announced test is accounted for
     * @param unfinished the tests with no result, as far as they are known
     */
    record Results(List<Map.Entry<String, TestStatus>> tests, boolean complete, List<String> unfinished) {}

    private record Summary(int passed, int failed, int ignored, int measured, List<String> failures) {}

    static final Pattern ANNOUNCEMENT = Pattern.compile("^running (\\d{1,9}) tests?$");

    private static final Pattern SUMMARY = Pattern.compile(
            "test result: \\w+\\. (\\d{1,9}) passed; (\\d{1,9}) failed; (\\d{1,9}) ignored; (\\d{1,9}) measured");
    private static final Pattern FUNCTION =
            Pattern.compile("test (\\S+)(?: - should panic)? \\.\\.\\. (ok$|FAILED|ignored)?");
    private static final Pattern ANY_NAME = Pattern.compile(
            "^test (.+?)(?: - (?:should panic|compile fail|compile))? +\\.\\.\\. (ok$|FAILED|ignored)?");
    private static final Pattern CAPTURED = Pattern.compile("^---- (.+?)(?: stdout)? ----$");
    private static final Pattern UNCAPTURED = Pattern.compile("^thread '(.+?)' (?:\\(\\d+\\) )?panicked at ");

    private final int announced;
    private final boolean ofDocs;
    private final Map<String, String> seen = new LinkedHashMap<>();
    private final List<String> resultLines = new ArrayList<>();
    private final Map<String, PrintedOutput> printed = new HashMap<>();
    private @Nullable PrintedOutput printing;
    private @Nullable List<String> failures;
    private List<String> lastFailures = List.of();
    private @Nullable Summary summary;
    private boolean quoting;

    LibtestRun(int announced, boolean ofDocs) {
        this.announced = announced;
        this.ofDocs = ofDocs;
    }

    int announced() {
        return announced;
    }

    boolean hasSummary() {
        return summary != null;
    }

    String printedBy(String test) {
        return printed.getOrDefault(test, new PrintedOutput()).text();
    }

    /** @return whether the line is a summary of this run */
    boolean accept(String line) {
        var captured = CAPTURED.matcher(line);
        var uncaptured = UNCAPTURED.matcher(line);
        if (captured.matches()) {
            quoting = true;
            printing = new PrintedOutput();
            printed.put(captured.group(1), printing);
        } else if (line.equals("failures:")) {
            failures = new ArrayList<>();
        } else {
            if (!quoting && uncaptured.find())
                printing = printed.computeIfAbsent(uncaptured.group(1), name -> new PrintedOutput());
            if (failures != null && line.startsWith("    ")) failures.add(line.strip());
            else if (printing != null && !SUMMARY.matcher(line).find()) printing.addLine(line);
            if (!line.startsWith("    ")) closeList();
            // A doc test runs in its own process, so its output appears only where libtest quotes it. Such lines are
            // not results.
            if (!(ofDocs && quoting)) noteResult(line);
            return noteSummary(line);
        }
        return false;
    }

    /** A test may print such a list too, but libtest's own comes last. */
    private void closeList() {
        if (failures != null) lastFailures = failures;
        failures = null;
    }

    private void noteResult(String line) {
        if (!line.contains(" ... ")) return;
        for (var form : ofDocs ? List.of(ANY_NAME) : List.of(FUNCTION, ANY_NAME)) {
            var result = form.matcher(line);
            if (!result.find()) continue;
            var word = Objects.requireNonNullElse(result.group(2), "");
            resultLines.add(result.group(1));
            // Keep "ignored" and "FAILED", since another test may print a line saying that this one passed.
            seen.merge(
                    result.group(1),
                    word,
                    (first, second) -> first.equals("ignored") || first.equals("FAILED") ? first : second);
            return;
        }
    }

    private boolean noteSummary(String line) {
        var match = SUMMARY.matcher(line);
        if (!match.find()) return false;
        int[] counts = IntStream.rangeClosed(1, 4)
                .map(group -> Integer.parseInt(match.group(group)))
                .toArray();
        if (IntStream.of(counts).asLongStream().sum() != announced) return false;
        summary = new Summary(counts[0], counts[1], counts[2], counts[3], counts[1] == 0 ? List.of() : lastFailures);
        printing = null;
        return true;
    }

    /**
     * @param listing asks the binary for the names of its tests; called only if the output is ambiguous
     */
    Results results(Supplier<Optional<List<String>>> listing) {
        var names = new ArrayList<>(seen.keySet());
        var listed = summary == null || names.size() != announced ? listing.get() : Optional.<List<String>>empty();
        listed.ifPresent(real -> names.retainAll(new HashSet<>(real)));
        if (summary == null) return cutShort(names, listed.orElse(List.of()));
        if (names.size() >= announced) return reconciled(names, summary);
        // A name counts twice only if the binary lists it twice or, with no listing, if the result lines add up to the
        // total.
        var repeated = listed.orElse(resultLines.size() == announced ? resultLines : names);
        return reconciled(repeated.stream().filter(seen::containsKey).toList(), summary);
    }

    private Results reconciled(List<String> names, Summary counts) {
        var left = new ArrayList<>(names);
        var tests = new ArrayList<Map.Entry<String, TestStatus>>();
        BiConsumer<Stream<String>, TestStatus> take =
                (chosen, status) -> chosen.toList().forEach(name -> {
                    left.remove(name);
                    tests.add(Map.entry(name, status));
                });
        var failed = counts.failures().size() == counts.failed()
                ? counts.failures().stream()
                : left.stream().filter(name -> says(name, "FAILED"));
        take.accept(failed.limit(counts.failed()), TestStatus.FAILED);
        boolean failuresNamed = tests.size() == counts.failed();
        take.accept(left.stream().filter(name -> says(name, "ignored")).limit(counts.ignored()), TestStatus.SKIPPED);
        if (failuresNamed) take.accept(left.stream().limit(counts.passed()), TestStatus.PASSED);
        // Tests run in parallel and end in any order.
        tests.sort(Map.Entry.comparingByKey());
        return new Results(tests, tests.size() + counts.measured() == announced, List.of());
    }

    private Results cutShort(List<String> names, List<String> listed) {
        var tests = new TreeMap<String, TestStatus>();
        for (var name : names) {
            if (says(name, "ok")) tests.put(name, TestStatus.PASSED);
            if (says(name, "FAILED")) tests.put(name, TestStatus.FAILED);
            if (says(name, "ignored")) tests.put(name, TestStatus.SKIPPED);
        }
        // With one thread, libtest prints a test's name before it runs it.
        var begun = names.stream().filter(name -> !tests.containsKey(name)).toList();
        var expected = listed.size() == announced ? listed : List.<String>of();
        return new Results(
                List.copyOf(tests.entrySet()),
                false,
                begun.isEmpty()
                        ? expected.stream()
                                .filter(name -> !tests.containsKey(name))
                                .toList()
                        : begun);
    }

    private boolean says(String name, String word) {
        return word.equals(seen.get(name));
    }
}
