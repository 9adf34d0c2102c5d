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

/** Finds the sections in Markdown: rows of tables, and headings or list items with {@code FieldLabel: value} lines. */
final class MasterFileParser {
    private static final int MAX_LINE_LENGTH = 20_000;
    private static final int MAX_DEPTH = 20;

    /** A table row outside a table. Markdown reads it as a paragraph, so its section would be lost. */
    private static final Pattern STRAY_ROW = Pattern.compile("\\|[^|]*+\\|[^|]*+\\|");

    private final List<MasterEntry> entries = new ArrayList<>();

    /** Entries grouped by their list, or by their heading's level. */
    private final Map<Object, List<MasterEntry>> siblings = new LinkedHashMap<>();

    private MasterEntry heading = new MasterEntry(1);
    private int level;

    /** @throws Problem if it is nested too deeply, or has a line that is too long */
    MasterFileParser(String written) {
        var markdown = Texts.plain(written.replaceAll("\\r\\n?", "\n")).replaceAll("\\p{Zs}", " ");
        var lines = markdown.lines().toList();
        for (int index = 0; index < lines.size(); index++) {
            if (lines.get(index).length() > MAX_LINE_LENGTH)
                throw MasterFile.mistake(
                        index + 1, "the line has over " + MAX_LINE_LENGTH + " characters", "keep details in the specs");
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

    /** Blanks the front matter's lines instead of removing them, so that line numbers stay right. */
    private static String withoutFrontMatter(String markdown) {
        int end = markdown.matches("(?s)---\\n\\w+:.*") ? markdown.indexOf("\n---\n") : -1;
        return end < 0 ? markdown : markdown.substring(0, end).replaceAll("[^\n]", "") + markdown.substring(end);
    }

    List<MasterEntry> sections() {
        return entries.stream().filter(MasterEntry::isSection).toList();
    }

    /** Headings and items that are siblings of sections but have no key. They are notes, or unfinished sections. */
    List<MasterEntry> siblingsWithoutKeys() {
        return siblings.values().stream()
                .filter(group -> group.stream().anyMatch(MasterEntry::isSection))
                .flatMap(List::stream)
                .filter(entry -> !entry.isSection())
                .toList();
    }

    /** @param item the list item that keys belong to; null for the last heading */
    private void blocks(Node parent, @Nullable MasterEntry item, int depth) {
        if (depth > MAX_DEPTH)
            throw MasterFile.mistake(
                    MarkdownBlocks.lineOf(parent), "this is nested too deeply", "list the sections at one level");
        for (var node : MarkdownBlocks.children(parent)) {
            if (node instanceof Heading title) heading(title);
            else if (node instanceof TableBlock)
                entries.addAll(TableParser.read(node, requireNonNullElse(item, heading)));
            else if (node instanceof Paragraph) paragraph(node, requireNonNullElse(item, heading));
            else if (node instanceof ListItem && !startsWithAKey(node)) blocks(node, item(node), depth + 1);
            else blocks(node, item, depth + 1);
        }
    }

    /**
     * Under a section's heading, a heading such as "Spec" is a key. Directly under the file's title it is an ordinary
     * heading.
     */
    private void heading(Heading node) {
        var key = SectionField.called(InlineMarkdown.words(InlineMarkdown.of(node)))
                .filter(SectionField::marksASection);
        if (key.isPresent() && level > 1 && node.getLevel() > level) {
            values(node.getNext(), key.get(), heading);
            return;
        }
        level = node.getLevel();
        heading = begin(node, InlineMarkdown.of(node), node.getLevel());
        FieldLabel.addAll(InlineMarkdown.of(node), heading.line, heading);
    }

    private MasterEntry item(Node node) {
        var entry = begin(node, firstLine(node), node.getParent());
        if (node.getParent() instanceof OrderedList list) {
            int before = siblings.getOrDefault(list, List.of()).size() - 1;
            entry.add(
                    SectionField.NUMBER,
                    Integer.toString(requireNonNullElse(list.getMarkerStartNumber(), 1) + before),
                    entry.line);
        }
        return entry;
    }

    private MasterEntry begin(Node node, String line, Object group) {
        var entry = new MasterEntry(MarkdownBlocks.lineOf(node));
        int end =
                FieldLabel.in(line).stream().findFirst().map(FieldLabel::start).orElse(line.length());
        entry.add(SectionField.NAME, line.substring(0, end), entry.line);
        entries.add(entry);
        siblings.computeIfAbsent(group, unused -> new ArrayList<>()).add(entry);
        return entry;
    }

    /**
     * Whether a list item is a key of the enclosing section. One that starts with "Id:" and has more in it is a section
     * of its own.
     */
    private static boolean startsWithAKey(Node item) {
        var keys = FieldLabel.in(firstLine(item));
        if (keys.isEmpty() || keys.get(0).start() > 0) return false;
        return keys.get(0).field().marksASection()
                || (keys.size() == 1
                        && MarkdownBlocks.children(item).size() == 1
                        && !InlineMarkdown.of(item.getFirstChild()).contains("\n"));
    }

    private void paragraph(Node node, MasterEntry owner) {
        int line = MarkdownBlocks.lineOf(node);
        Optional<SectionField> open = Optional.empty();
        for (var text : InlineMarkdown.of(node).split("\n")) {
            if (STRAY_ROW.matcher(text).lookingAt())
                throw MasterFile.mistake(
                        line,
                        "this row is not part of a table",
                        "put a line such as |---|---|---|---| under the header, with as many columns, and no blank line between rows");
            // A list of dependencies that ends in a comma goes on in the next line.
            if (open.isPresent() && FieldLabel.in(text).isEmpty()) {
                owner.add(open.get(), text, line);
                if (!text.endsWith(",")) open = Optional.empty();
            } else {
                open = FieldLabel.addAll(text, line, owner)
                        .filter(field ->
                                text.strip().endsWith(":") || (field == SectionField.DEPENDS && text.endsWith(",")));
            }
            line++;
        }
        if (open.isPresent() && node.getNext() instanceof ListBlock list) values(list, open.get(), owner);
    }

    /** Adds the values that follow a key: the items of a list, or the first line of a paragraph. */
    private static void values(@Nullable Node block, SectionField field, MasterEntry owner) {
        if (block instanceof Paragraph)
            owner.add(field, Texts.firstLine(InlineMarkdown.of(block)), MarkdownBlocks.lineOf(block));
        if (!(block instanceof ListBlock)) return;
        for (var value : MarkdownBlocks.children(block)) {
            if (FieldLabel.in(firstLine(value)).isEmpty())
                owner.add(field, firstLine(value), MarkdownBlocks.lineOf(value));
        }
    }

    private static String firstLine(Node item) {
        return item.getFirstChild() instanceof Paragraph first ? Texts.firstLine(InlineMarkdown.of(first)) : "";
    }
}
