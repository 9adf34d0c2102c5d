package dev.codeloop.shared.section;

import static java.util.Objects.requireNonNullElse;

import dev.codeloop.shared.text.Texts;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.commonmark.ext.gfm.tables.TableBlock;
import org.commonmark.ext.gfm.tables.TablesExtension;
import org.commonmark.node.Heading;
import org.commonmark.node.ListBlock;
import org.commonmark.node.ListItem;
import org.commonmark.node.Node;
import org.commonmark.node.OrderedList;
import org.commonmark.node.Paragraph;
import org.commonmark.parser.IncludeSourceSpans;
import org.commonmark.parser.Parser;
import org.jspecify.annotations.Nullable;

/** Finds the sections in Markdown: rows of tables, and headings or list items with {@code Key: value} lines. */
final class MasterSyntax {
    private static final int LONGEST_LINE = 20_000;
    private static final int DEEPEST = 20;

    /** Up to three words before a colon, at the start of a line or after punctuation. */
    private static final Pattern KEY = Pattern.compile(
            "(?:^[^\\p{L}\\p{N}`\1]{0,8}|[,;|(·•—–]\\s?|\\s-\\s|[.:]\\s)(\\p{L}{1,20}(?:[ _-]\\p{L}{1,20}){0,2}) ?:");

    /** Markdown takes it for prose, and its section would be lost. */
    private static final Pattern STRAY_ROW = Pattern.compile("\\|[^|]*+\\|[^|]*+\\|");

    private static final Pattern ONLY_A_FILE = Pattern.compile("(\1[^\2]*+\2)?\\S+\\.md[`\3]?");

    private final List<Entry> entries = new ArrayList<>();

    /** The entries of each list, and the headings of each level. */
    private final Map<Object, List<Entry>> siblings = new LinkedHashMap<>();

    private Entry heading = new Entry(1);

    /** @throws Problem if it is nested too deeply, or has a line that is too long */
    MasterSyntax(String written) {
        var markdown = Texts.plain(written.replaceAll("\\r\\n?", "\n")).replaceAll("\\p{Zs}", " ");
        var lines = markdown.lines().toList();
        for (int index = 0; index < lines.size(); index++) {
            if (lines.get(index).length() > LONGEST_LINE)
                throw MasterFile.mistake(
                        index + 1, "the line has over " + LONGEST_LINE + " characters", "keep details in the specs");
        }
        entries.add(heading);
        blocks(
                Parser.builder()
                        .extensions(List.of(TablesExtension.create()))
                        .includeSourceSpans(IncludeSourceSpans.BLOCKS)
                        .build()
                        .parse(markdown),
                null,
                0);
    }

    List<Entry> sections() {
        return entries.stream().filter(Entry::isSection).toList();
    }

    /** Headings and items that stand among sections, but have no key: notes, or sections that nobody finished writing. */
    List<Entry> passedOver() {
        return siblings.values().stream()
                .filter(group -> group.stream().anyMatch(Entry::isSection))
                .flatMap(List::stream)
                .filter(entry -> !entry.isSection())
                .toList();
    }

    /** @param item the list item that keys belong to; null for the last heading */
    private void blocks(Node parent, @Nullable Entry item, int depth) {
        if (depth > DEEPEST)
            throw MasterFile.mistake(lineOf(parent), "this is nested too deeply", "list the sections at one level");
        for (var node : children(parent)) {
            if (node instanceof Heading title) heading(title);
            else if (node instanceof TableBlock) table(node);
            else if (node instanceof Paragraph) paragraph(node, requireNonNullElse(item, heading));
            else if (node instanceof ListItem && !startsWithAKey(node)) blocks(node, item(node), depth + 1);
            else blocks(node, item, depth + 1);
        }
    }

    private void heading(Heading node) {
        heading = begin(node, Inlines.of(node), node.getLevel());
        keys(Inlines.of(node), heading.line, heading);
    }

    private Entry item(Node node) {
        var entry = begin(node, firstLine(node), node.getParent());
        if (node.getParent() instanceof OrderedList list) {
            int before = siblings.getOrDefault(list, List.of()).size() - 1;
            entry.add(
                    Field.NUMBER,
                    Integer.toString(requireNonNullElse(list.getMarkerStartNumber(), 1) + before),
                    entry.line);
        }
        return entry;
    }

    private Entry begin(Node node, String line, Object group) {
        var entry = new Entry(lineOf(node));
        int end = keysIn(line).stream().findFirst().map(Key::start).orElse(line.length());
        entry.add(Field.NAME, line.substring(0, end), entry.line);
        entries.add(entry);
        siblings.computeIfAbsent(group, unused -> new ArrayList<>()).add(entry);
        return entry;
    }

