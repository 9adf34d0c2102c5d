package dev.codeloop.shared.ui.surface;

import static java.util.Objects.requireNonNullElse;

import dev.codeloop.shared.base.process.Redactor;
import dev.codeloop.shared.evidence.screen.Action;
import java.util.HashSet;
import java.util.Set;

/** What was typed in confidence, and must be neither shown nor stored. */
public final class Secrets {
    private final Set<String> values = new HashSet<>();

    /**
     * To be called before the action is carried out, since its failure may quote it.
     *
     * @return the action as it may be stored
     */
    public Action note(Action action, boolean intoPassword) {
        if (!intoPassword && action.secretEnv() == null) return action;
        if (action.value() != null && !action.value().isEmpty()) values.add(action.value());
        return action.withValue(null, requireNonNullElse(action.secretEnv(), "CODELOOP_PASSWORD"));
    }

    public String hiddenIn(String text) {
        return Redactor.ofValues(values).redact(text);
    }
}
