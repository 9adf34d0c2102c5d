package dev.codeloop.shared.operations.roadmap;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * A label such as "Spec:" within a line.
 *
 * @param end where its value begins
 */
record FieldLabel(SectionField field, int start, int end) {
    /** Up to three words before a colon, or "depends on" without one, at the start of a line or after punctuation. */
    private static final Pattern LABEL = Pattern.compile("(?:^[^\\p{L}\\p{N}`\1]{0,8}|[,;|(·•—–]\\s?|\\s-\\s|[.:]\\s)"
            + "(\\p{L}{1,20}(?:[ _-]\\p{L}{1,20}){0,2}(?= ?:)|(?i:depends on)(?= ))(?: ?:| )");

    static List<FieldLabel> in(String line) {
        var keys = new ArrayList<FieldLabel>();
        var match = LABEL.matcher(line);
        // Resume at the last colon, which may also be the punctuation before the next key.
        for (int from = 0; match.find(from); from = match.end() - 1) {
            SectionField.called(match.group(1))
                    .filter(field -> field.marksASection() || field == SectionField.ID)
                    .ifPresent(field -> keys.add(new FieldLabel(field, match.start(), match.end())));
        }
        return keys;
    }

    /** Gives the entry the value of each key in the line, and returns the last key. */
    static Optional<SectionField> addAll(String line, int number, MasterEntry owner) {
        var keys = in(line);
        for (int index = 0; index < keys.size(); index++) {
            var key = keys.get(index);
            int end = index + 1 < keys.size() ? keys.get(index + 1).start : line.length();
            var value = line.substring(key.end, Math.max(key.end, end)).strip();
            if (value.endsWith(")") && !value.contains("(")) value = value.substring(0, value.length() - 1);
            owner.add(key.field, value.replaceFirst("(?i)[,;|·—–]\\s*status ?:.*", ""), number);
        }
        return keys.stream().reduce((earlier, later) -> later).map(FieldLabel::field);
    }
}
