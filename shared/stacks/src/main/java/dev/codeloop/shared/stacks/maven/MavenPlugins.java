package dev.codeloop.shared.stacks.maven;

import static java.util.stream.Collectors.joining;

import dev.codeloop.shared.evidence.run.StepKind;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Classifies Maven plugins by their names in a POM or in the log. */
final class MavenPlugins {
    private static final Pattern TESTS = Pattern.compile("surefire|failsafe|invoker|scalatest|jacoco|pitest");
    private static final Pattern LINTERS = Pattern.compile(
            "checkstyle|\\bpmd\\b|spotbugs|findbugs|spotless|\\bfmt\\b|format|impsort|sortpom|ktlint|detekt|scalastyle|codenarc|forbiddenapis|modernizer|\\brat\\b|\\blicense\\b");

    static final String SKIP_LINTERS = Stream.of(
                    "checkstyle",
                    "pmd",
                    "cpd",
                    "spotbugs",
                    "spotless.check",
                    "fmt",
                    "formatter",
                    "spring-javaformat",
                    "spring-javaformat.validate",
                    "sort",
                    "findbugs",
                    "scalastyle",
                    "codenarc",
                    "impsort",
                    "rat",
                    "license",
                    "forbiddenapis",
                    "modernizer",
                    "ktlint",
                    "detekt")
            .map(plugin -> "-D" + plugin + ".skip=true")
            .collect(joining(" "));

    private MavenPlugins() {}

    static StepKind kindOf(String plugin) {
        if (TESTS.matcher(plugin).find()) return StepKind.TEST;
        return LINTERS.matcher(plugin).find() ? StepKind.LINT : StepKind.BUILD;
    }

    /** Whether the plugin's checks need {@code mvn verify}, because {@code mvn test} stops too early. */
    static boolean needsVerify(String plugin) {
        return kindOf(plugin) == StepKind.LINT
                || plugin.contains("failsafe")
                || plugin.contains("invoker")
                || plugin.contains("jacoco");
    }
}
