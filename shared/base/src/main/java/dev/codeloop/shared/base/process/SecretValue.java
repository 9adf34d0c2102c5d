package dev.codeloop.shared.base.process;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Finds a known value, with each of its characters printed as it is or in any of its {@link Escapes}. */
final class SecretValue implements SecretFinder {
    /** For each character of the value, the ways to print it. */
    private final List<List<String>> characters = new ArrayList<>();

    /** The value's leading letters and digits, which are never escaped. They rule out most offsets quickly. */
    private final String plainPrefix;

    SecretValue(String value) {
        this.plainPrefix = value.split("[^A-Za-z0-9]", 2)[0];
        var known = new HashMap<Integer, List<String>>();
        value.codePoints().forEach(codePoint -> characters.add(known.computeIfAbsent(codePoint, Escapes::of)));
    }

    @Override
    public String firstCharacters() {
        var first = new StringBuilder();
        for (var form : characters.get(0)) first.append(form.charAt(0));
        return first.toString();
    }

    /** A backslash or a percent sign may be literal or begin an escape, so all possibilities are tracked at once. */
    @Override
    public @Nullable Span find(String text, int at, boolean complete) {
        for (int index = 0; index < plainPrefix.length() && at + index < text.length(); index++) {
            if (text.charAt(at + index) != plainPrefix.charAt(index)) return null;
        }
        List<Integer> offsets = List.of(at);
        for (var forms : characters) {
            List<Integer> next = null;
            for (int offset : offsets) {
                int left = text.length() - offset;
                for (var form : forms) {
                    if (!complete && left < form.length() && text.regionMatches(offset, form, 0, left))
                        return UNDECIDED;
                    if (!text.startsWith(form, offset)) continue;
                    if (next == null) next = new ArrayList<>(2);
                    if (!next.contains(offset + form.length())) next.add(offset + form.length());
                }
            }
            if (next == null) return null;
            offsets = next;
        }
        int end = at;
        for (int offset : offsets) end = Math.max(end, offset);
        return new Span(at, end);
    }
}
