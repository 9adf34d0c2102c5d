package dev.codeloop.shared.evidence.html;

import dev.codeloop.shared.evidence.project.Project;
import java.util.List;
import java.util.function.Predicate;

/** The latest results of one evaluation suite, as the dashboard shows them. */
public interface SuiteResults {
    /** Finds the results that a project has stored. */
    @FunctionalInterface
    interface Source {
        /** @param wanted picks suites by their {@link #folder} */
        List<SuiteResults> in(Project project, Predicate<String> wanted);
    }

    /** @param tone the class of its label on the page */
    record Leader(String profile, String tone, int passed, int attempts) {}

    /** Names the suite in an address. */
    String folder();

    String name();

    String summary();

    /** The first in the ranking. */
    Leader leader();

    /** The body of the suite's own page. */
    String html();

    /** What the API answers with. */
    Record document();
}
