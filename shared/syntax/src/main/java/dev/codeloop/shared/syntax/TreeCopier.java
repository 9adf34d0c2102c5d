package dev.codeloop.shared.syntax;

import dev.codeloop.shared.syntax.Node.Kind;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.treesitter.TSNode;
import org.treesitter.TSTreeCursor;

/** Copies a tree out of native memory into {@link Node}s, {@link Token}s and {@link Span}s. */
final class TreeCopier {
    /** A string's prefix, its raw-string hashes and its quote. */
    private static final Pattern OPENING =
            Pattern.compile("[a-zA-Z]*+(#*+)(\"\"\"(?=.{3})|'''(?=.{3})|[\"'`/])", Pattern.DOTALL);
    /** Comments that Go obeys: build constraints, and the output that an example must print. */
    private static final Pattern GO_DIRECTIVE = Pattern.compile("//(go:build| \\+build|\\s*(?i:(unordered )?output):)");

    private final TSTreeCursor cursor;
    private final Language language;
    private final String text;
    private final TokenList tokens;
    private final List<Span> spans = new ArrayList<>();
    /** Asking the native side for a name makes a new string each time. */
    private final Map<Integer, String> types = new HashMap<>();

    private final Map<Integer, String> fields = new HashMap<>();
    /** The text before this index has been turned into tokens or spans. */
    private int copied;

    private int directiveEnd = -1;

    private TreeCopier(TSTreeCursor cursor, Language language, String text) {
        this.cursor = cursor;
        this.language = language;
        this.text = text;
        this.tokens = new TokenList(text);
    }

    static SyntaxTree copy(TSNode root, Language language, String text) {
        try (var cursor = new TSTreeCursor(root)) {
            var copier = new TreeCopier(cursor, language, text);
            var statements = TreeShapes.childrenOf(Kind.BLOCK, "", copier.children(0));
            copier.addGapBefore(text.length());
            var all = copier.tokens.all();
            return new SyntaxTree(new Node(Kind.BLOCK, "", null, all, 0, all.size(), statements), copier.spans);
        }
    }

    private List<Node> children(int depth) {
        TreeTooLarge.checkDepth(depth);
        var children = new ArrayList<Node>();
        if (!cursor.gotoFirstChild()) return children;
        do {
            var child = node(depth + 1);
            if (child != null) children.add(child);
        } while (cursor.gotoNextSibling());
        cursor.gotoParent();
        return children;
    }

    /** The node at the cursor; null for punctuation, a keyword or a comment. */
    private @Nullable Node node(int depth) {
        var parsed = cursor.currentNode();
        int start = offset(NativeNodes.startByte(parsed));
        int end = offset(NativeNodes.endByte(parsed));
        if (start == end) return null;
        var type = typeOf(parsed);
        var kind = NodeKinds.of(type);
        int firstOfGap = tokens.size();
        addGapBefore(start);
        int from = tokens.size();
        if (NodeKinds.isComment(type)) {
            return addComment(start, end) ? leaf(Kind.STRING, type, from) : null;
        } else if (kind == Kind.STRING) {
            addString(start, end, depth);
            return leaf(kind, type, from);
        } else if (type.equals("token_tree")) {
            return macroArguments(from, end, depth);
        } else if (kind == Kind.NUMBER || type.isEmpty() || isAtLeaf()) {
            return addLeaf(kind, type, start, end);
        }
        // A modifier that GrammarGaps blanked out belongs to the declaration after it.
        if (from > firstOfGap && tokens.all().get(from - 1).isWord()) from--;
        var field = fieldName();
        var parts = children(depth);
        addGapBefore(end);
        int to = tokens.size();
        if (from == to) return null;
        kind = NodeKinds.of(type, tokens.all().get(from));
        var children = TreeShapes.childrenOf(kind, type, parts);
        return TreeShapes.isWrapper(kind, children, from, to)
                ? children.get(0).inField(field)
                : new Node(kind, type, field, tokens.all(), from, to, children);
    }

    private @Nullable Node addLeaf(Kind kind, String type, int start, int end) {
        int from = tokens.size();
        copied = end;
        if (type.equals("line_continuation")) return null;
        if (kind == Kind.NAME && text.charAt(start) == '`') {
            tokens.addString(text.substring(start + 1, Math.max(start + 1, end - 1)), start, end);
        } else if (kind == Kind.NAME) {
            tokens.add(Token.Kind.WORD, text.substring(start, end), start, end);
        } else {
            if (type.equals("jsx_text")) spans.add(new Span(Span.Kind.STRING, start, end));
            // Split the same way in every grammar, since the id of a finding is a hash of tokens.
            tokens.addPlain(start, end);
        }
        if (tokens.size() == from) return null;
        return !type.isEmpty() || tokens.all().get(from).isLiteral() ? leaf(kind, type, from) : null;
    }

