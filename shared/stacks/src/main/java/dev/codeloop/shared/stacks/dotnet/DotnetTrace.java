package dev.codeloop.shared.stacks.dotnet;

import dev.codeloop.shared.engine.stack.TraceFormat;
import java.util.List;
import java.util.regex.Pattern;

/** {@code at Shop.Cart.Total() in /src/Cart.cs:line 12}. */
final class DotnetTrace implements TraceFormat {
    private static final List<Pattern> FORMS = List.of(Pattern.compile("^\\s*at .*? in (.+):line (\\d{1,9})$"));

    @Override
    public List<Frame> frames(String trace) {
        return TraceFormat.matching(trace, FORMS);
    }
}
