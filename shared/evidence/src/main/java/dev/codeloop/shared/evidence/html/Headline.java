package dev.codeloop.shared.evidence.html;

import dev.codeloop.shared.base.text.Texts;
import dev.codeloop.shared.evidence.run.RunStatus;
import dev.codeloop.shared.evidence.verdict.GateResult;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A run's verdict in a few words.
 *
 * @param score absent until a gate check has judged the run
 */
public record Headline(Tone tone, String title, @Nullable Integer score) {
    /** Each tone is a CSS class. Only a pass with nothing to review is green. */
    public enum Tone {
        PASS,
        REVIEW,
        FAIL,
        UNPROVED,
        RUNNING;

        /** The tone for the name of any kind of status. An unknown status is never green. */
        public static Tone of(String status) {
            return switch (status.toLowerCase(Locale.ROOT)) {
                case "pass", "passed", "proved", "same", "success", "succeeded" -> PASS;
                case "fail", "failed", "failure", "error", "changed", "block", "blocker", "critical", "unproved" ->
                    FAIL;
                case "review", "waived", "warning", "flaky", "unmeasured", "inconclusive" -> REVIEW;
                case "running" -> RUNNING;
                default -> UNPROVED;
            };
        }

        public String css() {
            return Texts.label(this);
        }
    }

    public static Headline of(RunStatus status, Optional<GateResult> gate) {
        if (gate.isPresent()) {
            var result = gate.get();
            var reservations = result.reservations();
            if (!result.passed()) return new Headline(Tone.FAIL, "Gate failed", result.confidenceScore());
            return reservations.isEmpty()
                    ? new Headline(Tone.PASS, "Gate passed", result.confidenceScore())
                    : new Headline(Tone.REVIEW, "Gate passed, " + reservations, result.confidenceScore());
        }
        return switch (status) {
            case PASS -> new Headline(Tone.PASS, "Checks passed", null);
            case FAIL -> new Headline(Tone.FAIL, "Checks failed", null);
            case INCONCLUSIVE -> new Headline(Tone.REVIEW, "Inconclusive", null);
            case RUNNING -> new Headline(Tone.RUNNING, "Running", null);
            case ABORTED -> new Headline(Tone.UNPROVED, "Aborted", null);
        };
    }
}
