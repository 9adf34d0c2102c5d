package dev.codeloop.shared.engine.format;

import dev.codeloop.shared.engine.report.ReportParser;
import dev.codeloop.shared.engine.report.ReportSource;
import dev.codeloop.shared.evidence.report.Report;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The Test Anything Protocol, versions 12 to 14, with subtests by indentation. */
public final class TapParser implements ReportParser {
    private static final Pattern VERSION = Pattern.compile("(?m)^TAP version \\d+\\s*$");
    private static final Pattern ANY_PLAN = Pattern.compile("(?m)^1\\.\\.\\d+\\s*(#.*)?$");
    private static final Pattern FIRST_POINT = Pattern.compile("(?m)^\\h*(not )?ok 1\\b");

    @Override
    public String format() {
        return "tap";
    }

    @Override
    public Signature signature() {
        return Signature.LINES;
    }

    @Override
    public boolean recognises(String head) {
        return Stream.of(VERSION, ANY_PLAN, FIRST_POINT)
                .anyMatch(sign -> sign.matcher(head).find());
    }

    @Override
    public Report parse(ReportSource source) {
        var stream = new TapStream(source);
        source.forEachLine(stream::accept);
        return stream.finish();
    }
}
