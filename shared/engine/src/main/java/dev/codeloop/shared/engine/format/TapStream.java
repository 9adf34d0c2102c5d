package dev.codeloop.shared.engine.format;

import dev.codeloop.sdk.TestCase;
import dev.codeloop.shared.base.text.Texts;
import dev.codeloop.shared.engine.report.ReportLimits;
import dev.codeloop.shared.engine.report.ReportSource;
import dev.codeloop.shared.evidence.report.Report;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The state of reading TAP: a level for each open subtest, and the test point that a YAML block may still describe. */
final class TapStream {

    private static final Pattern PLAN = Pattern.compile("1\\.\\.(\\d{1,9})\\s*(#.*)?");
    private static final Pattern BAIL_OUT = Pattern.compile("(?i)bail out!\\s*(.*)");

    /** One stream, or one subtest of it. */
    private static final class Level {
        final int indent;
        final List<TestCase> tests = new ArrayList<>();
        int points;
        int planned = -1;
        boolean planCameLast;

        Level(int indent) {
            this.indent = indent;
        }
    }

    private final ReportSource source;
    private final Deque<Level> levels = new ArrayDeque<>();
    private final List<TestCase> tests = new ArrayList<>();
    private @Nullable TapPoint open;
    private List<TestCase> childrenOfOpen = List.of();
    private @Nullable String gap;
    private boolean inYaml;
    private boolean bailedOut;
    private boolean sawTap;

    TapStream(ReportSource source) {
        this.source = source;
    }

    void accept(ReportSource.Line line) {
        if (bailedOut) return;
        var text = line.text().strip();
        int indent = line.text().length() - line.text().stripLeading().length();
        if (open != null && describes(open, line.text(), text, indent)) return;
        // A quick check of the first character skips most lines that are not TAP.
        if (text.isEmpty() || "on1BbT".indexOf(text.charAt(0)) < 0) return;
        var point = TapPoint.parse(text, indent);
        var plan = PLAN.matcher(text);
        var bailOut = BAIL_OUT.matcher(text);
        if (point.isPresent()) {
            closePoint();
            childrenOfOpen = closeLevelsBelow(indent);
            if (level(indent, line).planCameLast) endStream(indent);
            level(indent, line).points++;
            open = point.get();
        } else if (plan.matches()) {
            closePoint();
            adopt(closeLevelsBelow(indent), indent, line);
            if (level(indent, line).planned >= 0) endStream(indent);
            var level = level(indent, line);
            level.planned = Integer.parseInt(plan.group(1));
            level.planCameLast = level.points > 0;
        } else if (bailOut.matches()) {
            noteGap("the tests bailed out: " + Texts.clip(bailOut.group(1), 200));
            bailedOut = true;
        } else if (indent == 0 && text.matches("TAP version \\d+")) {
            closePoint();
            endStream(0);
        } else {
            return;
        }
        sawTap = true;
    }

    /**
     * Consumes the line if it belongs to the point: its YAML block, or the comments that Perl and Bats print after a
     * failure.
     */
    private boolean describes(TapPoint point, String line, String text, int indent) {
        if (inYaml) {
            if (text.isEmpty() || indent > point.indent()) {
                inYaml = !(text.equals("...") && indent <= point.yamlIndent());
                if (inYaml) point.addYaml(line);
                return true;
            }
            inYaml = false;
        } else if (text.equals("---") && indent > point.indent()) {
            point.startYaml(indent);
            inYaml = true;
            return true;
        }
        if (text.startsWith("# Subtest")) closePoint();
        else if (text.startsWith("#")) point.addComment(text.substring(1).strip());
        return text.startsWith("#");
    }

    private Level level(int indent, ReportSource.Line line) {
        if (levels.isEmpty() || levels.peek().indent < indent) levels.push(new Level(indent));
        if (levels.size() > ReportLimits.DEPTH) {
            throw source.beyondLimit(line.number(), "subtests are nested more than " + ReportLimits.DEPTH + " deep");
        }
        return levels.element();
    }

    private void adopt(List<TestCase> orphans, int indent, ReportSource.Line line) {
        level(indent, line).tests.addAll(orphans);
    }

    private void closePoint() {
        if (open != null) levels.element().tests.addAll(open.tests(childrenOfOpen));
        open = null;
    }

    private List<TestCase> closeLevelsBelow(int indent) {
        var closed = new ArrayList<TestCase>();
        while (!levels.isEmpty() && levels.element().indent > indent) {
            var level = levels.pop();
            closed.addAll(0, level.tests);
            if (level.planned >= 0 && level.planned != level.points) {
                noteGap("the plan announces %s but %d ran".formatted(Texts.count(level.planned, "test"), level.points));
            } else if (level.planned < 0 && level.indent == 0) {
                noteGap("the TAP output ends without a plan");
            }
        }
        return closed;
    }

    /** A script may run several test files, each of which prints a whole stream. */
    private void endStream(int indent) {
        var closed = closeLevelsBelow(indent - 1);
        if (indent == 0) {
            tests.addAll(closed);
        } else {
            levels.push(new Level(indent));
            levels.element().tests.addAll(closed);
        }
    }

    private void noteGap(String reason) {
        if (gap == null) gap = reason;
    }

    Report finish() {
        if (!sawTap) throw source.malformed(1, "it holds no TAP");
        closePoint();
        if (!levels.isEmpty() && levels.element().indent > 0 && (levels.size() > 1 || levels.element().planned < 0)) {
            noteGap("the TAP output ends inside a subtest");
        }
        if (levels.isEmpty() && tests.isEmpty()) noteGap("the TAP output ends without a plan");
        endStream(0);
        return Report.ofTests(tests).withGap(gap);
    }
}
