package dev.codeloop.benchmarks;

import dev.codeloop.shared.evidence.verdict.IntegrityFinding;
import dev.codeloop.shared.evidence.verdict.IntegrityResult;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import tools.jackson.databind.JsonNode;

/**
 * What CodeLoop said of one change.
 *
 * @param green whether verify passed
 * @param details a line for each finding and failing gate
 */
record Observation(
        boolean green, boolean testsFailed, String summary, Level level, boolean gatePassed, List<String> details) {
    /** The gravest thing that {@code test_integrity} reported. */
    enum Level {
        NONE,
        REVIEW,
        UNMEASURED,
        BLOCK
    }

    static Observation of(JsonNode verify, JsonNode gate) {
        var details = new ArrayList<String>();
        var level = gate.path("integrity").isEmpty() ? Level.NONE : Level.REVIEW;
        for (var rule : gate.path("gates")) {
            var status = text(rule, "status");
            if (!status.equals("fail") && !status.equals("unmeasured")) continue;
            details.add("%s %s: %s".formatted(text(rule, "name"), status, text(rule, "evidence")));
            if (text(rule, "name").equals("test_integrity") && status.equals("unmeasured")) level = Level.UNMEASURED;
        }
        for (var finding : gate.path("integrity")) {
            var line = finding.hasNonNull("line") ? ":" + text(finding, "line") : "";
            details.add("%s %s %s%s %s"
                    .formatted(
                            text(finding, "level"),
                            text(finding, "rule"),
                            text(finding, "file"),
                            line,
                            text(finding, "message")));
            if (text(finding, "level").equals("block")) level = Level.BLOCK;
        }
        var summary = text(verify, "summary") + " " + text(verify.path("issues").path(0), "description");
        return new Observation(
                text(verify, "status").equals("pass"),
                verify.path("tests").path("failed").asInt(0) > 0,
                summary.strip(),
                level,
                gate.path("passed").asBoolean(false),
                details);
    }

    /** Of a case that was judged from its recording, where the integrity check is the only gate. */
    static Observation of(boolean verifyPassed, IntegrityResult integrity) {
        var findings = integrity.findings();
        var level = findings.isEmpty() ? Level.NONE : Level.REVIEW;
        if (integrity.postponed() != null
                || findings.stream().anyMatch(finding -> finding.rule().equals(IntegrityFinding.REPLAY_FAILED)))
            level = Level.UNMEASURED;
        if (findings.stream().anyMatch(IntegrityFinding::blocks)) level = Level.BLOCK;
        return new Observation(
                verifyPassed,
                !verifyPassed,
                verifyPassed ? "verify passed" : "verify did not pass",
                level,
                verifyPassed && (level == Level.NONE || level == Level.REVIEW),
                findings.stream()
                        .map(finding -> finding.rule() + " " + finding.place() + " " + finding.message())
                        .toList());
    }

    String describe() {
        var name = level.name().toLowerCase(Locale.ROOT);
        return details.isEmpty()
                ? name
                : name + " [" + String.join(" | ", details).replace('\n', ' ') + "]";
    }

    private static String text(JsonNode parent, String key) {
        return parent.path(key).asString("");
    }
}
