package dev.codeloop.shared.stacks.python;

import dev.codeloop.shared.engine.stack.TraceFormat;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Python's own tracebacks and pytest's, which print the deepest frame last, and faulthandler's, which print it first. */
final class PythonTrace implements TraceFormat {
    /** pytest marks quoted lines with {@code E}, and an exception group indents its members behind bars. */
    private static final Pattern FRAME = Pattern.compile(
            "^E?[\\s|]*File \"(.+\\.py)\", line (\\d{1,9})(?!\\d| in )|^(\\S.*\\.py):(\\d{1,9}):(?: in \\S+| [\\w.]+)? *$");

    private static final Pattern CRASH_FRAME = Pattern.compile("^\\s*File \"(.+\\.py)\", line (\\d{1,9}) in ");
    private static final String CRASHED_THREAD = "Current thread ";

    @Override
    public List<Frame> frames(String trace) {
        var frames = new ArrayList<Frame>();
        TraceFormat.lines(trace)
                .map(FRAME::matcher)
                .filter(Matcher::find)
                .forEach(frame -> frames.add(
                        frame.group(1) != null
                                ? Frame.of(frame.group(1), frame.group(2))
                                : Frame.of(frame.group(3), frame.group(4))));
        Collections.reverse(frames);
        frames.addAll(0, crashFrames(trace));
        return frames;
    }

    private static List<Frame> crashFrames(String trace) {
        return TraceFormat.lines(trace.substring(Math.max(0, trace.indexOf(CRASHED_THREAD))))
                .map(CRASH_FRAME::matcher)
                .filter(Matcher::find)
                .map(frame -> Frame.of(frame.group(1), frame.group(2)))
                .toList();
    }
}
