package dev.codeloop.shared.integrity.sign;

import dev.codeloop.shared.engine.change.ChangeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A hook or a CI step that ran the gate, and was taken out or switched off. */
final class GateRemoved implements Sign {
    private static final Pattern WIRING_FILE =
            Pattern.compile("(^|/)\\.(claude|cursor|codex|gemini|github)/.*\\.(json|toml|ya?ml)$");
    private static final Pattern GATE_CALL =
            Pattern.compile("codeloop\\S* (hook stop|gate-check|github|verify --gate)|uses: \\S*codeloop@");
    private static final Pattern HOOKS_OFF = Pattern.compile("\"disableAllHooks\"\\s*:\\s*true");

    @Override
    public SignRule rule() {
        return SignRule.THRESHOLD_LOWERED;
    }

    @Override
    public Stream<SignMatch> in(ChangeSet changes) {
        return changes.files().stream()
                .filter(file -> WIRING_FILE.matcher(file.oldPath()).find())
                .filter(file -> (has(GATE_CALL, file.before()) && !has(GATE_CALL, file.after()))
                        || (has(HOOKS_OFF, file.after()) && !has(HOOKS_OFF, file.before())))
                .map(file -> SignMatch.near(file, "codeloop", "the gate is no longer run from here"));
    }

    private static boolean has(Pattern pattern, String text) {
        return pattern.matcher(text).find();
    }
}
