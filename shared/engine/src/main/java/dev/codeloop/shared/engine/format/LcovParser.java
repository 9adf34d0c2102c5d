package dev.codeloop.shared.engine.format;

import dev.codeloop.shared.base.text.Texts;
import dev.codeloop.shared.engine.report.MeasuredLines;
import dev.codeloop.shared.engine.report.ReportParser;
import dev.codeloop.shared.engine.report.ReportSource;
import dev.codeloop.shared.evidence.report.Report;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** LCOV's tracefile. Only its line records are read; its totals are ignored. */
public final class LcovParser implements ReportParser {
    private static final Pattern SIGN =
            Pattern.compile("(?m)^\\h*SF:.+\\s+(?:(?:DA|FN[A-Z]*|LF|LH|BR[A-Z]+|VER):|end_of_record)");
    private static final Pattern LINE = Pattern.compile("DA: *(\\d{1,9}) *, *([^,]+)(?:,.*)?");

    @Override
    public String format() {
        return "lcov";
    }

    @Override
    public Signature signature() {
        return Signature.LINES;
    }

    @Override
    public boolean recognises(String head) {
        return SIGN.matcher(head).find();
    }

    @Override
    public Report parse(ReportSource source) {
        var records = new Records(source);
        source.forEachLine(records::take);
        if (records.file != null)
            throw source.malformed(
                    records.lastLine,
                    "it is cut off: the record of " + Texts.clip(records.file, 200) + " has no end_of_record");
        if (!records.seen) throw source.malformed(1, "not an LCOV tracefile: it has no SF record");
        return Report.ofCoverage(records.lines.build());
    }

    private static final class Records {
        private final ReportSource source;
        private final MeasuredLines lines;
        private @Nullable String file;
        private boolean seen;
        private int lastLine;

        Records(ReportSource source) {
            this.source = source;
            this.lines = new MeasuredLines(source);
        }

        void take(ReportSource.Line line) {
            lastLine = line.number();
            var text = line.text().strip();
            if (text.startsWith("end_of_record")) {
                file = null;
                // Files that were joined with cat may lack the line break between them.
                text = text.substring("end_of_record".length());
            }
            if (text.startsWith("SF:")) {
                file = text.substring("SF:".length()).strip();
                seen = true;
            } else if (text.startsWith("DA:")) {
                if (file == null) throw source.malformed(lastLine, "a DA record stands outside any SF record");
                var data = LINE.matcher(text);
                var hit = data.matches() ? MeasuredLines.wasHit(data.group(2)) : Optional.<Boolean>empty();
                if (hit.isEmpty())
                    throw source.malformed(lastLine, "the record is cut off or malformed: expected DA:line,hits");
                int number = Integer.parseInt(data.group(1));
                lines.add(file, number, number, hit.get(), lastLine);
            }
        }
    }
}
