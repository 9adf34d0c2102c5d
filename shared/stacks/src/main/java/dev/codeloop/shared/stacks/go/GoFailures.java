package dev.codeloop.shared.stacks.go;

import dev.codeloop.sdk.Failure;
import dev.codeloop.sdk.Location;
import dev.codeloop.sdk.TestCase;
import dev.codeloop.shared.engine.report.Numbers;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Finds the reason and the place of a failure in what a Go test printed. */
record GoFailures(String importPath, GoSources sources) {
    private static final Pattern ENTRY =
            Pattern.compile("(?m)^[ \\t]+((?:[A-Za-z]:)?[^\\s:][^:\\n]*\\.go):(\\d{1,9}): ?(.*)$");
    private static final Pattern LOGS = Pattern.compile("\\.Logf?\\(");
    private static final Pattern FAILS = Pattern.compile("\\.(Error|Fatal)f?\\(|(?i:assert|require|expect|check)");
    private static final Pattern COMPARES = Pattern.compile("(?i)\\b(got|want(ed)?|expected)\\b");
    private static final Pattern TESTIFY = Pattern.compile("(?s)Error Trace:.*?\\n\\s*Error:\\s*(.*)");
    private static final Pattern EXAMPLE =
            Pattern.compile("(?s)(?:^|\\n)got:\\n(.*)\\nwant(?: \\(unordered\\))?:\\n(.*)");
    private static final Pattern RECOVERED = Pattern.compile("(?m) \\[recovered(, repanicked)?]$");
    private static final String RACE = "WARNING: DATA RACE";

    /** One call of {@code t.Log}, {@code t.Error} or the like. */
    private record Entry(Location place, String message) {}

    static boolean isTimeOut(String crash) {
        return crash.startsWith("panic: test timed out");
    }

    static boolean crashedIn(String crash, String function) {
        return goroutines(crash).limit(1).anyMatch(stack -> mentions(stack, function));
    }

    TestCase failed(TestCase test, String function, String output) {
        return test.failing(reason(output))
                .at(sources.declaration(importPath, function).orElse(null));
    }

    /** @param crash empty if the binary exited without one */
    TestCase stopped(TestCase test, String function, String output, String crash) {
        var failure =
                crash.isEmpty() ? exit("the test binary exited during this test", output) : crash(crash, function);
        var declared = sources.declaration(importPath, function).orElse(null);
        return test.failing(crash.isEmpty() ? failure.at(declared) : failure).at(declared);
    }

    TestCase ofPackage(String output, String crash) {
        var failure = crash.isEmpty() ? exit("the package failed outside its tests", output) : crash(crash, "TestMain");
        return TestCase.failed(importPath, importPath, failure)
                .at(sources.declaration(importPath, "TestMain").orElse(null));
    }

    private Failure exit(String what, String output) {
        return Failure.of("exit", (what + ":\n" + output).strip().replaceFirst(":$", ""), sources.untrimmed(output));
    }

    private Failure crash(String crash, String function) {
        var message =
                RECOVERED.matcher(crash.split("\\n\\n", -1)[0]).replaceAll("").strip();
        // A timeout or a deadlock is raised in another goroutine. Put the test's own first, since it shows where the
        // test waits.
        boolean waiting = isTimeOut(crash) || message.contains("deadlock");
        var stacks = goroutines(crash)
                .sorted(Comparator.comparing(stack -> waiting && !mentions(stack, function)))
                .collect(Collectors.joining("\n\n"));
        return Failure.of(message.startsWith("panic") ? "panic" : "fatal error", message, sources.untrimmed(stacks));
    }

    private static Stream<String> goroutines(String crash) {
        return Stream.of(crash.split("\\n\\n")).filter(part -> part.startsWith("goroutine "));
    }

    private static boolean mentions(String stack, String function) {
        return stack.contains("." + function + "(") || stack.contains("." + function + ".func");
    }

    private Failure reason(String output) {
        if (output.contains(RACE)) {
            var race = sources.untrimmed(output.substring(output.indexOf(RACE)));
            return Failure.of("DATA RACE", race, race);
        }
        var example = EXAMPLE.matcher(output);
        if (example.find())
            return Failure.of("the example's output differs from its Output comment")
                    .comparing(example.group(2).strip(), example.group(1).strip());

        var entries = entries(output).stream()
                .filter(entry -> !LOGS.matcher(sources.lineAt(entry.place())).find())
                .toList();
        return entries.stream()
                .filter(this::looksLikeAFailure)
                .findFirst()
                .or(() -> entries.stream().reduce((first, second) -> second))
                .map(entry -> assertion(entry, output))
                .orElse(Failure.of(output.isBlank() ? "the test failed and gave no reason" : output.strip()));
    }

    private boolean looksLikeAFailure(Entry entry) {
        return FAILS.matcher(sources.lineAt(entry.place())).find()
                || COMPARES.matcher(entry.message()).find()
                || entry.message().contains("Error Trace:");
    }

    private static Failure assertion(Entry entry, String output) {
        var testify = TESTIFY.matcher(entry.message());
        var message = testify.find()
                ? testify.group(1)
                        .replaceAll("(?m)^\\s*Test:\\s.*$", "")
                        .replaceAll("(?m)^[ \\t]+", "")
                        .strip()
                : entry.message();
        // Without a type, the message of t.Fatal(err) can still be classified as a problem with the environment.
        return Failure.of(COMPARES.matcher(message).find() ? "assertion" : null, message, output)
                .at(entry.place());
    }

    private List<Entry> entries(String output) {
        var entries = new ArrayList<Entry>();
        var lines = output.lines().toList();
        for (int index = 0; index < lines.size(); index++) {
            var start = ENTRY.matcher(lines.get(index));
            if (!start.matches()) continue;
            var message = new StringBuilder(start.group(3));
            int depth = indentation(lines.get(index));
            while (index + 1 < lines.size() && indentation(lines.get(index + 1)) > depth) {
                var line = lines.get(++index);
                message.append('\n').append(line.substring(Math.min(depth + 4, indentation(line))));
            }
            entries.add(new Entry(
                    Location.of(sources.path(importPath, start.group(1)), Numbers.whole(start.group(2))),
                    message.toString().strip()));
        }
        return entries;
    }

    private static int indentation(String line) {
        return line.length() - line.stripLeading().length();
    }
}
