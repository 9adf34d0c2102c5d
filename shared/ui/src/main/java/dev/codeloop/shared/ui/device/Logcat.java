package dev.codeloop.shared.ui.device;

import static java.util.stream.Collectors.joining;

import dev.codeloop.sdk.Finding;
import dev.codeloop.sdk.Severity;
import dev.codeloop.shared.base.text.Texts;
import dev.codeloop.shared.evidence.screen.PageRules;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** What one app has logged since it started. The device's log is read and never cleared, since others use it too. */
final class Logcat {
    private static final Pattern LINE =
            Pattern.compile("(?m)^\\s*(\\d+\\.\\d+)\\s+(\\d+)\\s+\\d+ ([VDIWEF]) (.*?)\\s*: ?(.*)$");
    private static final int MAX_WARNINGS = 20;

    private record Line(String time, String pid, String level, String tag, String text) {}

    private final Adb adb;
    private final String id;
    private final Set<String> pids = new HashSet<>();
    private final Set<Line> seen = new HashSet<>();
    private String since = "";
    private boolean endReported;

    Logcat(Adb adb, String id) {
        this.adb = adb;
        this.id = id;
    }

    /** Starts reading from this moment, by the device's clock, which may differ from this machine's. */
    void begin() {
        since = Texts.firstLine(adb.shell("date +%s")).replaceAll("\\D", "") + ".000";
        pids.clear();
        endReported = false;
        newLines();
    }

    /**
     * @return Remembers the app's process ids, by which its lines are recognised.
     * @return whether the app is running
     */
    boolean refreshProcessIds() {
        var running = Pattern.compile("\\d+")
                .matcher(adb.shell("pidof " + id + " || true"))
                .results()
                .map(MatchResult::group)
                .toList();
        pids.addAll(running);
        return !running.isEmpty();
    }

    private List<Line> newLines() {
        var all = LINE.matcher(adb.shell("logcat -d -v epoch -b main,system,crash -T " + since))
                .results()
                .map(found -> new Line(found.group(1), found.group(2), found.group(3), found.group(4), found.group(5)))
                .toList();
        var fresh = all.stream().filter(line -> !seen.contains(line)).toList();
        seen.clear();
        seen.addAll(all);
        if (!all.isEmpty()) since = all.get(all.size() - 1).time;
        return fresh;
    }

    List<Finding> newFindings() {
        boolean runs = refreshProcessIds();
        var lines = newLines();
        // An app that crashes at start-up is gone before pidof can find it, so take its id from the crash report.
        lines.stream()
                .filter(line -> line.text.startsWith("Process: " + id + ","))
                .forEach(line -> pids.add(line.pid));
        var own = lines.stream()
                .filter(line -> pids.contains(line.pid) || line.text.matches("ANR in " + Pattern.quote(id) + "( .*)?"))
                .toList();
        adb.tools()
                .log(own.stream()
                        .map(line -> line.time + " " + line.level + " " + line.tag + ": " + line.text + "\n")
                        .collect(joining()));
        var findings = new ArrayList<Finding>();
        var crash = own.stream()
                .filter(line -> line.tag.equals("AndroidRuntime") && line.level.equals("E"))
                .map(Line::text)
                .filter(text -> !text.matches("(FATAL EXCEPTION|Process): .*"))
                .toList();
        if (!crash.isEmpty()) findings.add(AppProcess.uncaught(crash.get(0), String.join("\n", crash)));
        own.stream()
                .filter(line -> line.level.equals("F") || line.text.startsWith("ANR in "))
                .limit(1)
                .forEach(line -> findings.add(AppProcess.uncaught(line.text, "")));
        if (!runs && !endReported && findings.isEmpty())
            findings.add(AppProcess.uncaught("the app is no longer running", ""));
        endReported = !runs;
        own.stream()
                .filter(line -> line.level.equals("E")
                        && !line.tag.equals("AndroidRuntime")
                        && !line.text.matches("\\s+.*|Caused by: .*|ANR in .*|"))
                .limit(MAX_WARNINGS)
                .forEach(line -> findings.add(Finding.of(Severity.WARNING, Texts.clip(line.tag + ": " + line.text, 500))
                        .underRule(PageRules.CONSOLE_ERROR)));
        return findings;
    }
}