    /** An item that starts with its id is a section of its own only if it holds the other keys too. */
    private static boolean startsWithAKey(Node item) {
        var keys = keysIn(firstLine(item));
        if (keys.isEmpty() || keys.get(0).start > 0) return false;
        return keys.get(0).field.marksASection()
                || (keys.size() == 1
                        && children(item).size() == 1
                        && !Inlines.of(item.getFirstChild()).contains("\n"));
    }

    private void paragraph(Node node, Entry owner) {
        int line = lineOf(node);
        Optional<Field> open = Optional.empty();
        for (var text : Inlines.of(node).split("\n")) {
            if (STRAY_ROW.matcher(text).lookingAt())
                throw MasterFile.mistake(
                        line,
                        "this row is not part of a table",
                        "put a line such as |---|---|---|---| under the header, with as many columns, and no blank line between rows");
            // A list of dependencies that ends in a comma goes on in the next line.
            if (open.isPresent() && keysIn(text).isEmpty()) {
                owner.add(open.get(), text, line);
                if (!text.endsWith(",")) open = Optional.empty();
            } else {
                open = keys(text, line, owner)
                        .filter(field -> text.strip().endsWith(":") || (field == Field.DEPENDS && text.endsWith(",")));
            }
            line++;
        }
        if (open.isPresent() && node.getNext() instanceof ListBlock list) {
            for (var value : children(list)) {
                if (keysIn(firstLine(value)).isEmpty()) owner.add(open.get(), firstLine(value), lineOf(value));
            }
        }
    }

    /** Returns the line's last key. */
    private static Optional<Field> keys(String line, int number, Entry owner) {
        var keys = keysIn(line);
        for (int index = 0; index < keys.size(); index++) {
            var key = keys.get(index);
            int end = index + 1 < keys.size() ? keys.get(index + 1).start : line.length();
            var value = line.substring(key.end, Math.max(key.end, end)).strip();
            if (value.endsWith(")") && !value.contains("(")) value = value.substring(0, value.length() - 1);
            owner.add(key.field, value.replaceFirst("(?i)[,;|·—–]\\s*status ?:.*", ""), number);
        }
        return keys.stream().reduce((earlier, later) -> later).map(Key::field);
    }

    private record Key(Field field, int start, int end) {}

    private static List<Key> keysIn(String line) {
        var keys = new ArrayList<Key>();
        var match = KEY.matcher(line);
        // From the last colon again, which may also be the punctuation before the next key.
        for (int from = 0; match.find(from); from = match.end() - 1) {
            Field.called(match.group(1))
                    .filter(field -> field.marksASection() || field == Field.ID)
                    .ifPresent(field -> keys.add(new Key(field, match.start(), match.end())));
        }
        return keys;
    }

    private void table(Node table) {
        var rows = children(table).stream()
                .flatMap(part -> children(part).stream())
                .toList();
        var headers = children(rows.get(0)).stream()
                .map(cell -> Inlines.words(Inlines.of(cell)))
                .toList();
        var columns = new ArrayList<>(headers.stream().map(Field::called).toList());
        if (columns.stream().flatMap(Optional::stream).noneMatch(Field::marksASection)) return;
        // Whatever it is called, the first column that is left says what a row is about.
        int unknown = columns.indexOf(Optional.<Field>empty());
        if (unknown >= 0 && !columns.contains(Optional.of(Field.NAME)) && !columns.contains(Optional.of(Field.ID)))
            columns.set(unknown, Optional.of(Field.NAME));
        boolean hasBothFiles = columns.containsAll(List.of(Optional.of(Field.SPEC), Optional.of(Field.ACCEPTANCE)));
        for (var row : rows.subList(1, rows.size())) {
            var cells = children(row).stream().map(Inlines::of).toList();
            if (cells.stream().allMatch(Inlines::saysNone)) continue;
            var entry = new Entry(lineOf(row));
            for (int column = 0; column < columns.size(); column++) {
                var text = cells.get(column);
                if (columns.get(column).isPresent())
                    entry.add(columns.get(column).get(), text, entry.line);
                else if (!hasBothFiles && ONLY_A_FILE.matcher(text).matches())
                    throw MasterFile.mistake(
                            lineOf(table),
                            "the column '%s' names files, and it is not clear which"
                                    .formatted(Texts.clip(headers.get(column), 60)),
                            "call it Spec or Acceptance");
            }
            entries.add(entry);
        }
    }

    private static String firstLine(Node item) {
        return item.getFirstChild() instanceof Paragraph first ? Texts.firstLine(Inlines.of(first)) : "";
    }

    private static int lineOf(Node block) {
        return block.getSourceSpans().isEmpty()
                ? 1
                : block.getSourceSpans().get(0).getLineIndex() + 1;
    }

    private static List<Node> children(Node parent) {
        return Stream.iterate(parent.getFirstChild(), Objects::nonNull, Node::getNext)
                .toList();
    }
}
