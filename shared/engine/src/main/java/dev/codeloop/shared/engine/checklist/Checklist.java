package dev.codeloop.shared.engine.checklist;

import static java.util.stream.Collectors.joining;

import dev.codeloop.sdk.Location;
import dev.codeloop.shared.base.text.Texts;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.commonmark.node.AbstractVisitor;
import org.commonmark.node.Heading;
import org.commonmark.node.HtmlBlock;
import org.commonmark.node.ListBlock;
import org.commonmark.node.ListItem;
import org.commonmark.node.Node;
import org.commonmark.node.Paragraph;
import org.commonmark.parser.IncludeSourceSpans;
import org.commonmark.parser.Parser;

/** The checklist items of a Markdown file, in order. */
public record Checklist(List<Item> items) {
    /**
     * @param text the item's text, without its checkbox and its proofs
     */
    public record Item(String file, int line, boolean ticked, String text, List<Proof> proofs) {}

    private static final Pattern BOX = Pattern.compile("^\\[([ xX])](?:\\s+|$)");
    private static final Pattern CRITERIA = Pattern.compile("(?i)acceptance|done when|definition of done");

    /**
     * Parses every list item that has a checkbox.
     *
     * @param file the file's name, for messages
     * @throws Problem with the line of a malformed proof
     */
    public static Checklist parse(String file, String markdown) {
        return new Checklist(new Collector(file, markdown)
                .all.stream().filter(Entry::boxed).map(Entry::item).toList());
    }

    /**
     * Parses the list items under a heading such as "Acceptance criteria", with or without checkboxes. If there is no
     * such heading, it acts like {@link #parse}.
     */
    public static Checklist ofSpec(String file, String markdown) {
        var criteria = new Collector(file, markdown)
                .all.stream().filter(Entry::underCriteria).map(Entry::item).toList();
        return criteria.isEmpty() ? parse(file, markdown) : new Checklist(criteria);
    }

    private record Entry(Item item, boolean boxed, boolean underCriteria) {}

    /**
     * Collects the items. Their text is taken from the raw Markdown, so that a pattern's stars and underscores are not
     * parsed as emphasis.
     */
    private static final class Collector extends AbstractVisitor {
        private final List<Entry> all = new ArrayList<>();
        private final String file;
        private final String markdown;
        private int criteriaLevel;

        Collector(String file, String written) {
            this.file = file;
            // Normalise unusual spaces, which would stop an item from parsing, and the decomposed accents that macOS
            // uses.
            this.markdown = Normalizer.normalize(Texts.plain(written.replaceAll("\\r\\n?", "\n")), Normalizer.Form.NFC)
                    .replaceAll("\\p{Zs}", " ");
            Parser.builder()
                    .includeSourceSpans(IncludeSourceSpans.BLOCKS)
                    .build()
                    .parse(markdown)
                    .accept(this);
        }

        @Override
        public void visit(Heading heading) {
            if (heading.getLevel() <= criteriaLevel) criteriaLevel = 0;
            if (criteriaLevel == 0 && CRITERIA.matcher(source(heading)).find()) criteriaLevel = heading.getLevel();
        }

        @Override
        public void visit(ListItem node) {
            var box = BOX.matcher(ownText(node));
            boolean boxed = box.find();
            if (boxed || (criteriaLevel > 0 && !(node.getParent().getParent() instanceof ListItem))) {
                var lines = lines(node).toList();
                var proofs = lines.stream()
                        .flatMap(line ->
                                ProofSyntax.proofsIn(line.getValue(), Location.of(file, line.getKey())).stream())
                        .distinct()
                        .toList();
                var text = ProofSyntax.withoutProofs(BOX.matcher(ownText(node)).replaceFirst(""));
                var item = new Item(
                        file,
                        node.getSourceSpans().get(0).getLineIndex() + 1,
                        boxed && !box.group(1).isBlank(),
                        text,
                        proofs);
                // An item that only groups other items is left out: it is done when they are.
                if (!proofs.isEmpty() || innerItems(node).noneMatch(this::hasBox))
                    all.add(new Entry(item, boxed, criteriaLevel > 0));
            }
            visitChildren(node);
        }

        /** The item's own text and that of the plain bullets below it, each with its line number. */
        private Stream<Map.Entry<Integer, String>> lines(Node item) {
            var own = children(item)
                    .filter(child -> child instanceof Paragraph || child instanceof HtmlBlock)
                    .filter(block -> !block.getSourceSpans().isEmpty())
                    .map(block -> Map.entry(block.getSourceSpans().get(0).getLineIndex() + 1, source(block)));
            return Stream.concat(
                    own, innerItems(item).filter(inner -> !hasBox(inner)).flatMap(this::lines));
        }

        private boolean hasBox(Node item) {
            return BOX.matcher(ownText(item)).find();
        }

        private String ownText(Node item) {
            return item.getFirstChild() instanceof Paragraph paragraph ? source(paragraph) : "";
        }

        private String source(Node block) {
            return block.getSourceSpans().stream()
                    .map(span -> markdown.substring(span.getInputIndex(), span.getInputIndex() + span.getLength())
                            .strip())
                    .collect(joining("\n"));
        }

        private static Stream<Node> innerItems(Node item) {
            return children(item).filter(ListBlock.class::isInstance).flatMap(Collector::children);
        }

        private static Stream<Node> children(Node parent) {
            return Stream.iterate(parent.getFirstChild(), Objects::nonNull, Node::getNext);
        }
    }
}
