package dev.codeloop.shared.engine.diagnose;

import dev.codeloop.shared.engine.stack.TraceFormat;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Any {@code path.ext:line}, in the order printed: Go, Ruby, PHP, C and most else. */
final class PlainTrace implements TraceFormat {
    private static final String FILE_AND_LINE = "\\.[A-Za-z]\\w{0,9})(?::| line )(\\d{1,9})\\b";
    /** A path with spaces can be separated from the words before it only if it is absolute or starts the line. */
    private static final List<Pattern> FORMS = Stream.of(
                    "(?<![\\w./])((?:[A-Za-z]:)?[/\\\\][^:\"']*?",
                    "^\\s*([^\\s:\"'][^:\"']*?",
                    "(?<![^\\s\"'(\\[])([^\\s:\"'(\\[]+?")
            .map(start -> Pattern.compile(start + FILE_AND_LINE))
            .toList();

    @Override
    public List<Frame> frames(String trace) {
        return TraceFormat.lines(trace)
                .filter(line -> line.contains("."))
                .flatMap(line ->
                        FORMS.stream().flatMap(form -> form.matcher(line).results()))
                .map(frame -> Frame.of(frame.group(1), frame.group(2)))
                .toList();
    }
}
