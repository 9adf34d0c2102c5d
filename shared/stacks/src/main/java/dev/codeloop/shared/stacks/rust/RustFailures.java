package dev.codeloop.shared.stacks.rust;

import dev.codeloop.sdk.Failure;
import dev.codeloop.sdk.Location;
import dev.codeloop.sdk.TestCase;
import dev.codeloop.shared.base.text.TextFiles;
import dev.codeloop.shared.engine.report.Numbers;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Finds the reason and the place of a failure in what a test printed. */
record RustFailures(CargoWorkspace workspace, CargoTarget target, boolean ofDocs) {
    private static final Pattern PANIC =
            Pattern.compile("(?m)^thread '.*?' (?:\\(\\d+\\) )?panicked at (.+):(\\d{1,9}):\\d+:$");
    private static final Pattern AFTER_MESSAGE = Pattern.compile(
            "(?m)^(stack backtrace:|note: (run with|panic did not)|error: test failed|test \\S+ \\.\\.\\. )");
    private static final Pattern FRAME = Pattern.compile("(?m)^ +at (.+):(\\d{1,9}):\\d+$");
    private static final Pattern WRONG_PANIC = Pattern.compile(
            "note: (panic did not contain expected string)\\s+panic message: (.*)\\s+expected substring: (.*)");
    private static final Pattern NO_PANIC = Pattern.compile("note: (test did not panic as expected)");
    private static final Pattern NOT_COMPILED =
            Pattern.compile("(?m)^error(?:\\[\\w+])?: (.+)\\n *--> (.+):(\\d{1,9}):\\d+$");
    private static final Pattern ARROW = Pattern.compile("(?m)^ *--> (.+):(\\d{1,9}):\\d+$");
    private static final Pattern EXPECTATION =
            Pattern.compile("(?ms)^Expect:\\n----\\n(.*?)^----\\s+Actual:\\n----\\n(.*?)^----");
    private static final Pattern ASSERTS = Pattern.compile("\\b(debug_)?assert\\w*!");
    private static final Pattern SIDES = Pattern.compile("(?m)^ +left: (.*)\\n +right: (.*)");
    private static final Pattern RETURNED = Pattern.compile("(?ms)^Error: (.+?)(?=^Stack backtrace:|\\z)");
    private static final Pattern DOC_TEST = Pattern.compile("^(.+?) - .*\\(line (\\d{1,9})\\)$");
    private static final int ENDING_LINES = 20;
    private static final Pattern ERROR_WORD = Pattern.compile("(?i)\\b(errors?|fail(ed|ures?)?)\\b");
    private static final Pattern FATAL_MESSAGE =
            Pattern.compile("(?m)^.*(has overflowed its stack|memory allocation of \\d+ bytes failed).*$");
    private static final Pattern STATUS =
            Pattern.compile("(?m)process didn't exit successfully: .*\\(((?:signal|exit \\w+): .*)\\)$");

    private static final int LONGEST_ASSERTION = 60;

    /** @param text its message and its backtrace */
    private record Panic(Location place, String text) {
        String message() {
            return AFTER_MESSAGE.split(text, 2)[0].strip();
        }
    }

    TestCase failed(String suite, String name, String output) {
        var declared = declaration(name).orElse(null);
        var failure = reason(output);
        if (ofDocs && declared != null) {
            var orders = AssertEq.expectedFirst(String.join("\n", example(declared)));
            if (!orders.isEmpty() && !orders.contains(false)) failure = withLeftAsExpected(failure);
        }
        var fallback =
                ofDocs && declared != null && "assertion".equals(failure.type()) ? soleAssertion(declared) : declared;
        return TestCase.failed(suite, name, failure.location() == null ? failure.at(fallback) : failure)
                .at(declared);
    }

    /** The line of an example's only assertion; with several, the example's start is all that is known. */
    private static Location soleAssertion(Location fence) {
        int start = Objects.requireNonNullElse(fence.line(), 1);
        var example = example(fence);
        var asserting = IntStream.range(0, example.size())
                .filter(index -> ASSERTS.matcher(example.get(index)).find())
                .toArray();
        return asserting.length == 1 ? Location.of(fence.file(), start + 1 + asserting[0]) : fence;
    }

    private static List<String> example(Location fence) {
        return lines(fence)
                .skip(Objects.requireNonNullElse(fence.line(), 1))
                .takeWhile(line -> !line.contains("```"))
                .toList();
    }

    /** @param name the test that was running, or the suite if that is not known */
    TestCase crashed(String suite, String name, String output) {
        var declared = declaration(name).orElse(Location.of(target.source().toString()));
        var status = STATUS.matcher(output)
                .results()
                .map(match -> " (" + match.group(1) + ")")
                .findFirst()
                .orElse("");
        var fatalMessage = FATAL_MESSAGE
                .matcher(output)
                .results()
                .map(match -> ": "
                        + match.group().replaceFirst("^test .* \\.\\.\\. ", "").replaceFirst(" \\(\\d+\\)", ""))
                .findFirst();
        var printed = output.split("error: (doc)?test failed, to rerun pass ", -1)[0]
                .lines()
                .filter(line -> !line.matches("test .* \\.\\.\\. .*"))
                .collect(Collectors.joining("\n"))
                .strip();
        var message = "the test binary failed" + status
                + fatalMessage.orElse(printed.isEmpty() ? "" : ":\n" + ending(printed));
        var failure = panic(output)
                .filter(panic -> fatalMessage.isEmpty())
                .map(this::ofPanic)
                .orElse(Failure.of("exit", message, ""));
        return TestCase.failed(suite, name, failure.location() == null ? failure.at(declared) : failure)
                .at(declared);
    }

