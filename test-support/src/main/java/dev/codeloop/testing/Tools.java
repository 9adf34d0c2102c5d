package dev.codeloop.testing;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Assertions;
import org.junit.jupiter.api.Assumptions;

/**
 * The outside tools that tests use. A test whose tool is missing is skipped, except in CI, where it fails.
 *
 * <p>A test that asks for one must be tagged {@link NeedsToolchain}, {@link NeedsBrowser} or {@link NeedsServer}.
 */
public final class Tools {
    private static final boolean REQUIRED = System.getenv("CODELOOP_REQUIRE_TOOLS") != null;

    /** The POM sets this property to true where it runs only the tests without a tag. */
    static final String UNTAGGED_ONLY = "codeloop.untaggedOnly";

    /** On every developer's machine and quick to start, so a test needs no tag for them. */
    private static final Set<String> BASIC_PROGRAMS = Set.of("git", "sh", "bash", "grep", "ps", "java");

    private Tools() {}

    /** Where {@code .ci/install-tools} puts what it installs. Its {@code bin} folder leads the tests' PATH. */
    public static Path home() {
        var configured = System.getenv("CODELOOP_TEST_TOOLS");
        return configured != null
                ? Path.of(configured)
                : Path.of(System.getProperty("user.home"), ".cache", "codeloop-test-tools");
    }

    /** The variables to run a check with: ours, with the tools on PATH, and as on a developer's machine rather than in CI. */
    public static Map<String, String> environment() {
        var variables = new HashMap<>(System.getenv());
        variables.keySet().removeIf(name -> name.equalsIgnoreCase("PATH") || name.equals("CI"));
        variables.put("PATH", searchPath());
        // The fixtures' builds are over before an optimising compiler would pay.
        for (var options : List.of("MAVEN_OPTS", "GRADLE_OPTS"))
            variables.putIfAbsent(options, "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC");
        return variables;
    }

    /** Needs each program on the tests' PATH. */
    public static void require(String... programs) {
        for (var program : programs) program(program);
    }

    public static Path program(String name) {
        if (!BASIC_PROGRAMS.contains(name)) requireTag(name, "@NeedsToolchain");
        var found = Stream.of(searchPath().split(File.pathSeparator))
                .flatMap(directory ->
                        Stream.of("", ".exe", ".cmd", ".bat").map(extension -> Path.of(directory, name + extension)))
                .filter(file -> Files.isRegularFile(file) && Files.isExecutable(file))
                .findFirst();
        skipUnless(found.isPresent(), name + " is not on PATH");
        return found.orElseThrow();
    }

    /** Needs a file or folder below {@link #home}. */
    public static Path installed(String relativePath) {
        requireTag(relativePath, "@NeedsToolchain");
        var path = home().resolve(relativePath);
        skipUnless(Files.exists(path), path + " is missing");
        return path;
    }

    /** Needs something that the caller looked for itself, such as a browser. */
    public static void need(boolean present, String whatIsMissing) {
        requireTag("an outside tool", "@NeedsBrowser, @NeedsServer or @NeedsToolchain");
        skipUnless(present, whatIsMissing);
    }

    private static void requireTag(String tool, String annotation) {
        if (Boolean.getBoolean(UNTAGGED_ONLY))
            Assertions.fail("This test asks for %s, but has no tag. Add %s to it, so that `mvn test` stays quick."
                    .formatted(tool, annotation));
    }

    private static void skipUnless(boolean present, String whatIsMissing) {
        var reason = whatIsMissing + "; .ci/install-tools installs it";
        if (REQUIRED) Assertions.assertTrue(present, reason);
        Assumptions.assumeTrue(present, reason);
    }

    private static String searchPath() {
        return home().resolve("bin") + File.pathSeparator + System.getenv("PATH");
    }
}
