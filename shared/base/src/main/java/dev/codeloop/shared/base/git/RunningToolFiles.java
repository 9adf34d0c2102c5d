package dev.codeloop.shared.base.git;

import dev.codeloop.shared.base.text.PathNames;
import java.util.regex.Pattern;

/** Files that a running program keeps for itself, such as a dev server's log or an editor's swap file. */
public final class RunningToolFiles {
    private static final Pattern NAME = Pattern.compile(
            ".*\\.(log|log\\.\\d+|pid)|nohup\\.out|\\..*\\.sw[a-p]|.*~|\\.#.*|.*\\.config\\.\\w+\\.timestamp-.*");
    private static final Pattern FIXTURES =
            Pattern.compile("(?i)(^|/)(tests?|specs?|__tests__|testdata|_*fixtures?_*|resources|examples?|samples?)/");

    private RunningToolFiles() {}

    /** A log in a test or example folder does not match, since it is probably a fixture. */
    public static boolean matches(String path) {
        return NAME.matcher(PathNames.fileName(path)).matches()
                && !FIXTURES.matcher(path).find();
    }
}
