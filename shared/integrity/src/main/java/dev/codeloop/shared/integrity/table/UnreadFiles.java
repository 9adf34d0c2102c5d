package dev.codeloop.shared.integrity.table;

import dev.codeloop.sdk.Location;
import dev.codeloop.shared.base.text.TextFiles;
import dev.codeloop.shared.engine.change.ChangeSet;
import dev.codeloop.shared.engine.files.FileRoles;
import dev.codeloop.shared.evidence.run.ChangeKind;
import dev.codeloop.shared.evidence.verdict.IntegrityFinding;
import dev.codeloop.shared.integrity.change.ReplayRoles;
import java.util.List;

/** Reports the changed code that could not be read or parsed, so that silence about it is not taken for a clean result. */
final class UnreadFiles {
    private UnreadFiles() {}

    /** Fixtures are left out: a replay puts the base's in their place without reading either. */
    static List<IntegrityFinding> in(ChangeSet changes, ReplayRoles roles) {
        var seen = new FindingCollector();
        for (var file : changes.files()) {
            var role = roles.of(file);
            UnparsedFiles.report(file, role, changes, seen);
            boolean configuresTests = role == ReplayRoles.Role.HARNESS || role == ReplayRoles.Role.MANIFEST;
            if (!(configuresTests || FileRoles.isSource(file.path())) || !file.isUnread()) continue;
            if (role == ReplayRoles.Role.SOURCE
                    && (file.kind() == ChangeKind.DELETED || FileRoles.isVendored(file.path()))) continue;
            seen.review(
                    role == ReplayRoles.Role.SOURCE ? IntegrityRule.FILE_NOT_READ : IntegrityRule.REPLAY_FAILED,
                    Location.of(file.path()),
                    "",
                    "What changed in %s is unknown: it is larger than %d MiB, or may not be read."
                            .formatted(file.path(), TextFiles.WHOLE_FILE_LIMIT >> 20),
                    changes.tree().files().getOrDefault(file.path(), ""));
        }
        return seen.findings();
    }
}
