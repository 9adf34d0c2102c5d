package dev.codeloop.shared.integrity.change;

import dev.codeloop.shared.engine.source.SourceReader;
import dev.codeloop.shared.syntax.Outline;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;

/**
 * Takes apart, and puts together, the files that hold both code and tests. A file that does not parse is
 * split by its layout if its tests are one block at its end, and is otherwise left whole.
 */
public final class InlineTests {
    private InlineTests() {}

    public static boolean mayBeIn(String path) {
        return SourceReader.inlineTests(path).isPresent();
    }

    /** The file's tests alone. */
    public static String of(String path, String text) {
        return outline(path, text)
                .flatMap(file -> file.syntax().inlineTests().map(inline -> inline.extract(file)))
                .or(() -> codeBeforeTrailingTests(path, text)
                        .map(code -> text.substring(code.length()).stripTrailing() + "\n"))
                .orElse("");
    }

    /** For reading and comparing; the result is not checked, and is never run. */
    static String without(String path, String text) {
        var byLayout = codeBeforeTrailingTests(path, text);
        if (byLayout.isPresent()) return byLayout.get();
        var code = new StringBuilder();
        int copied = 0;
        for (var item : outline(path, text).map(Outline::inlineTestItems).orElse(List.of())) {
            code.append(text, copied, item.start());
            copied = item.end();
        }
        return code.append(text, copied, text.length()).toString();
    }

    /** The code with these tests in place of its own. */
    public static String splice(String path, String code, String tests) {
        var inline = SourceReader.inlineTests(path);
        var file = inline.flatMap(any -> SourceReader.outline(path, code));
        if (file.isEmpty()) return inline.isPresent() && canBeSplit(path, code) ? without(path, code) + tests : code;
        // Tests that cannot be placed are appended. If that does not compile, the replay fails and says so.
        return SourceReader.outline(path, tests)
                .flatMap(incoming ->
                        inline.orElseThrow().splice(file.get(), incoming).apply())
                .orElse(code + "\n" + tests);
    }

    /** Whether its tests, if it has any, can be told from its code. */
    public static boolean canBeSplit(String path, String text) {
        return SourceReader.inlineTests(path)
                        .filter(inline -> inline.mayBeIn(text))
                        .isEmpty()
                || outline(path, text).isPresent()
                || codeBeforeTrailingTests(path, text).isPresent();
    }

    /** Empty for a file that parses, since its tree says more. */
    private static Optional<String> codeBeforeTrailingTests(String path, String text) {
        var start = SourceReader.inlineTests(path)
                .map(inline -> inline.startOfTrailingTests(text))
                .orElse(OptionalInt.empty());
        if (start.isEmpty() || outline(path, text).isPresent()) return Optional.empty();
        return Optional.of(text.substring(0, start.getAsInt()));
    }

    private static Optional<Outline> outline(String path, String text) {
        return SourceReader.inlineTests(path)
                .filter(inline -> inline.mayBeIn(text))
                .flatMap(inline -> SourceReader.outline(path, text));
    }
}
