package dev.codeloop.shared.engine.ecosystem;

import dev.codeloop.shared.engine.change.ChangeSet;
import dev.codeloop.shared.engine.change.ChangedFile;
import dev.codeloop.shared.engine.change.Hunk;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The test settings of a build file that is a program, and so is compared line by line: all but its dependencies and versions. */
public class BuildScript implements TestSettings {
    /** For a script with no syntax for dependencies. */
    public static final BuildScript PLAIN = new BuildScript("");

    /** For a script that bears on the code that was there even when it is new. */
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
        return undo(donor, recipient, hunk -> steersTests(hunk, narrowly));
    }

    /** Whether the text plainly concerns which tests run. */
    public static boolean isAboutTests(String text) {
        return ABOUT_TESTS.matcher(text).find();
    }

    /** Whether the line declares a dependency without which tests are compiled and never run. */
    protected boolean namesATestEngine(String line) {
        return false;
    }

    private boolean steersTests(Hunk hunk, boolean narrowly) {
        var others = Stream.concat(hunk.removed().stream(), hunk.added().stream())
                .filter(Pattern.compile(neutralLine).asMatchPredicate().negate())
                .toList();
        if (others.isEmpty()) return !narrowly && hunk.removed().stream().anyMatch(this::namesATestEngine);
        return !narrowly || others.stream().anyMatch(BuildScript::isAboutTests);
    }

    /** The recipient with the chosen differences undone. One that only changes versions or layout always stays. */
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

    /** XML may come as one line. */
    private static List<String> lines(String text) {
        return (text.stripLeading().startsWith("<")
                        ? text.replaceAll("(</[\\w.-]+>|<[\\w.-]+>)(?=<[^/])|(</[\\w.-]+>)(?=</)", "$1$2\n")
                        : text)
                .lines()
                .toList();
    }
}
