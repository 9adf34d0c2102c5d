package dev.codeloop.shared.operations.roadmap;

import static java.util.Objects.requireNonNullElse;

import dev.codeloop.shared.base.text.Texts;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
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

    /** Markdown takes it for prose, and its section would be lost. */
    private static final Pattern STRAY_ROW = Pattern.compile("\\|[^|]*+\\|[^|]*+\\|");

    private final List<Entry> entries = new ArrayList<>();

    /** The entries of each list, and the headings of each level. */
    private final Map<Object, List<Entry>> siblings = new LinkedHashMap<>();

    private Entry heading = new Entry(1);
    private int level;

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
                        .parse(withoutFrontMatter(markdown)),
                null,
                0);
    }

    /** Its lines stay, empty, so that the others keep their numbers. */
    private static String withoutFrontMatter(String markdown) {
        int end = markdown.matches("(?s)---\\n\\w+:.*") ? markdown.indexOf("\n---\n") : -1;
        return end < 0 ? markdown : markdown.substring(0, end).replaceAll("[^\n]", "") + markdown.substring(end);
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
            throw MasterFile.mistake(
                    Blocks.lineOf(parent), "this is nested too deeply", "list the sections at one level");
        for (var node : Blocks.children(parent)) {
            if (node instanceof Heading title) heading(title);
            else if (node instanceof TableBlock) entries.addAll(Tables.read(node, requireNonNullElse(item, heading)));
            else if (node instanceof Paragraph) paragraph(node, requireNonNullElse(item, heading));
            else if (node instanceof ListItem && !startsWithAKey(node)) blocks(node, item(node), depth + 1);
            else blocks(node, item, depth + 1);
        }
    }

    /** Below a section's heading, one such as "Spec" is a key. Below the file's title it heads prose. */
    private void heading(Heading node) {
        var key = Field.called(Inlines.words(Inlines.of(node))).filter(Field::marksASection);
        if (key.isPresent() && level > 1 && node.getLevel() > level) {
            values(node.getNext(), key.get(), heading);
            return;
        }
        level = node.getLevel();
        heading = begin(node, Inlines.of(node), node.getLevel());
        Key.addAll(Inlines.of(node), heading.line, heading);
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
        var entry = new Entry(Blocks.lineOf(node));
        int end = Key.in(line).stream().findFirst().map(Key::start).orElse(line.length());
        entry.add(Field.NAME, line.substring(0, end), entry.line);
        entries.add(entry);
        siblings.computeIfAbsent(group, unused -> new ArrayList<>()).add(entry);
        return entry;
    }

    /** An item that starts with its id is a section of its own only if it holds the other keys too. */
    private static boolean startsWithAKey(Node item) {
        var keys = Key.in(firstLine(item));
        if (keys.isEmpty() || keys.get(0).start() > 0) return false;
        return keys.get(0).field().marksASection()
                || (keys.size() == 1
                        && Blocks.children(item).size() == 1
                        && !Inlines.of(item.getFirstChild()).contains("\n"));
    }

    private void paragraph(Node node, Entry owner) {
        int line = Blocks.lineOf(node);
        Optional<Field> open = Optional.empty();
        for (var text : Inlines.of(node).split("\n")) {
            if (STRAY_ROW.matcher(text).lookingAt())
                throw MasterFile.mistake(
                        line,
                        "this row is not part of a table",
                        "put a line such as |---|---|---|---| under the header, with as many columns, and no blank line between rows");
            // A list of dependencies that ends in a comma goes on in the next line.
            if (open.isPresent() && Key.in(text).isEmpty()) {
                owner.add(open.get(), text, line);
                if (!text.endsWith(",")) open = Optional.empty();
            } else {
                open = Key.addAll(text, line, owner)
                        .filter(field -> text.strip().endsWith(":") || (field == Field.DEPENDS && text.endsWith(",")));
            }
            line++;
        }
        if (open.isPresent() && node.getNext() instanceof ListBlock list) values(list, open.get(), owner);
    }

    /** The items of a list, or the first line of a paragraph, that follows a key. */
    private static void values(@Nullable Node block, Field field, Entry owner) {
        if (block instanceof Paragraph) owner.add(field, Texts.firstLine(Inlines.of(block)), Blocks.lineOf(block));
        if (!(block instanceof ListBlock)) return;
        for (var value : Blocks.children(block)) {
            if (Key.in(firstLine(value)).isEmpty()) owner.add(field, firstLine(value), Blocks.lineOf(value));
        }
    }

    private static String firstLine(Node item) {
        return item.getFirstChild() instanceof Paragraph first ? Texts.firstLine(Inlines.of(first)) : "";
    }
}
