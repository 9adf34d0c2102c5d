package dev.codeloop.shared.engine.change;

import dev.codeloop.shared.base.git.Fingerprints;
import dev.codeloop.shared.evidence.run.ChangeKind;
import dev.codeloop.shared.evidence.run.ChangeRecord;
import java.util.ArrayList;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Makes the stored form of a change, with diffs up to a limit. */
final class ChangeRecords {
    private static final int DIFF_LIMIT = 256 << 10;

    private static final int TOTAL_LIMIT = 16 << 20;

    private static final int DIFFED_FILES = 1000;

    private ChangeRecords() {}

    static ChangeRecord of(ChangeSet changes, UnaryOperator<String> redact) {
        var entries = new ArrayList<ChangeRecord.Entry>();
        long total = 0;
        for (var file : changes.files()) {
            // A file that git ignores is in the tree only as a harness file, and may hold a registry's token.
            boolean shown = total < TOTAL_LIMIT
                    && entries.size() < DIFFED_FILES
                    && !changes.tree().ignored().contains(file.path());
            var diff = Optional.of(file)
                    .filter(any -> shown)
                    .map(ChangedFile::unifiedDiff)
                    .filter(text -> text.length() <= DIFF_LIMIT)
                    .map(redact);
            total += diff.map(String::length).orElse(0);
            entries.add(new ChangeRecord.Entry(
                    file.path(),
                    file.kind(),
                    file.kind() == ChangeKind.RENAMED ? file.oldPath() : null,
                    blob(changes.base().files(), file.oldPath()),
                    blob(changes.tree().files(), file.path()),
                    diff.orElse(null)));
        }
        return new ChangeRecord(changes.base().base(), entries);
    }

    private static @Nullable String blob(Map<String, String> files, String path) {
        var fingerprint = files.get(path);
        return fingerprint == null ? null : Fingerprints.blobId(fingerprint);
    }
}
