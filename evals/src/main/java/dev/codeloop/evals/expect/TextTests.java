package dev.codeloop.evals.expect;

import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;

import com.networknt.schema.Schema;
import dev.codeloop.evals.input.YamlLocation;
import dev.codeloop.shared.base.json.JsonInput;
import dev.codeloop.shared.base.text.Texts;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Pattern;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.json.JsonMapper;

/** The ways to judge a text. */
public final class TextTests {
    /** In scripts that are written without spaces, each character counts as a word. */
    private static final Pattern WORD = Pattern.compile(
            "[\\p{IsHan}\\p{IsHiragana}\\p{IsKatakana}\\p{IsThai}]|[\\p{L}\\p{M}\\p{N}&&[^\\p{IsHan}\\p{IsHiragana}\\p{IsKatakana}\\p{IsThai}]]+");

    private static final Pattern FENCED = Pattern.compile("(?s)\\s*```\\w*\\n(.*)\\n```\\s*");
    private static final long MATCHING_STEPS = 200_000_000;

    private TextTests() {}

    /** Normalises line endings and the encoding of accents, which a reader cannot see. */
    public static String normal(String text) {
        return java.text.Normalizer.normalize(text.replace("\r\n", "\n"), java.text.Normalizer.Form.NFC);
    }

    /** White space around the text does not count. */
    public static Function<String, Grade> exact(String written) {
        var expected = normal(written);
        return text -> text.strip().equals(expected.strip())
                ? Grade.of(true, "it is " + YamlLocation.quoted(expected.strip()))
                : Grade.of(
                        false,
                        "expected " + YamlLocation.quoted(expected.strip()) + ", got "
                                + YamlLocation.quoted(text.strip()));
    }

    public static Function<String, Grade> contains(String written) {
        var part = normal(written);
        return text -> Grade.of(
                text.contains(part), (text.contains(part) ? "it has " : "it lacks ") + YamlLocation.quoted(part));
    }

    public static Function<String, Grade> regex(Pattern pattern) {
        return text -> {
            try {
                boolean found = pattern.matcher(new StepLimitedText(text)).find();
                return Grade.of(
                        found, (found ? "it matches " : "it does not match ") + YamlLocation.quoted(pattern.pattern()));
            } catch (StepLimitedText.Exhausted | StackOverflowError tooHard) {
                return Grade.unmeasured(
                        "the pattern " + YamlLocation.quoted(pattern.pattern()) + " backtracks too much on this text");
            }
        };
    }

    /** The JSON may be inside a code fence, as models often write it. */
    public static Function<String, Grade> validUnder(Schema schema) {
        return text -> {
            var fenced = FENCED.matcher(text);
            try {
                var json = JsonMapper.shared().readTree(fenced.matches() ? fenced.group(1) : text);
                if (json.isMissingNode()) return Grade.of(false, "it is empty");
                var errors =
                        schema.validate(json).stream().map(Object::toString).toList();
                return Grade.of(errors.isEmpty(), errors.isEmpty() ? "it fits the schema" : Texts.some(errors, 3));
            } catch (JacksonException e) {
                return Grade.of(false, "it is not JSON: " + JsonInput.syntaxError(e));
            }
        };
    }

    /** Compares by the cosine similarity of the two texts' word counts. */
    public static Function<String, Grade> similarTo(String reference, double threshold) {
        var expected = words(reference);
        return text -> {
            var found = words(text);
            double shared = product(expected, found);
            double cosine = shared == 0
                    ? 0
                    : Math.min(1, shared / Math.sqrt(product(expected, expected) * product(found, found)));
            return Grade.of(
                    cosine >= threshold - 1e-9,
                    cosine,
                    String.format(
                            Locale.ROOT,
                            "similarity %.2f, of %.2f needed",
                            Math.floor(cosine * 100 + 1e-7) / 100,
                            threshold));
        };
    }

    private static Map<String, Long> words(String text) {
        var normal = java.text.Normalizer.normalize(text, java.text.Normalizer.Form.NFKC)
                .toLowerCase(Locale.ROOT);
        return WORD.matcher(normal).results().collect(groupingBy(java.util.regex.MatchResult::group, counting()));
    }

    private static double product(Map<String, Long> one, Map<String, Long> other) {
        return (double) one.entrySet().stream()
                .mapToLong(word -> word.getValue() * other.getOrDefault(word.getKey(), 0L))
                .sum();
    }

    /** Aborts a regex match after a number of steps, not a time, so that the same text always gets the same grade. */
    private static final class StepLimitedText implements CharSequence {
        static final class Exhausted extends RuntimeException {}

        private final String text;
        private long steps;

        StepLimitedText(String text) {
            this.text = text;
        }

        @Override
        public char charAt(int index) {
            if (++steps > MATCHING_STEPS) throw new Exhausted();
            return text.charAt(index);
        }

        @Override
        public int length() {
            return text.length();
        }

        @Override
        public CharSequence subSequence(int start, int end) {
            return text.substring(start, end);
        }

        @Override
        public String toString() {
            return text;
        }
    }
}
