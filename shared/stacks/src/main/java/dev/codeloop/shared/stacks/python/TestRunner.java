package dev.codeloop.shared.stacks.python;

import dev.codeloop.sdk.TestCase;
import dev.codeloop.shared.base.process.Command;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/** One way of running Python tests. Each writes the report of {@code codeloop_report.py}. */
interface TestRunner {
    /** How the report marks a failed subtest, which cannot be run without its test. */
    Pattern SUBTEST = Pattern.compile(" \\(subtest .*", Pattern.DOTALL);

    /** The distribution that it needs, unless it comes with Python. */
    Optional<String> requirement();

    Command command();

    List<String> rerun(TestCase test);

    /** Empty if the project has no Python tests, as when its {@code pyproject.toml} only configures a formatter. */
    static Optional<TestRunner> of(PythonProject project) {
        if (Pytest.suits(project)) return Optional.of(new Pytest(project));
        var django = Django.of(project);
        if (django.isPresent()) return Optional.of(django.get());
        return project.files().tests().isEmpty() ? Optional.empty() : Optional.of(new Unittest(project));
    }
}
