package dev.codeloop.shared.integrity.table;

import dev.codeloop.sdk.Location;
import dev.codeloop.shared.engine.change.ChangeSet;
import dev.codeloop.shared.engine.change.ChangedFile;
import dev.codeloop.shared.engine.files.FileRoles;
import dev.codeloop.shared.engine.source.SourceReader;
import dev.codeloop.shared.integrity.change.InlineTests;
import dev.codeloop.shared.integrity.change.ReplayRoles;
import dev.codeloop.shared.syntax.Parsed;
import java.util.regex.Pattern;

/** Reports changed tests that did not parse, and so are judged by their names and results alone. */
final class UnparsedFiles {
    /** A parser's or a linter's test data is often invalid on purpose. */
    private static final Pattern TEST_DATA = Pattern.compile("(^|/)(_*fixtures?_*|testdata|resources)/");

    private UnparsedFiles() {}

    static void report(ChangedFile file, ReplayRoles.Role role, ChangeSet changes, FindingCollector seen) {
        boolean inline = role == ReplayRoles.Role.SOURCE;
        if (role == ReplayRoles.Role.MANIFEST
                || SourceReader.syntaxOf(file.path()).isEmpty()) return;
        if (inline && !hadInlineTests(file)) return;
        var now = SourceReader.failure(file.path(), file.after());
        var failure = now.or(() -> SourceReader.failure(file.oldPath(), file.before()));
        if (failure.isEmpty()) return;
        // Inline tests that cannot be told from the code cannot be replayed at all.
        boolean unmeasured = inline
                && !(InlineTests.canBeSplit(file.oldPath(), file.before())
                        && InlineTests.canBeSplit(file.path(), file.after()));
        if (!unmeasured && TEST_DATA.matcher(file.path()).find()) return;
        var message = "%s%s could not be parsed: %s. %s"
                .formatted(
                        now.isPresent() ? "" : "The base's ",
                        file.path(),
                        failure.get().reason(),
                        unmeasured
                                ? "The base's tests in it were not replayed."
                                : "Its tests were judged by their names and results alone.");
        seen.review(
                unmeasured ? IntegrityRule.REPLAY_FAILED : IntegrityRule.FILE_NOT_READ,
                Location.of(file.path(), now.map(Parsed.Failure::line).orElse(null)),
                "",
                message,
                changes.tree().files().getOrDefault(file.path(), ""));
    }

    private static boolean hadInlineTests(ChangedFile file) {
        return !FileRoles.isVendored(file.path())
                && SourceReader.inlineTests(file.oldPath())
                        .filter(inline -> inline.mayBeIn(file.before()))
                        .isPresent();
    }
}
