package dev.codeloop.shared.operations.roadmap;

import dev.codeloop.shared.base.text.Texts;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.commonmark.node.Node;

/** Reads a table with a section in each row, or one with a key and its value in each. */
final class Tables {
    private static final Pattern ONLY_A_FILE = Pattern.compile("(\1[^\2]*+\2)?\\S+\\.md[`\3]?");

    private record Row(List<String> cells, int line) {}

    private Tables() {}

    /**
     * @param owner takes the keys of a table that has no sections
     * @throws Problem if a column of files has a header that means nothing to us
     */
    static List<Entry> read(Node table, Entry owner) {
        var rows = Blocks.children(table).stream()
                .flatMap(part -> Blocks.children(part).stream())
                .map(row ->
                        new Row(Blocks.children(row).stream().map(Inlines::of).toList(), Blocks.lineOf(row)))
                .toList();
        var columns = columns(rows.get(0));
        if (columns.stream().flatMap(Optional::stream).anyMatch(Field::marksASection)) {
            return rows.stream()
                    .skip(1)
                    .filter(row -> !row.cells.stream().allMatch(Inlines::saysNone))
                    .map(row -> entry(row, rows.get(0), columns))
                    .toList();
        }
        for (var row : columns.size() == 2 ? rows : List.<Row>of()) {
            Field.called(Inlines.words(row.cells.get(0)))
                    .filter(Field::marksASection)
                    .ifPresent(field -> owner.add(field, row.cells.get(1), row.line));
        }
        return List.of();
    }

    private static List<Optional<Field>> columns(Row header) {
        var columns = new ArrayList<>(header.cells.stream()
                .map(cell -> Field.called(Inlines.words(cell)))
                .toList());
        // Whatever it is called, the first column that is left says what a row is about.
        int unknown = columns.indexOf(Optional.<Field>empty());
        if (unknown >= 0 && !columns.contains(Optional.of(Field.NAME)) && !columns.contains(Optional.of(Field.ID)))
            columns.set(unknown, Optional.of(Field.NAME));
        return columns;
    }

    private static Entry entry(Row row, Row header, List<Optional<Field>> columns) {
        boolean hasBothFiles = columns.containsAll(List.of(Optional.of(Field.SPEC), Optional.of(Field.ACCEPTANCE)));
        var entry = new Entry(row.line);
        for (int column = 0; column < columns.size(); column++) {
            var text = row.cells.get(column);
            var field = columns.get(column);
            if (field.isPresent()) entry.add(field.get(), text, row.line);
            else if (!hasBothFiles && ONLY_A_FILE.matcher(text).matches())
                throw MasterFile.mistake(
                        header.line,
                        "the column '%s' names files, and it is not clear which"
                                .formatted(Texts.clip(Inlines.words(header.cells.get(column)), 60)),
                        "call it Spec or Acceptance");
        }
        return entry;
    }
}
