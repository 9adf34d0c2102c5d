package dev.codeloop.shared.operations.roadmap;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;

/** A row, a heading or a list item of the master file, as it was written. */
final class Entry {
    /** A cell, or what follows a key. */
    record Value(String text, int line) {}

    final int line;
    private final Map<Field, List<Value>> values = new EnumMap<>(Field.class);

    Entry(int line) {
        this.line = line;
    }

    void add(Field field, String text, int at) {
        values.computeIfAbsent(field, unused -> new ArrayList<>()).add(new Value(text.strip(), at));
    }

    /** Those that say something. */
    List<Value> all(Field field) {
        return values.getOrDefault(field, List.of()).stream()
                .filter(value -> !Inlines.saysNone(value.text))
                .toList();
    }

    /** Empty if there is none. */
    String first(Field field) {
        return all(field).stream().findFirst().map(Value::text).orElse("");
    }

    boolean isSection() {
        return values.keySet().stream().anyMatch(Field::marksASection);
    }
}
