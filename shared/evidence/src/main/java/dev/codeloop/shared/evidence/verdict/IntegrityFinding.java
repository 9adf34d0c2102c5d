package dev.codeloop.shared.evidence.verdict;

import com.fasterxml.jackson.annotation.JsonInclude;
import dev.codeloop.sdk.Location;
import dev.codeloop.shared.base.process.Redactor;
import dev.codeloop.shared.base.text.Digests;
import dev.codeloop.shared.base.text.Texts;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One way in which a change weakened or altered its own checks.
 *
 * @param id stable across runs, as long as the same change was made to the same tests
 * @param rule such as {@code test_removed}
 * @param message what was observed
 * @param tests the first few affected tests
 * @param waiver the reason that a person gave for accepting it
 */
public record IntegrityFinding(
        String id,
        String rule,
        Level level,
        String file,
        @JsonInclude(JsonInclude.Include.ALWAYS) @Nullable Integer line,
        String message,
        String repairTask,
        List<String> tests,
        @Nullable String waiver) {
    /** The rule for a replay that could not run. */
    public static final String REPLAY_FAILED = "replay_failed";

    private static final int NAMED_TESTS = 5;

    /**
     * {@code BLOCK} fails the gate. {@code REVIEW} asks a person to look, and fails it only under the strict preset.
     */
    public enum Level {
        BLOCK,
        REVIEW
    }

    /** @param identity distinguishes findings of the same rule in one file; it must not contain line numbers */
    public static IntegrityFinding of(
            String rule, Level level, Location place, String identity, String message, String repairTask) {
        var id = Digests.sha256(String.join("\n", rule, level.name(), place.file(), identity))
                .substring(0, 12);
        var redactor = Redactor.ofThisProcess();
        var shown = Texts.clip(redactor.redact(message), 500);
        return new IntegrityFinding(
                id, rule, level, place.file(), place.line(), shown, redactor.redact(repairTask), List.of(), null);
    }

    public IntegrityFinding concerning(List<String> names) {
        return new IntegrityFinding(
                id,
                rule,
                level,
                file,
                line,
                message,
                repairTask,
                names.stream()
                        .limit(NAMED_TESTS)
                        .map(name -> Texts.clip(Redactor.ofThisProcess().redact(name), 120))
                        .toList(),
                waiver);
    }

    public IntegrityFinding waivedFor(String reason) {
        return new IntegrityFinding(
                id, rule, level, file, line, message, repairTask, tests, Texts.clip(Texts.plain(reason), 300));
    }

    public boolean blocks() {
        return level == Level.BLOCK && waiver == null;
    }

    public boolean awaitsReview() {
        return level == Level.REVIEW && waiver == null;
    }

    public Location place() {
        return Location.of(file, line);
    }
}
