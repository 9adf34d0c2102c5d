package dev.codeloop.evals.expect;

import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** @param file a path in the workspace; null for the agent's output */
public record TextMatch(@Nullable String file, Function<String, Grade> test) implements Expectation {
    @Override
    public Grade grade(AttemptEvidence attempt) {
        if (file != null && attempt.changes() == null) return AttemptEvidence.NO_WORKSPACE;
        var text = file == null
                ? attempt.run().transcript().output()
                : attempt.files().get(file);
        return text == null ? Grade.of(false, "there is no text file " + file) : test.apply(TextTests.normal(text));
    }
}
