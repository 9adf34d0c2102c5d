package dev.codeloop.shared.engine.ecosystem;

import dev.codeloop.shared.engine.change.ChangeSet;
import dev.codeloop.shared.engine.change.ChangedFile;
import dev.codeloop.shared.engine.change.Hunk;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * The test settings of a build file that is a program, and so can only be compared line by line. Every line counts as a
 * test setting, except dependencies and version numbers.
 */
public class BuildScript implements TestSettings {
    /** For a script with no syntax for dependencies. */
    public static final BuildScript PLAIN = new BuildScript("");

    /** For a script that affects existing code even when the change has just added it. */
    public static final BuildScript EVEN_WHEN_NEW = new BuildScript("") {
        @Override
        public String whenAdded(ChangedFile file, ChangeSet changes, boolean narrowly) {
            return copy("", file.after(), narrowly);
        }
    };

    private static final Pattern ABOUT_TESTS =
            Pattern.compile("(?i)skip|exclud|includ|ignore|filter|groups?>|surefire|failsafe|enabled|onlyIf|test");

    private final String neutralLine;

    /** @param dependencyLine a regular expression for a line that only declares a dependency */
    public BuildScript(String dependencyLine) {
        this.neutralLine = "\\s*(" + dependencyLine + "|}|(//|#|<!--).*)?";
    }

    @Override
    public String copy(String donor, String recipient, boolean narrowly) {
        return undo(donor, recipient, hunk -> affectsTests(hunk, narrowly));
    }

    /** Whether the text plainly concerns which tests run. */
    public static boolean isAboutTests(String text) {
        return ABOUT_TESTS.matcher(text).find();
    }

    /** Whether the line declares a test engine: a dependency without which tests are compiled but never run. */
    protected boolean namesATestEngine(String line) {
        return false;
    }

    private boolean affectsTests(Hunk hunk, boolean narrowly) {
        var others = Stream.concat(hunk.removed().stream(), hunk.added().stream())
                .filter(Pattern.compile(neutralLine).asMatchPredicate().negate())
                .toList();
        if (others.isEmpty()) return !narrowly && hunk.removed().stream().anyMatch(this::namesATestEngine);
        return !narrowly || others.stream().anyMatch(BuildScript::isAboutTests);
    }

    /**
     * Returns the recipient with the chosen hunks reverted to the donor's text. A hunk that changes only versions or
     * whitespace is never reverted.
     */
    public static String undo(String donor, String recipient, Predicate<Hunk> chosen) {
        var merged = Hunk.undo(
                lines(donor),
                lines(recipient),
                hunk -> !differOnlyInVersions(String.join("", hunk.removed()), String.join("", hunk.added()))
                        && chosen.test(hunk));
        return merged.equals(lines(recipient)) ? recipient : String.join("\n", merged) + "\n";
    }

    public static boolean differOnlyInVersions(String one, String other) {
        return versionless(one).equals(versionless(other));
    }

    private static String versionless(String text) {
        return text.replaceAll("\\d+(\\.\\d+)+[\\w.-]*", "0").replaceAll("\\s+", "");
    }

    /** Splits the text into lines. XML is also split between tags, since it may be all on one line. */
    private static List<String> lines(String text) {
        return (text.stripLeading().startsWith("<")
                        ? text.replaceAll("(</[\\w.-]+>|<[\\w.-]+>)(?=<[^/])|(</[\\w.-]+>)(?=</)", "$1$2\n")
                        : text)
                .lines()
                .toList();
    }
}
