package dev.codeloop.shared.hosts.github;

import dev.codeloop.sdk.Location;
import dev.codeloop.shared.base.text.Texts;
import dev.codeloop.shared.evidence.diagnosis.Diagnosis;
import dev.codeloop.shared.evidence.diagnosis.Issue;
import dev.codeloop.shared.evidence.run.StoredRun;
import dev.codeloop.shared.evidence.verdict.GateResult;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A message that GitHub shows on a line of the change.
 *
 * @param path relative to the repository's root; null if the message is about no file there
 */
record Annotation(
        Level level, @Nullable String path, @Nullable Integer line, String title, String message) {
    private static final int MESSAGE_LIMIT = 2000;

    /** Named as in workflow commands, such as {@code ::error}. */
    enum Level {
        ERROR,
        WARNING,
        NOTICE
    }

    /**
     * The gate's findings and the run's issues, errors first. Waived findings, and lint issues that the base has too,
     * are left out.
     */
    static List<Annotation> of(StoredRun run, GateResult gate, ActionInstance subject) {
        var files = run.tree().files().keySet();
        var findings = gate.integrity().stream()
                .filter(finding -> finding.waiver() == null)
                .map(finding -> new Annotation(
                        finding.blocks() ? Level.ERROR : Level.WARNING,
                        finding.file(),
                        finding.line(),
                        title(finding.rule()),
                        text(finding.message(), finding.repairTask())));
        var issues = Diagnosis.latestOf(run).issues().stream()
                .filter(issue -> !issue.oldLint())
                .map(issue -> new Annotation(
                        level(issue),
                        issue.file(),
                        issue.line(),
                        title(Texts.label(issue.category())),
                        text(issue.description(), issue.repairTask())));
        return Stream.concat(findings, issues)
                .map(annotation -> annotation.placedIn(files, subject))
                .sorted(Comparator.comparing(Annotation::level))
                .toList();
    }

    /**
     * GitHub cannot annotate a file that was deleted or is outside the project, so its location goes into the message.
     */
    private Annotation placedIn(Set<String> files, ActionInstance subject) {
        if (path == null) return this;
        return files.contains(path)
                ? new Annotation(level, subject.path(path), line, title, message)
                : new Annotation(level, null, null, title, Location.of(path, line) + ": " + message);
    }

    static Annotation warning(String message) {
        return new Annotation(Level.WARNING, null, null, "CodeLoop", message);
    }

    private static Level level(Issue issue) {
        return issue.severity().failsGate()
                ? Level.ERROR
                : issue.severity() == Issue.Level.WARNING ? Level.WARNING : Level.NOTICE;
    }

    private static String title(String kind) {
        return "CodeLoop: " + kind.replace('_', ' ');
    }

    private static String text(String what, String repair) {
        return Texts.clip(Texts.plain(what + "\n" + repair), MESSAGE_LIMIT);
    }

    /** The workflow command that makes the runner show this annotation. */
    String command() {
        var place = path == null ? "" : "file=" + escapeProperty(path) + (line == null ? "" : ",line=" + line) + ",";
        return "::" + Texts.label(level) + " " + place + "title=" + escapeProperty(title) + "::" + escapeData(message);
    }

    private static String escapeData(String text) {
        return text.replace("%", "%25").replace("\r", "%0D").replace("\n", "%0A");
    }

    private static String escapeProperty(String text) {
        return escapeData(text).replace(":", "%3A").replace(",", "%2C");
    }
}
