package dev.codeloop.shared.engine.diagnose;

import dev.codeloop.sdk.Failure;
import dev.codeloop.shared.base.text.Texts;
import dev.codeloop.shared.evidence.diagnosis.Category;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Classifies a failure by its type and message. */
final class FailureClassifier {
    private record Sign(Category category, Pattern pattern) {
        Sign(Category category, String... alternatives) {
            this(category, Pattern.compile(String.join("|", alternatives), Pattern.MULTILINE));
        }
    }

    private static final List<Sign> ENVIRONMENT = List.of(
            new Sign(
                    Category.MISSING_MODULE,
                    "ModuleNotFoundError",
                    "No module named",
                    "Cannot find (module|package) '",
                    "ERR_MODULE_NOT_FOUND",
                    "Failed to (resolve import|load url)",
                    "NoClassDefFoundError(?!: Could not initialize)",
                    "cannot load such file",
                    "no required module provides package"),
            new Sign(
                    Category.PORT_IN_USE,
                    "EADDRINUSE",
                    "(?i:address already in use)",
                    "AddrInUse",
                    "Only one usage of each socket address"),
            new Sign(
                    Category.OUT_OF_MEMORY,
                    "OutOfMemoryError",
                    "\\bMemoryError\\b",
                    "heap out of memory",
                    "fatal error: (runtime: )?out of memory",
                    "memory allocation of \\d+ bytes failed",
                    "Cannot allocate memory",
                    "Allowed memory size of \\d+ bytes exhausted"),
            new Sign(Category.DISK_FULL, "No space left on device", "\\bENOSPC\\b"),
            new Sign(
                    Category.TIMEOUT,
                    "(?i:timed out (after|in) \\d)",
                    "(?i:(exceeded )?timeout of \\d+ ?ms)",
                    "Timeout \\(?>\\d",
                    "\\bTimeout(Exception|Error)\\b"));
    private static final Pattern SYNTAX = Pattern.compile(
            "\\b(SyntaxError|IndentationError|TabError|ParseError|PARSE_ERROR)\\b|error TS\\d+|Transform failed|Failed to parse source");
    private static final Pattern PARSED_DATA = Pattern.compile("\\bJSON\\b");
    private static final Pattern ASSERTION_TYPE =
            Pattern.compile("(?i)assert|expectation|comparison|MultipleFailures|ConditionNotSatisfied|^Failed$");
    private static final Pattern ASSERTION_MESSAGE =
            Pattern.compile("(?i)^(\\w*Error: )?(assert|expect|failed:|snapshot .* mismatched)");
    private static final Pattern EXCEPTION = Pattern.compile("^[\\w.$:]*(Error|Exception)\\b|^panic|^thrown:");

    private FailureClassifier() {}

    /** The first line that shows a problem with the environment, such as a full disk, and its category. */
    static Optional<Map.Entry<Category, String>> ofEnvironment(String text) {
        return ENVIRONMENT.stream()
                .flatMap(sign -> text.lines()
                        .filter(line -> sign.pattern.matcher(line).find())
                        .limit(1)
                        .map(line -> Map.entry(sign.category, line.strip())))
                .findFirst();
    }

    static boolean isSyntaxError(String text) {
        return SYNTAX.matcher(text).find()
                && !PARSED_DATA.matcher(Texts.firstLine(text)).find();
    }

    /** Assertions are recognised first, since their messages can quote anything, including other errors. */
    static Category of(Failure failure) {
        var type = Objects.requireNonNullElse(failure.type(), "");
        var message = failure.message().strip();
        var ofPage = PageFaults.categoryOf(type);
        if (ofPage.isPresent()) return ofPage.get();
        if (type.equals(Failure.COMPILE_ERROR)) return Category.COMPILE_ERROR;
        if (ASSERTION_TYPE.matcher(type).find()
                || ASSERTION_MESSAGE.matcher(message).find()) return Category.ASSERTION_FAILURE;
        var said = type + " " + message;
        if (isSyntaxError(said)) return Category.COMPILE_ERROR;
        var causes = failure.trace()
                .lines()
                .filter(line -> line.startsWith("Caused by: "))
                .collect(Collectors.joining("\n"));
        return ofEnvironment(said + "\n" + causes)
                .map(Map.Entry::getKey)
                .orElse(
                        !type.isEmpty() || EXCEPTION.matcher(message).find()
                                ? Category.EXCEPTION
                                : Category.ASSERTION_FAILURE);
    }
}
