package dev.codeloop.shared.syntax;

import static java.nio.charset.StandardCharsets.UTF_16LE;

import dev.codeloop.shared.base.text.Digests;
import dev.codeloop.shared.base.text.PathNames;
import java.lang.ref.SoftReference;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.treesitter.TSInputEncoding;
import org.treesitter.TSLanguage;
import org.treesitter.TSNode;
import org.treesitter.TSParser;
import org.treesitter.TSReader;
import org.treesitter.TSTree;
import org.treesitter.TSTreeCursor;

/** Parses source files with tree-sitter. A grammar is loaded when the first file needs it. Safe to call from any thread. */
public final class Parser {
    /** Larger files are generated, or data. */
    private static final int SIZE_LIMIT = 2 << 20;

    private static final int CACHED_FILES = 20_000;
    private static final int CHUNK_BYTES = 8 << 10;

    /** One check reads the same file in several versions of the tree. Soft references give way when the heap is short. */
    private static final Map<String, SoftReference<Parsed>> CACHE = new LinkedHashMap<>(16, 0.75f, true);

    private Parser() {}

    /** Empty for a file in no {@link Language}. */
    public static Optional<Parsed> parse(String path, String text) {
        return Language.of(path).map(language -> {
            if (text.length() > SIZE_LIMIT) return new Parsed.Failure("it is larger than 2 MiB", null);
            var key = PathNames.extension(path) + " " + Digests.sha256(text);
            var parsed = cached(key);
            if (parsed == null) {
                parsed = parse(language, path, text);
                remember(key, parsed);
            }
            return parsed;
        });
    }

    private static synchronized @Nullable Parsed cached(String key) {
        var reference = CACHE.get(key);
        return reference == null ? null : reference.get();
    }

    private static synchronized void remember(String key, Parsed parsed) {
        CACHE.put(key, new SoftReference<>(parsed));
        if (CACHE.size() > CACHED_FILES) CACHE.remove(CACHE.keySet().iterator().next());
    }

    private static Parsed parse(Language language, String path, String text) {
        try {
            if (language == Language.KOTLIN) TreeTooLarge.checkStringNesting(text);
            var grammars = language.grammarsFor(path);
            // The missing side of an added or deleted file is no reason to load a grammar.
            if (grammars.isEmpty() || text.isBlank()) return TokenGrouper.parse(language.family(), text);
            var parsed = parse(grammars.get(0), language, text);
            for (var grammar : grammars.subList(1, grammars.size())) {
                if (parsed instanceof Parsed.Failure && parse(grammar, language, text) instanceof SyntaxTree tree)
                    return tree;
            }
            return parsed;
        } catch (NativeLibraries.Unavailable unavailable) {
            return new Parsed.Failure("the parser does not run here (" + unavailable.getMessage() + ")", null);
        } catch (TreeTooLarge tooLarge) {
            return new Parsed.Failure(tooLarge.reason(), null);
        }
    }

    private static Parsed parse(Grammar grammar, Language language, String text) throws NativeLibraries.Unavailable {
        var loaded = grammar.load();
        // A lone carriage return ends a line for the compilers, but not for every grammar.
        var input = text.replaceAll("\r(?!\n)", "\n").replace('\0', ' ') + "\n";
        var parsed = parse(loaded, input, language, text);
        if (parsed instanceof SyntaxTree) return parsed;
        var respelled = grammar.gaps().respell(input);
        return respelled.equals(input) ? parsed : parse(loaded, respelled, language, text);
    }

    private static Parsed parse(TSLanguage grammar, String input, Language language, String text) {
        try (var parser = new TSParser()) {
            parser.setLanguage(grammar);
            var budget = new ParseBudget(input.length());
            try (var tree = run(parser, input, budget)) {
                if (tree == null)
                    return budget.errorByte().isPresent()
                            ? syntaxError(text, budget.errorByte().getAsInt() / 2)
                            : new Parsed.Failure("the parser gave up on it", null);
                var root = tree.getRootNode();
                if (root.hasError()) return syntaxError(text, firstError(root).getStartByte() / 2);
                var copy = TreeCopier.copy(root, language, text);
                var misread = language == Language.KOTLIN ? GrammarGaps.misreadKeyword(copy) : Optional.<Token>empty();
                return misread.isPresent() ? syntaxError(text, misread.get().start()) : copy;
            }
        }
    }

    private static Parsed syntaxError(String text, int offset) {
        int line = SourceText.lineAt(text, offset);
        return new Parsed.Failure("the code near line " + line + " is not valid, or is newer than the grammar", line);
    }

    /** In UTF-16, half of a byte offset is the index into the Java string. Null if the budget ran out. */
    private static @Nullable TSTree run(TSParser parser, String input, ParseBudget budget) {
        byte[] bytes = input.getBytes(UTF_16LE);
        TSReader reader = (buffer, offset, position) -> {
            int length = Math.max(0, Math.min(buffer.length, bytes.length - offset));
            // A chunk must not end between the halves of a surrogate pair.
            if (length > 2 && Character.isHighSurrogate(input.charAt((offset + length) / 2 - 1))) length -= 2;
            if (length > 0) System.arraycopy(bytes, offset, buffer, 0, length);
            return length;
        };
        return parser.parseWithOptions(
                new byte[CHUNK_BYTES], null, reader, TSInputEncoding.TSInputEncodingUTF16LE, budget);
    }

    /** The innermost one, since an error may span the whole file. */
    private static TSNode firstError(TSNode root) {
        var error = root;
        try (var cursor = new TSTreeCursor(root)) {
            for (boolean more = cursor.gotoFirstChild(); more; ) {
                var node = cursor.currentNode();
                if (node.hasError()) error = node;
                more = node.hasError() ? cursor.gotoFirstChild() : cursor.gotoNextSibling();
            }
        }
        return error;
    }
}