    private Node leaf(Kind kind, String type, int from) {
        return new Node(kind, type, fieldName(), tokens.all(), from, tokens.size(), List.of());
    }

    /** The grammar leaves a macro's arguments as bare tokens, and an assertion's operands are among them. */
    private Node macroArguments(int from, int end, int depth) {
        addTokensOfChildren(depth);
        addGapBefore(end);
        return TokenGrouper.brackets(tokens.all(), from, tokens.size(), depth);
    }

    private void addTokensOfChildren(int depth) {
        TreeTooLarge.checkDepth(depth);
        if (!cursor.gotoFirstChild()) return;
        do {
            if (typeOf(cursor.currentNode()).equals("token_tree")) addTokensOfChildren(depth + 1);
            else node(depth + 1);
        } while (cursor.gotoNextSibling());
        cursor.gotoParent();
    }

    /** Returns whether it counts as code. */
    private boolean addComment(int start, int end) {
        spans.add(new Span(Span.Kind.COMMENT, start, end));
        copied = end;
        if (language != Language.GO || !text.startsWith("//", start)) return false;
        boolean continuesOutput =
                directiveEnd >= 0 && text.substring(directiveEnd, start).matches("\r?\n\\h+");
        boolean obeyed =
                continuesOutput || GO_DIRECTIVE.matcher(text).region(start, end).lookingAt();
        directiveEnd = obeyed ? end : -1;
        if (obeyed) tokens.addString(text.substring(start + 2, end).strip(), start, end);
        return obeyed;
    }

    /** A string is one token, whatever it interpolates. */
    private void addString(int start, int end, int depth) {
        var content = addSpansOfString(start, end, depth);
        boolean regex = text.charAt(start) == '/';
        tokens.addString(
                regex ? text.substring(start, end) : text.substring(content.start(), content.end()), start, end);
        copied = end;
    }

    /** Returns the whole of what lies between the quotes. */
    private Span addSpansOfString(int start, int end, int depth) {
        var opening = OPENING.matcher(text).region(start, end);
        int from = opening.lookingAt() ? opening.end() : start;
        int closing =
                from == start ? 0 : opening.group(1).length() + opening.group(2).length();
        int to = Math.max(from, text.charAt(start) == '/' ? text.lastIndexOf('/', end - 1) : end - closing);
        int literal = from;
        if (cursor.gotoFirstChild()) {
            do {
                var part = cursor.currentNode();
                if (!NodeKinds.isInterpolation(typeOf(part))) continue;
                spans.add(new Span(Span.Kind.STRING, literal, offset(NativeNodes.startByte(part))));
                literal = offset(NativeNodes.endByte(part));
                addSpansOfCode(depth + 1);
            } while (cursor.gotoNextSibling());
            cursor.gotoParent();
        }
        spans.add(new Span(Span.Kind.STRING, literal, to));
        return new Span(Span.Kind.STRING, from, to);
    }

    private void addSpansOfCode(int depth) {
        TreeTooLarge.checkDepth(depth);
        if (!cursor.gotoFirstChild()) return;
        do {
            var part = cursor.currentNode();
            var type = typeOf(part);
            int start = offset(NativeNodes.startByte(part));
            int end = offset(NativeNodes.endByte(part));
            if (NodeKinds.isComment(type)) spans.add(new Span(Span.Kind.COMMENT, start, end));
            else if (NodeKinds.of(type) == Kind.STRING) addSpansOfString(start, end, depth + 1);
            else addSpansOfCode(depth + 1);
        } while (cursor.gotoNextSibling());
        cursor.gotoParent();
    }

    /** The grammars hide some tokens, such as Kotlin's semicolons. No text may go missing, or an edit to it would too. */
    private void addGapBefore(int index) {
        while (copied < index && text.charAt(copied) <= ' ') copied++;
        tokens.addPlain(copied, index);
        copied = Math.max(copied, index);
    }

    private int offset(int utf16Bytes) {
        return Math.min(utf16Bytes / 2, text.length());
    }

    private boolean isAtLeaf() {
        if (!cursor.gotoFirstChild()) return true;
        cursor.gotoParent();
        return false;
    }

    /** Empty for a keyword or punctuation. */
    private String typeOf(TSNode node) {
        return types.computeIfAbsent(
                NativeNodes.symbol(node),
                symbol -> node.isNamed() ? node.getType().intern() : "");
    }

    private @Nullable String fieldName() {
        int id = cursor.currentFieldId();
        return id == 0
                ? null
                : fields.computeIfAbsent(id, any -> cursor.currentFieldName().intern());
    }
}
