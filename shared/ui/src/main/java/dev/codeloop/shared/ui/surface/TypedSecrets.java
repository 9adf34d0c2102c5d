package dev.codeloop.shared.ui.surface;

import static java.util.Objects.requireNonNullElse;

import dev.codeloop.shared.base.process.Redactor;
import dev.codeloop.shared.evidence.screen.Action;
import java.util.HashSet;
import java.util.Set;

/** Passwords and other secrets that were typed into an app, which must be neither shown nor stored. */
public final class TypedSecrets {
    private final Set<String> values = new HashSet<>();

    /**
     * Remembers the action's value if it is secret. Call it before performing the action, whose failure message may
     * quote the value.
     *
     * @return the action without the secret, safe to store
     */
    public Action note(Action action, boolean intoPassword) {
        if (!intoPassword && action.secretEnv() == null) return action;
        if (action.value() != null && !action.value().isEmpty()) values.add(action.value());
        return action.withValue(null, requireNonNullElse(action.secretEnv(), "CODELOOP_PASSWORD"));
    }

    public String redact(String text) {
        return Redactor.ofValues(values).redact(text);
    }
}
