package dev.codeloop.shared.stacks.jvm;

import dev.codeloop.shared.engine.stack.TraceFormat;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** {@code at com.acme.Cart.total(Cart.java:12)}. The last cause is the root, so its frames come first. */
public final class JvmTrace implements TraceFormat {
    private static final Pattern FRAME =
            Pattern.compile("^\\s+at (?:\\S*/)?(?:([\\p{L}\\w.]+)\\.)?[^.(]+\\.[^.(]+\\(([^():]+):(\\d{1,9})\\)");

    @Override
    public List<Frame> frames(String trace) {
        var causes = Arrays.asList(trace.split("(?m)^Caused by: "));
        Collections.reverse(causes);
        return causes.stream()
                .flatMap(TraceFormat::lines)
                .map(FRAME::matcher)
                .filter(Matcher::find)
                .map(frame -> new Frame(
                        frame.group(2),
                        Integer.parseInt(frame.group(3)),
                        Objects.requireNonNullElse(frame.group(1), "")))
                .toList();
    }
}
