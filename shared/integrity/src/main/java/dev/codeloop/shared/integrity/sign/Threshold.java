package dev.codeloop.shared.integrity.sign;

import dev.codeloop.shared.engine.change.ChangedFile;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/**
 * A named number in a settings file that says how strict a check is, such as {@code fail_under = 80}.
 *
 * @param pattern has the groups {@code name} and {@code value}
 * @param isFloor whether it is a minimum, so that lowering it loosens the check; otherwise it is a maximum
 */
record Threshold(Pattern pattern, boolean isFloor) {
    /** @param text the value as it is written */
    record Value(String name, BigDecimal value, String text) {}

    static final String NUMBER = "(?<value>-?(?:\\d{1,12}(?:\\.\\d{1,20})?|\\.\\d{1,20})(?:[eE]-?\\d{1,3})?)";

    static Threshold floor(String names) {
        return new Threshold(assignment(names), true);
    }

    static Threshold ceiling(String names) {
        return new Threshold(assignment(names), false);
    }

    private static Pattern assignment(String names) {
        return Pattern.compile("(?i)(?<![a-z/])(?<name>" + names + ")[\"']?(?:\\h*[=:>(]\\h*|\\h+)[\"']?" + NUMBER);
    }

    List<Value> in(String text) {
        var values = new ArrayList<Value>();
        for (var match = pattern.matcher(text); match.find(); ) {
            values.add(new Value(
                    match.group("name").toLowerCase(Locale.ROOT).replace('_', '-'),
                    new BigDecimal(match.group("value")),
                    match.group("value")));
        }
        return values;
    }

    /** Finds the values that were loosened. Unchanged ones are set aside, and the rest are paired in order. */
    List<SignMatch> loosened(ChangedFile file, String before, String after, Predicate<Value> isLostIfGone) {
        var earlier = in(before);
        var later = in(after);
        earlier.removeIf(old -> later.stream()
                .filter(now -> now.name.equals(old.name) && now.value.compareTo(old.value) == 0)
                .findFirst()
                .map(later::remove)
                .orElse(false));
        var matches = new ArrayList<SignMatch>();
        for (var old : earlier) {
            var now = later.stream()
                    .filter(value -> value.name.equals(old.name))
                    .findFirst()
                    .orElse(null);
            if (now == null) {
                if (isLostIfGone.test(old))
                    matches.add(SignMatch.near(
                            file, old.text, "`%s`, which was %s, is gone".formatted(old.name, old.text)));
                continue;
            }
            later.remove(now);
            // A negative maximum means no limit.
            if (isFloor
                    ? now.value.compareTo(old.value) < 0
                    : old.value.signum() >= 0 && (now.value.compareTo(old.value) > 0 || now.value.signum() < 0)) {
                matches.add(SignMatch.near(
                        file, now.text, "`%s` went from %s to %s".formatted(old.name, old.text, now.text)));
            }
        }
        return matches;
    }
}
