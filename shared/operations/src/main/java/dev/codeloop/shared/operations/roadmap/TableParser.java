package dev.codeloop.shared.operations.roadmap;

import dev.codeloop.shared.base.text.Texts;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.commonmark.node.Node;

/** Reads a table with a section in each row, or one with a key and its value in each. */
final class TableParser {
    private static final Pattern ONLY_A_FILE = Pattern.compile("(\1[^\2]*+\2)?\\S+\\.md[`\3]?");

    private record Row(List<String> cells, int line) {}

    private TableParser() {}

    /**
     * @param owner receives the keys of a key-value table
     * @throws Problem if a column holds files, and its header is not one that we know
     */
    static List<MasterEntry> read(Node table, MasterEntry owner) {
        var rows = MarkdownBlocks.children(table).stream()
                .flatMap(part -> MarkdownBlocks.children(part).stream())
                .map(row -> new Row(
                        MarkdownBlocks.children(row).stream()
                                .map(InlineMarkdown::of)
                                .toList(),
                        MarkdownBlocks.lineOf(row)))
                .toList();
        var columns = columns(rows.get(0));
        if (columns.stream().flatMap(Optional::stream).anyMatch(SectionField::marksASection)) {
            return rows.stream()
                    .skip(1)
                    .filter(row -> !row.cells.stream().allMatch(InlineMarkdown::isPlaceholder))
                    .map(row -> entry(row, rows.get(0), columns))
                    .toList();
        }
        for (var row : columns.size() == 2 ? rows : List.<Row>of()) {
            SectionField.called(InlineMarkdown.words(row.cells.get(0)))
                    .filter(SectionField::marksASection)
                    .ifPresent(field -> owner.add(field, row.cells.get(1), row.line));
        }
        return List.of();
    }

    private static List<Optional<SectionField>> columns(Row header) {
        var columns = new ArrayList<>(header.cells.stream()
                .map(cell -> SectionField.called(InlineMarkdown.words(cell)))
                .toList());
        // With no name or id column, the first unknown column is taken for the name.
        int unknown = columns.indexOf(Optional.<SectionField>empty());
        if (unknown >= 0
                && !columns.contains(Optional.of(SectionField.NAME))
                && !columns.contains(Optional.of(SectionField.ID)))
            columns.set(unknown, Optional.of(SectionField.NAME));
        return columns;
    }

    private static MasterEntry entry(Row row, Row header, List<Optional<SectionField>> columns) {
        boolean hasBothFiles =
                columns.containsAll(List.of(Optional.of(SectionField.SPEC), Optional.of(SectionField.ACCEPTANCE)));
        var entry = new MasterEntry(row.line);
        for (int column = 0; column < columns.size(); column++) {
            var text = row.cells.get(column);
            var field = columns.get(column);
            if (field.isPresent()) entry.add(field.get(), text, row.line);
            else if (!hasBothFiles && ONLY_A_FILE.matcher(text).matches())
                throw MasterFile.mistake(
                        header.line,
                        "the column '%s' names files, and it is not clear which"
                                .formatted(Texts.clip(InlineMarkdown.words(header.cells.get(column)), 60)),
                        "call it Spec or Acceptance");
        }
        return entry;
    }
}