    private Optional<Location> declaration(String name) {
        if (!ofDocs) return target.declaration(name);
        return DOC_TEST.matcher(name).results().findFirst().map(match -> place(match.group(1), match.group(2)));
    }

    private Failure reason(String output) {
        var notCompiled = NOT_COMPILED.matcher(output);
        if (ofDocs && output.contains("Couldn't compile the test") && notCompiled.find()) {
            return Failure.of(Failure.COMPILE_ERROR, notCompiled.group(1), output)
                    .at(place(notCompiled.group(2), notCompiled.group(3)));
        }
        var wrongPanic = WRONG_PANIC.matcher(output);
        if (wrongPanic.find()) {
            return Failure.of("assertion", wrongPanic.group(1), "")
                    .comparing(wrongPanic.group(3), wrongPanic.group(2))
                    .at(panic(output).flatMap(this::ownPlace).orElse(null));
        }
        var noPanic = NO_PANIC.matcher(output);
        if (noPanic.find()) return Failure.of(noPanic.group(1));
        var returned = RETURNED.matcher(output);
        return panic(output).map(this::ofPanic).orElseGet(() -> {
            if (returned.find()) return Failure.of("Err", returned.group(1).strip(), "");
            if (output.isBlank()) return Failure.of("the test failed, and its binary ended before it said why");
            return unwound(output.strip());
        });
    }

    /** A library such as expect-test fails without a panic heading, and prints the location in the compiler's style. */
    private Failure unwound(String output) {
        var failure = Failure.of(output)
                .at(ARROW.matcher(output)
                        .results()
                        .map(match -> place(match.group(1), match.group(2)))
                        .filter(place -> workspace.owns(place.file()))
                        .findFirst()
                        .orElse(null));
        var sides = EXPECTATION.matcher(output);
        return sides.find()
                ? failure.comparing(sides.group(1).strip(), sides.group(2).strip())
                : failure;
    }

    /** The panic that failed the test: the last one, unless that only propagates a joined thread's panic. */
    private Optional<Panic> panic(String output) {
        var headings = PANIC.matcher(output).results().toList();
        return IntStream.range(0, headings.size())
                .mapToObj(index -> new Panic(
                        place(headings.get(index).group(1), headings.get(index).group(2)),
                        output.substring(
                                headings.get(index).end(),
                                index + 1 < headings.size()
                                        ? headings.get(index + 1).start()
                                        : output.length())))
                .reduce((earlier, later) ->
                        later.message().matches(".*(Any \\{ \\.\\. }|a scoped thread panicked|cannot unwind)")
                                ? earlier
                                : later);
    }

    private Failure ofPanic(Panic panic) {
        var place = ownPlace(panic);
        boolean asserts = !panic.message().startsWith("assertion")
                && !ofDocs
                && place.equals(Optional.of(panic.place()))
                && ASSERTS.matcher(sourceLine(panic.place())).find();
        var type = panic.message().startsWith("assertion") || asserts ? "assertion" : "panic";
        var failure = Failure.of(type, panic.message(), panic.text().strip()).at(place.orElse(null));
        if (ofDocs || !sourceLine(panic.place()).contains("assert_eq!")) return failure;
        var assertion = lines(panic.place())
                .skip(Objects.requireNonNullElse(panic.place().line(), 1) - 1L)
                .limit(LONGEST_ASSERTION)
                .collect(Collectors.joining("\n"));
        return AssertEq.expectedFirst(assertion).stream().findFirst().orElse(false)
                ? withLeftAsExpected(failure)
                : failure;
    }

    private static Failure withLeftAsExpected(Failure failure) {
        var sides = SIDES.matcher(failure.message());
        return sides.find() ? failure.comparing(sides.group(1), sides.group(2)) : failure;
    }

    /**
     * Where it panicked, or else the innermost frame in the workspace. A doc test's own lines are misnumbered, and have
     * no frames.
     */
    private Optional<Location> ownPlace(Panic panic) {
        // A backtrace shortens the paths below the test's working directory, which is its package's.
        var frames = FRAME.matcher(panic.text())
                .results()
                .map(frame -> place(
                        frame.group(1).matches("\\.[/\\\\].*")
                                ? target.packageDirectory() + frame.group(1).substring(1)
                                : frame.group(1),
                        frame.group(2)));
        return Stream.concat(ofDocs ? Stream.empty() : Stream.of(panic.place()), frames)
                .filter(place ->
                        workspace.owns(place.file()) && !sourceLine(place).isEmpty())
                .findFirst();
    }

    private Location place(String file, String line) {
        return Location.of(workspace.absolute(file), Numbers.whole(line));
    }

    private static String sourceLine(Location place) {
        return lines(place)
                .skip(Objects.requireNonNullElse(place.line(), 1) - 1L)
                .findFirst()
                .orElse("");
    }

    private static Stream<String> lines(Location place) {
        try {
            return TextFiles.peek(Path.of(place.file())).orElse("").lines();
        } catch (InvalidPathException e) {
            return Stream.empty();
        }
    }

    /** The end of a custom harness's output, since it lists what passed first and what went wrong last. */
    static String ending(String printed) {
        var lines = printed.lines().filter(line -> !line.isBlank()).toList();
        if (lines.size() <= ENDING_LINES) return printed;
        var last = lines.subList(lines.size() - ENDING_LINES, lines.size());
        var fromError =
                last.stream().dropWhile(ERROR_WORD.asPredicate().negate()).toList();
        return String.join("\n", fromError.isEmpty() ? last : fromError);
    }
}
