package dev.codeloop.evals.judge;

import dev.codeloop.evals.suite.Judge;
import java.util.List;

/**
 * What a judge reads on stdin. It names no profile.
 *
 * @param candidates one; or two, of which the judge picks the better
 */
public record Question(Judge.Mode mode, String task, String criterion, String question, List<Candidate> candidates) {
    /** @param truncated whether the middle of the output or of the diff is left out */
    public record Candidate(String label, String output, String diff, boolean truncated) {}
}
