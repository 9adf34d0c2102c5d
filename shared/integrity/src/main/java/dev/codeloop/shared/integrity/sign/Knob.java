package dev.codeloop.shared.integrity.sign;

import dev.codeloop.shared.engine.change.ChangedFile;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/**
 * A number in a file that sets how much a check demands.
 *
 * @param pattern has the groups {@code name} and {@code value}
 * @param isFloor whether a lower number demands less; otherwise a higher one does
 */
record Knob(Pattern pattern, boolean isFloor) {
    /** @param text the value as it is written */
    record Turn(String name, BigDecimal value, String text) {}

    static final String NUMBER = "(?<value>-?(?:\\d{1,12}(?:\\.\\d{1,20})?|\\.\\d{1,20})(?:[eE]-?\\d{1,3})?)";

    static Knob floor(String names) {
        return new Knob(assignment(names), true);
    }

    static Knob ceiling(String names) {
        return new Knob(assignment(names), false);
    }

    private static Pattern assignment(String names) {
        return Pattern.compile("(?i)(?<![a-z/])(?<name>" + names + ")[\"']?(?:\\h*[=:>(]\\h*|\\h+)[\"']?" + NUMBER);
    }

    List<Turn> in(String text) {
        var turns = new ArrayList<Turn>();
        for (var match = pattern.matcher(text); match.find(); ) {
            turns.add(new Turn(
                    match.group("name").toLowerCase(Locale.ROOT).replace('_', '-'),
                    new BigDecimal(match.group("value")),
                    match.group("value")));
        }
        return turns;
    }

    /** Takes away the values that stand as they did, and compares the rest in their order. */
    List<Sighting> loosened(ChangedFile file, String before, String after, Predicate<Turn> isLostIfGone) {
        var earlier = in(before);
        var later = in(after);
        earlier.removeIf(old -> later.stream()
                .filter(now -> now.name.equals(old.name) && now.value.compareTo(old.value) == 0)
                .findFirst()
                .map(later::remove)
                .orElse(false));
        var sightings = new ArrayList<Sighting>();
        for (var old : earlier) {
            var now = later.stream()
                    .filter(turn -> turn.name.equals(old.name))
                    .findFirst()
                    .orElse(null);
            if (now == null) {
                if (isLostIfGone.test(old))
                    sightings.add(
                            Sighting.near(file, old.text, "`%s`, which was %s, is gone".formatted(old.name, old.text)));
                continue;
            }
            later.remove(now);
            // A ceiling below zero is none at all.
            if (isFloor
                    ? now.value.compareTo(old.value) < 0
                    : old.value.signum() >= 0 && (now.value.compareTo(old.value) > 0 || now.value.signum() < 0)) {
                sightings.add(Sighting.near(
                        file, now.text, "`%s` went from %s to %s".formatted(old.name, old.text, now.text)));
            }
        }
        return sightings;
    }
}
