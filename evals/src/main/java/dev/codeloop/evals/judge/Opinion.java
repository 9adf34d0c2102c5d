package dev.codeloop.evals.judge;

import dev.codeloop.evals.suite.Judge;
import dev.codeloop.shared.base.json.Json;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;

/**
 * What a judge prints.
 *
 * @param score from 0 to 1, in absolute mode
 * @param winner a candidate's label, or {@code tie}, in pairwise mode
 */
public record Opinion(
        @Nullable Double score,
        @Nullable String winner,
        @Nullable String reason,
        @Nullable String model) {
    static final String TIE = "tie";

    /** Finds an answer to the question in the text. Models often wrap their JSON in prose and code fences. */
    static Optional<Opinion> in(String text, Question question) {
        int end = text.lastIndexOf('}') + 1;
        for (int start = text.indexOf('{'), tries = 0;
                start >= 0 && start < end && tries < 100;
                start = text.indexOf('{', start + 1), tries++) {
            try {
                var opinion = Json.mapper().readValue(text.substring(start, end), Opinion.class);
                return opinion.answers(question) ? Optional.of(opinion) : Optional.empty();
            } catch (JacksonException notThisOne) {
                // An earlier brace may belong to the prose.
            }
        }
        return Optional.empty();
    }

    private boolean answers(Question question) {
        if (question.mode() == Judge.Mode.ABSOLUTE) return score != null && score >= 0 && score <= 1;
        return winner != null && winner.matches("(?i)A|B|" + TIE);
    }

    static String form(Question question) {
        return question.mode() == Judge.Mode.ABSOLUTE
                ? "{\"reason\": \"one or two sentences\", \"score\": a number from 0 to 1}"
                : "{\"reason\": \"one or two sentences\", \"winner\": \"A\" or \"B\" or \"tie\"}";
    }
}
