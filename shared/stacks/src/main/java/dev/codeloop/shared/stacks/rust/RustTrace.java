package dev.codeloop.shared.stacks.rust;

import dev.codeloop.shared.engine.stack.TraceFormat;
import java.util.List;
import java.util.regex.Pattern;

/** {@code at ./src/cart.rs:12:5}, as a backtrace prints frames. */
final class RustTrace implements TraceFormat {
    private static final List<Pattern> FORMS = List.of(Pattern.compile("^\\s*at (.+?):(\\d{1,9}):\\d+$"));

    @Override
    public List<Frame> frames(String trace) {
        return TraceFormat.matching(trace, FORMS);
    }
}
