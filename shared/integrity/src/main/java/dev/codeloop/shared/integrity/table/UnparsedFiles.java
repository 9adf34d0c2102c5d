package dev.codeloop.shared.integrity.table;

import dev.codeloop.sdk.Location;
import dev.codeloop.shared.engine.change.ChangeSet;
import dev.codeloop.shared.engine.change.ChangedFile;
import dev.codeloop.shared.engine.change.Hunk;
import dev.codeloop.shared.engine.files.FileRoles;
import dev.codeloop.shared.engine.source.SourceReader;
import dev.codeloop.shared.integrity.change.ReplayRoles;
import dev.codeloop.shared.syntax.DeclaredTest;
import dev.codeloop.shared.syntax.Parsed;
import dev.codeloop.shared.syntax.Statement;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Reports changed tests that did not parse, and so are judged by their names and results alone.
 *
 * <p>That is weaker: a loosened assertion looks like a changed expectation, which does not block. A grammar lags its
 * language, so valid code can be made unparsable on purpose. A change that does so while it edits the base's tests
 * therefore leaves the gate unmeasured. In every other case the finding is for review.
 */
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
        // Inline tests cannot be replayed at all without a tree, since nothing separates them from the code.
        boolean unmeasured = now.isPresent() && (inline || editsParsedTests(file));
        if (!unmeasured && TEST_DATA.matcher(file.path()).find()) return;
        var message = "%s%s could not be parsed: %s. %s"
                .formatted(
                        now.isPresent() ? "" : "The base's ",
                        file.path(),
                        failure.get().reason(),
                        !unmeasured
                                ? "Its tests were judged by their names and results alone."
                                : inline
                                        ? "The base's tests in it were not replayed."
                                        : "The edits to its tests were not checked.");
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

    /** Whether the base's version parsed, and the change does more to it than add code between its statements. */
    private static boolean editsParsedTests(ChangedFile file) {
        var base = SourceReader.outline(file.oldPath(), file.before());
        if (base.isEmpty() || base.get().statements().isEmpty()) return false;
        // Lines are not compared in a file with a NUL character.
        if (file.isBinary()) return true;
        var parts = Stream.concat(
                        base.get().tests().stream().map(DeclaredTest::statement),
                        base.get().scaffolding().stream()
                                .filter(part -> !part.isImport() && !base.get().isGroupHead(part)))
                .toList();
        return file.hunks().stream().anyMatch(hunk -> parts.stream().anyMatch(part -> touches(hunk, part)));
    }

    private static boolean touches(Hunk hunk, Statement part) {
        int lineAbove = hunk.beforeIndex();
        return hunk.removed().isEmpty()
                ? part.spans(lineAbove) && part.spans(lineAbove + 1)
                : IntStream.rangeClosed(
                                lineAbove + 1, lineAbove + hunk.removed().size())
                        .anyMatch(part::spans);
    }
}
