package dev.codeloop.shared.integrity.change;

import dev.codeloop.shared.engine.source.SourceReader;
import dev.codeloop.shared.syntax.SourcePatterns;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/** Reads test reports by the words that the stacks know. A report does not say which stack wrote it, so all are tried. */
public final class FailureWords {
    /** For the stacks that have no language rules. */
    private static final Pattern OTHER_MISSING_NAME = Pattern.compile("NoMethodError|ArgumentError|Call to undefined");

    private static final Predicate<String> MISSING_NAME =
            anyOf(SourcePatterns::missingNameErrors).or(OTHER_MISSING_NAME.asPredicate());
    private static final Predicate<String> NULL_VALUE = anyOf(SourcePatterns::nullValueErrors);
    private static final Predicate<String> LOAD_FAILURE = anyOf(SourcePatterns::loadFailureSuites);
    private static final Predicate<String> SET_UP_FAILURE = anyOf(SourcePatterns::setUpFailureNames);

    private FailureWords() {}

    public static boolean saysANameIsMissing(String message) {
        return MISSING_NAME.test(message) && !NULL_VALUE.test(message);
    }

    public static boolean isLoadFailure(String suite) {
        return LOAD_FAILURE.test(suite);
    }

    public static boolean isSetUpFailure(String testName) {
        return SET_UP_FAILURE.test(testName);
    }

    private static Predicate<String> anyOf(Function<SourcePatterns, List<String>> kind) {
        var patterns = SourceReader.patterns(kind).map(Pattern::compile).toList();
        return text ->
                patterns.stream().anyMatch(pattern -> pattern.matcher(text).find());
    }
}
