package dev.codeloop.shared.ui.surface;

import static java.util.Objects.requireNonNullElse;

import dev.codeloop.shared.base.text.Texts;
import dev.codeloop.shared.evidence.screen.Action;
import dev.codeloop.shared.ui.flow.ActionFailed;
import java.time.Duration;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.regex.Pattern;

/** Waits and assertions, which mean the same on every surface. Each is retried until its timeout. */
public record Expectations(Inspector inspector) {
    private static final int DEFAULT_TIMEOUT_MS = 5000;

    /** The queries that a surface must answer for them. */
    public interface Inspector {
        /** How many visible elements match the action's target. */
        int visible(Action action);

        /** The text of the action's target, or of the whole surface if it has none. */
        String text(Action action);

        /** @param absolute false to leave out the scheme and host */
        String url(boolean absolute);

        void pause(int millis);
    }

    public static int timeout(Action action) {
        return requireNonNullElse(action.timeoutMs(), DEFAULT_TIMEOUT_MS);
    }

    /** @param action a wait or an assertion */
    public void verify(Action action) {
        var value = requireNonNullElse(action.value(), "");
        switch (action.action()) {
            case WAIT, ASSERT_VISIBLE -> {
                if (action.hasTarget())
                    await(
                            action,
                            "visible",
                            () -> inspector.visible(action) > 0 ? "visible" : "not there",
                            "visible"::equals);
                else inspector.pause(Integer.parseInt(value));
            }
            case ASSERT_HIDDEN ->
                await(action, "hidden", () -> inspector.visible(action) > 0 ? "visible" : "hidden", "hidden"::equals);
            case ASSERT_COUNT ->
                await(
                        action,
                        value,
                        () -> Integer.toString(inspector.visible(action)),
                        count -> Integer.parseInt(count) == Integer.parseInt(value));
            case ASSERT_TEXT ->
                await(
                        action,
                        value,
                        () -> oneLine(inspector.text(action)),
                        text -> containsWords(text, oneLine(value)));
            case ASSERT_URL ->
                await(
                        action,
                        value,
                        () -> inspector.url(value.contains("://")),
                        url -> url.equals(value)
                                || url.replaceFirst("[?#].*", "").equals(value));
            default -> throw new IllegalArgumentException(action.action() + " expects nothing");
        }
    }

    public void await(Action action, String expected, Supplier<String> readActual, Predicate<String> met) {
        long deadline = System.nanoTime() + Duration.ofMillis(timeout(action)).toNanos();
        for (var actual = readActual.get(); !met.test(actual); actual = readActual.get()) {
            var shown = Texts.clip(actual, 200);
            if (System.nanoTime() - deadline > 0)
                throw new ActionFailed("expected '%s' but found '%s'".formatted(expected, shown), expected, shown);
            inspector.pause(25);
        }
    }

    private static String oneLine(String text) {
        return text.replaceAll("[\\s\\u00A0]+", " ").strip();
    }

    /** Matches whole words and numbers only, so that 12 is not found in 120 or in 12.50. */
    private static boolean containsWords(String text, String words) {
        var opening = words.matches("(?s)[\\p{IsLatin}\\d].*") ? "(?<![\\p{IsLatin}\\d])(?<!\\d[.,])" : "";
        var closing = words.matches("(?s).*[\\p{IsLatin}\\d]") ? "(?![\\p{IsLatin}\\d]|[.,]\\d)" : "";
        return Pattern.compile(opening + Pattern.quote(words) + closing)
                .matcher(text)
                .find();
    }
}
