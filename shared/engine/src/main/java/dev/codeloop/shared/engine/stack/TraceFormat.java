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

    /** The frames in this format, deepest first. */
    List<Frame> frames(String trace);

    /** Lines short enough to be frames, which keeps the patterns quick on a line of minified code. */
    static Stream<String> lines(String trace) {
        return trace.lines().filter(line -> line.length() < 1000);
    }

    /**
     * The frames in the order printed. A line may give several, since a space can end a function's name or be part of a path.
     *
     * @param forms each captures a file, then a line number
     */
    static List<Frame> matching(String trace, List<Pattern> forms) {
        return lines(trace)
                .flatMap(line -> forms.stream().map(form -> form.matcher(line)).filter(Matcher::find))
                .map(frame -> Frame.of(frame.group(1), frame.group(2)))
                .toList();
    }
}
