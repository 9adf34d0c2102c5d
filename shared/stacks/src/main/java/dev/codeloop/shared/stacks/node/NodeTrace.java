package dev.codeloop.shared.stacks.node;

import dev.codeloop.shared.engine.stack.TraceFormat;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** {@code at total (/src/cart.js:12:5)}, as V8 prints frames, and Vitest's own form. */
final class NodeTrace implements TraceFormat {
    private static final List<Pattern> FORMS = Stream.of(
                    "^\\s*at (?:.*? )?\\((.+?):(\\d{1,9}):\\d+\\)(?: \\{)?$",
                    "^\\s*at (?:async )?(.+?):(\\d{1,9}):\\d+(?: \\{)?$",
                    "^\\s*❯ (.+):(\\d{1,9}):\\d+$",
                    "^\\s*❯ \\S+ (.+):(\\d{1,9}):\\d+$",
                    // Node's heading above an uncaught error, which is the only location given for a syntax error.
                    "^((?:file:|/|[A-Za-z]:\\\\).+\\.[cm]?[jt]sx?):(\\d{1,9})$")
            .map(Pattern::compile)
            .toList();

    @Override
    public List<Frame> frames(String trace) {
        return TraceFormat.matching(trace, FORMS);
    }
}
