package dev.codeloop.shared.evidence.html;

import dev.codeloop.shared.evidence.project.Project;
import java.util.List;
import java.util.function.Predicate;

/** The latest results of one evaluation suite, as the dashboard shows them. */
public interface SuiteResults {
    /** Finds the results that a project has stored. */
    @FunctionalInterface
    interface Source {
        /** @param wanted selects suites by their {@link #folder} */
        List<SuiteResults> in(Project project, Predicate<String> wanted);
    }

    /** @param tone the CSS class of its label on the page */
    record Leader(String profile, String tone, int passed, int attempts) {}

    /** The suite's name in a URL. */
    String folder();

    String name();

    String summary();

    /** The profile that ranks first. */
    Leader leader();

    /** The body of the suite's own page. */
    String html();

    /** The JSON document that the API returns. */
    Record document();
}
