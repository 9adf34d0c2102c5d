package dev.codeloop.shared.base.process;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Finds a known value, with each of its characters printed as it is or in any of its {@link Escapes}. */
final class SecretValue implements Finder {
    /** For each character of the value, the ways to print it. */
    private final List<List<String>> characters = new ArrayList<>();

    /** Its first letters and digits, which have no escapes. Most places in a log are ruled out by them. */
    private final String opening;

    SecretValue(String value) {
        this.opening = value.split("[^A-Za-z0-9]", 2)[0];
        var known = new HashMap<Integer, List<String>>();
        value.codePoints().forEach(codePoint -> characters.add(known.computeIfAbsent(codePoint, Escapes::of)));
    }

    @Override
    public String firstCharacters() {
        var first = new StringBuilder();
        for (var form : characters.get(0)) first.append(form.charAt(0));
        return first.toString();
    }

    /** A backslash or a percent sign may be itself or begin an escape, so all readings are followed side by side. */
    @Override
    public @Nullable Span find(String text, int at, boolean complete) {
        for (int index = 0; index < opening.length() && at + index < text.length(); index++) {
            if (text.charAt(at + index) != opening.charAt(index)) return null;
        }
        List<Integer> places = List.of(at);
        for (var forms : characters) {
            List<Integer> next = null;
            for (int place : places) {
                int left = text.length() - place;
                for (var form : forms) {
                    if (!complete && left < form.length() && text.regionMatches(place, form, 0, left)) return UNDECIDED;
                    if (!text.startsWith(form, place)) continue;
                    if (next == null) next = new ArrayList<>(2);
                    if (!next.contains(place + form.length())) next.add(place + form.length());
                }
            }
            if (next == null) return null;
            places = next;
        }
        int end = at;
        for (int place : places) end = Math.max(end, place);
        return new Span(at, end);
    }
}
