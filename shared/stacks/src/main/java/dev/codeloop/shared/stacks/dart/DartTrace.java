package dev.codeloop.shared.stacks.dart;

import dev.codeloop.shared.engine.stack.TraceFormat;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** {@code test/cart_test.dart 12:5  main}, as package:test prints frames, and the VM's {@code #0 main (cart.dart:12:5)}. */
final class DartTrace implements TraceFormat {
    private static final List<Pattern> FORMS = Stream.of(
                    "^(\\S.*?\\.dart) (\\d{1,9})(?::\\d+)?\\s", "^#\\d+\\s.* \\((.+\\.dart):(\\d{1,9})(?::\\d+)?\\)$")
            .map(Pattern::compile)
            .toList();

    /** A {@code package:} URI maps to the folder {@code lib}. */
    @Override
    public List<Frame> frames(String trace) {
        return TraceFormat.lines(trace)
                .filter(line -> line.contains(".dart"))
                .flatMap(line -> FORMS.stream().map(form -> form.matcher(line)).filter(Matcher::find))
                .map(frame -> Frame.of(frame.group(1).replaceFirst("^package:\\w+/", "lib/"), frame.group(2)))
                .toList();
    }
}
