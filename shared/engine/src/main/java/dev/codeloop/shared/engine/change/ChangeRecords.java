package dev.codeloop.shared.engine.change;

import dev.codeloop.shared.base.git.Fingerprints;
import dev.codeloop.shared.evidence.run.ChangeKind;
import dev.codeloop.shared.evidence.run.ChangeRecord;
import java.util.ArrayList;
import java.util.Map;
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
            // An ignored file is in the tree only if it is a harness file, and it may hold a registry token. Do not
            // store its diff.
            boolean shown = total < TOTAL_LIMIT
                    && entries.size() < DIFFED_FILES
                    && !changes.tree().ignored().contains(file.path());
            var diff = shown ? redactedDiff(file, redact) : null;
            if (diff != null) total += diff.length();
            entries.add(new ChangeRecord.Entry(
                    file.path(),
                    file.kind(),
                    file.kind() == ChangeKind.RENAMED ? file.oldPath() : null,
                    blob(changes.base().files(), file.oldPath()),
                    blob(changes.tree().files(), file.path()),
                    diff));
        }
        return new ChangeRecord(changes.base().base(), entries);
    }

    private static @Nullable String blob(Map<String, String> files, String path) {
        var fingerprint = files.get(path);
        return fingerprint == null ? null : Fingerprints.blobId(fingerprint);
    }

    /** Null if the diff is too long to store. */
    private static @Nullable String redactedDiff(ChangedFile file, UnaryOperator<String> redact) {
        var diff = file.unifiedDiff();
        return diff.length() <= DIFF_LIMIT ? redact.apply(diff) : null;
    }
}
