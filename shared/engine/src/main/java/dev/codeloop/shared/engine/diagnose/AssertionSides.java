package dev.codeloop.shared.engine.diagnose;

import dev.codeloop.sdk.Failure;
import dev.codeloop.shared.base.text.Texts;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The expected and actual values of a failed assertion. */
public record AssertionSides(String expected, String actual) {
    private static final List<Pattern> FORMS = Stream.of(
                    "(?is)expected: ?<(?<expected>.*?)> but was: ?<(?<actual>.*)>",
                    "(?i)expected \\[(?<expected>.*)] but found \\[(?<actual>.*)]",
                    "(?im)^\\h*expected\\h*:\\s*(?<expected>.+)\\R+\\h*(?:but was|but|received|actual|got)\\h*:\\s*(?:was )?(?<actual>.+)",
                    "(?m)^\\h*left: (?<actual>.+)\\R\\h*right: (?<expected>.+)",
                    "(?m)^(?:AssertionError: )?assert (?<actual>.+?) == (?<expected>.+)",
                    "(?i)expected (?<actual>.+?) to (?:be|(?:deeply |strictly )?equal) (?<expected>.+?)(?: //.*)?(?:\\R|$)",
                    "(?i)\\bgot:? (?<actual>.+?)[,;]? (?:want(?:ed)?|expected):? (?<expected>.+)",
                    "(?i)\\b(?:want(?:ed)?|expected):? (?<expected>.+?)[,;]? (?:but )?got:? (?<actual>.+)",
                    "\\) = (?<actual>.+?)[,;] want:? (?<expected>.+)",
                    "Failed asserting that (?<actual>.+) (?:matches expected|is identical to) (?<expected>.+)\\.",
                    "^(?!(?:AssertionError: )?assert )(?:AssertionError: )?(?:\\w+ differ: )?(?<actual>.+?) != (?<expected>.+?)(?: : .*)?(?:\\R|$)")
            .map(Pattern::compile)
            .toList();
    private static final int SEARCHED = 1500;

    public static Optional<AssertionSides> of(Failure failure) {
        if (failure.expected() != null && failure.actual() != null)
            return Optional.of(new AssertionSides(failure.expected(), failure.actual()));
        var message = Texts.clip(failure.message().strip(), SEARCHED);
        return FORMS.stream()
                .map(form -> form.matcher(message))
                .filter(Matcher::find)
                .findFirst()
                .map(match -> new AssertionSides(
                        match.group("expected").strip(), match.group("actual").strip()));
    }
}
