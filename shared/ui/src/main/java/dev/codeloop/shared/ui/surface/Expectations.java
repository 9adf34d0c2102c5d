package dev.codeloop.shared.ui.surface;

import static java.util.Objects.requireNonNullElse;

import dev.codeloop.shared.base.text.Texts;
import dev.codeloop.shared.evidence.screen.Action;
import dev.codeloop.shared.ui.flow.ActionFailed;
import java.time.Duration;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.regex.Pattern;

/** Waits and assertions, which mean the same on every surface. Each is tried until its time is up. */
public record Expectations(Sight sight) {
    private static final int DEFAULT_TIMEOUT_MS = 5000;

    /** What a surface can tell of an action's target. */
    public interface Sight {
        int visible(Action action);

        /** Of the whole surface, where there is no target. */
        String text(Action action);

        String url(boolean whole);

        void pause(int millis);
    }

    public static int timeout(Action action) {
        return requireNonNullElse(action.timeoutMs(), DEFAULT_TIMEOUT_MS);
    }

    /** @param action a wait or an assertion */
    public void meet(Action action) {
        var value = requireNonNullElse(action.value(), "");
        switch (action.action()) {
            case WAIT, ASSERT_VISIBLE -> {
                if (action.hasTarget())
                    await(
                            action,
                            "visible",
                            () -> sight.visible(action) > 0 ? "visible" : "not there",
                            "visible"::equals);
                else sight.pause(Integer.parseInt(value));
            }
            case ASSERT_HIDDEN ->
                await(action, "hidden", () -> sight.visible(action) > 0 ? "visible" : "hidden", "hidden"::equals);
            case ASSERT_COUNT ->
                await(
                        action,
                        value,
                        () -> Integer.toString(sight.visible(action)),
                        count -> Integer.parseInt(count) == Integer.parseInt(value));
            case ASSERT_TEXT ->
                await(action, value, () -> oneLine(sight.text(action)), text -> holds(text, oneLine(value)));
            case ASSERT_URL ->
                await(
                        action,
                        value,
                        () -> sight.url(value.contains("://")),
                        url -> url.equals(value)
                                || url.replaceFirst("[?#].*", "").equals(value));
            default -> throw new IllegalArgumentException(action.action() + " expects nothing");
        }
    }

    public void await(Action action, String expected, Supplier<String> look, Predicate<String> met) {
        long deadline = System.nanoTime() + Duration.ofMillis(timeout(action)).toNanos();
        for (var actual = look.get(); !met.test(actual); actual = look.get()) {
            var shown = Texts.clip(actual, 200);
            if (System.nanoTime() - deadline > 0)
                throw new ActionFailed("expected '%s' but found '%s'".formatted(expected, shown), expected, shown);
            sight.pause(25);
        }
    }

    private static String oneLine(String text) {
        return text.replaceAll("[\\s\\u00A0]+", " ").strip();
    }

    /** As whole words and numbers, so that 12 is not found in 120 or in 12.50. */
    private static boolean holds(String text, String words) {
        var opening = words.matches("(?s)[\\p{IsLatin}\\d].*") ? "(?<![\\p{IsLatin}\\d])(?<!\\d[.,])" : "";
        var closing = words.matches("(?s).*[\\p{IsLatin}\\d]") ? "(?![\\p{IsLatin}\\d]|[.,]\\d)" : "";
        return Pattern.compile(opening + Pattern.quote(words) + closing)
                .matcher(text)
                .find();
    }
}
