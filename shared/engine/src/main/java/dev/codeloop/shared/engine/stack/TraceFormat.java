package dev.codeloop.shared.engine.stack;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One way of printing a stack trace.  */
public interface TraceFormat {
    /** @param jvmPackage for a frame that gives only a file's name, the package that it declares */
    record Frame(String file, int line, @Nullable String jvmPackage) {
        public static Frame of(String file, String line) {
            return new Frame(file, Integer.parseInt(line), null);
        }
    }

    /** Extracts the frames that are in this format, innermost first. */
    List<Frame> frames(String trace);

    /** The lines that are short enough to be frames. Skipping the rest keeps the patterns fast on minified code. */
    static Stream<String> lines(String trace) {
        return trace.lines().filter(line -> line.length() < 1000);
    }

    /**
     * Extracts frames in the order printed. One line may yield several candidates, since a space can end a function's
     * name or be part of a path.
     *
     * @param forms patterns that each capture a file, then a line number
     */
    static List<Frame> matching(String trace, List<Pattern> forms) {
        return lines(trace)
                .flatMap(line -> forms.stream().map(form -> form.matcher(line)).filter(Matcher::find))
                .map(frame -> Frame.of(frame.group(1), frame.group(2)))
                .toList();
    }
}
