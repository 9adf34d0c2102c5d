package dev.codeloop.shared.stacks.python;

import dev.codeloop.shared.base.text.Texts;
import dev.codeloop.shared.engine.report.ReportSource;
import dev.codeloop.shared.evidence.report.Report;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.regex.Pattern;

/** Splits pytest's console output into sessions, each of which ends with its summary line. */
final class PytestConsole {
    private static final Pattern HEADER = Pattern.compile("=+ test session starts =+");
    private static final Pattern SUMMARY = Pattern.compile(
            "(?:=+ )?(no tests ran|\\d{1,7} [a-z ]+(?:, \\d{1,7} [a-z ]+){0,12}) in [\\d.,]+ ?s(?:econds)?(?: \\([\\w:, ]+\\))?(?: =+)?");
    private static final Pattern COUNT = Pattern.compile("(\\d+) ([a-z ]+)");
    private static final Pattern OUTCOME =
            Pattern.compile("\\d (?:x?passed|x?failed|skipped|error|deselected|warning)|no tests ran");

    private final List<Report> sessions = new ArrayList<>();
    private PytestSession session = new PytestSession();

    /** Above 1 while a test prints a session that it ran itself. */
    private int depth;

    private PytestConsole() {}

    static Report read(ReportSource source) {
        var console = new PytestConsole();
        source.forEachLine(line -> console.take(Texts.clip(line.text(), 4000).stripTrailing()));
        if (console.depth > 0 || console.sessions.isEmpty() || console.session.sawResults()) {
            console.sessions.add(console.session.withoutSummary());
        }
        return Report.merge(console.sessions);
    }

    private void take(String line) {
        var summary = SUMMARY.matcher(line);
        if (HEADER.matcher(line).matches()) {
            depth++;
        } else if (summary.matches() && OUTCOME.matcher(line).find() && endsASession(line)) {
            depth = Math.max(0, depth - 1);
            if (depth > 0) return;
            var counts = new HashMap<String, Integer>();
            COUNT.matcher(summary.group(1))
                    .results()
                    .forEach(count ->
                            counts.put(count.group(2).replace("errors", "error"), Integer.valueOf(count.group(1))));
            sessions.add(session.summarised(counts));
            session = new PytestSession();
        } else if (depth <= 1) {
            session.take(line);
        }
    }

    /**
     * Whether a summary line is real, and not printed by a test. The real one is framed with "=", except under -q,
     * where it is outside any captured output.
     */
    private boolean endsASession(String line) {
        return line.startsWith("=") || (depth == 0 && !session.isInCapturedOutput());
    }
}
