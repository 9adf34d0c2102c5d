package dev.codeloop.shared.stacks.go;

import dev.codeloop.shared.base.text.PathNames;
import dev.codeloop.shared.engine.change.ChangeSet;
import dev.codeloop.shared.engine.change.ChangedFile;
import java.util.Collections;
import java.util.HashSet;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** The Go files that no test binary on this machine can hold, such as a magefile or {@code open_windows.go} on Linux. */
final class UnbuiltGoFiles {
    private static final GoBuildConstraint.Platform HOST = GoBuildConstraint.Platform.host();
    private static final Pattern PACKAGE = Pattern.compile("(?m)^package (\\S+)");
    private static final Pattern FUNCTION =
            Pattern.compile("(?m)^func (?:\\((?:\\S+ )?\\*?([^\\s\\[)]+)[^)]*\\) )?([^\\s\\[(]+)");

    private UnbuiltGoFiles() {}

    static boolean isLeftOut(String path, String text) {
        return path.endsWith(".go") && GoBuildConstraint.of(path, text).excludes(HOST);
    }

    /** Whether no test is owed for the file: it is left out, and the change moved no built code into it. */
    static boolean needsNoTest(ChangedFile file, ChangeSet changes) {
        if (!isLeftOut(file.path(), file.after())) return false;
        if (isBuilt(file.oldPath(), file.before())) return false;
        var builtBefore = new HashSet<String>();
        var builtNow = new HashSet<String>();
        for (var other : changes.files()) {
            if (!other.path().endsWith(".go") || other.path().endsWith("_test.go")) continue;
            if (isBuilt(other.oldPath(), other.before()))
                builtBefore.addAll(functions(other.oldPath(), other.before()));
            if (isBuilt(other.path(), other.after())) builtNow.addAll(functions(other.path(), other.after()));
        }
        // A function may gain a version for another system. Under a tag, the version that the tests get may be a stub.
        if (GoBuildConstraint.of(file.path(), file.after()).isAboutPlatforms()) builtBefore.removeAll(builtNow);
        var gained = new HashSet<>(functions(file.path(), file.after()));
        gained.removeAll(functions(file.path(), file.before()));
        return Collections.disjoint(builtBefore, gained);
    }

    private static boolean isBuilt(String path, String text) {
        return path.endsWith(".go") && !text.isBlank() && !isLeftOut(path, text);
    }

    /** Each with its folder, package and receiver. A script has a {@code main} of its own, and any file an {@code init}. */
    private static Set<String> functions(String path, String text) {
        var declared = PACKAGE.matcher(text);
        var home = PathNames.parent(path) + " " + (declared.find() ? declared.group(1) : "");
        return FUNCTION.matcher(text)
                .results()
                .filter(found -> !found.group(2).matches("main|init"))
                .map(found -> home + " " + found.group(1) + " " + found.group(2))
                .collect(Collectors.toSet());
    }
}
