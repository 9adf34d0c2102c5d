package dev.codeloop.shared.stacks.go;

import dev.codeloop.shared.engine.report.MeasuredLines;
import dev.codeloop.shared.engine.report.ReportParser;
import dev.codeloop.shared.engine.report.ReportSource;
import dev.codeloop.shared.evidence.report.Report;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.regex.Pattern;

/** What {@code go test -coverprofile} writes. A line is covered if any block that touches it ran. */
final class GoProfileParser implements ReportParser {
    private static final Pattern MODE = Pattern.compile("(?m)^mode: (?:set|count|atomic)\\s*$");
    private static final Pattern BLOCK = Pattern.compile("(.+):(\\d{1,9})\\.\\d+,(\\d{1,9})\\.\\d+ \\d+ (\\d+)");

    @Override
    public String format() {
        return "go_cover";
    }

    @Override
    public Signature signature() {
        return Signature.LINES;
    }

    @Override
    public boolean recognises(String head) {
        return MODE.matcher(head).find()
                && (MODE.matcher(head.strip()).lookingAt()
                        || head.lines().anyMatch(line -> BLOCK.matcher(line).matches()));
    }

    @Override
    public Report parse(ReportSource source) {
        var lines = new MeasuredLines(source);
        var opened = new AtomicBoolean();
        source.forEachLine(line -> {
            var text = line.text().strip();
            var block = BLOCK.matcher(text);
            if (MODE.matcher(text).matches()) {
                opened.set(true);
            } else if (opened.get() && block.matches()) {
                lines.add(
                        block.group(1),
                        Integer.parseInt(block.group(2)),
                        Integer.parseInt(block.group(3)),
                        !block.group(4).matches("0+"),
                        line.number());
            } else if (opened.get() && !text.isEmpty()) {
                throw source.malformed(
                        line.number(),
                        "the block is cut off or malformed: expected file:line.column,line.column statements count");
            }
        });
        if (!opened.get()) throw source.malformed(1, "not a Go coverage profile: it has no \"mode:\" line");
        return Report.ofCoverage(lines.build());
    }
}
