package dev.codeloop.shared.operations.roadmap;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;

/** A row, a heading or a list item of the master file, as it was written. */
final class MasterEntry {
    /** A table cell, or the text after a key such as "Spec:". */
    record Value(String text, int line) {}

    final int line;
    private final Map<SectionField, List<Value>> values = new EnumMap<>(SectionField.class);

    MasterEntry(int line) {
        this.line = line;
    }

    void add(SectionField field, String text, int at) {
        values.computeIfAbsent(field, unused -> new ArrayList<>()).add(new Value(text.strip(), at));
    }

    /** The field's values, without placeholders such as "none" or "-". */
    List<Value> all(SectionField field) {
        return values.getOrDefault(field, List.of()).stream()
                .filter(value -> !InlineMarkdown.isPlaceholder(value.text))
                .toList();
    }

    /** The field's first value, or an empty string. */
    String first(SectionField field) {
        return all(field).stream().findFirst().map(Value::text).orElse("");
    }

    boolean isSection() {
        return values.keySet().stream().anyMatch(SectionField::marksASection);
    }
}
