package dev.codeloop.shared.engine.preexisting;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toCollection;

import dev.codeloop.shared.base.text.Texts;
import dev.codeloop.shared.engine.change.ChangeSet;
import dev.codeloop.shared.engine.change.ChangedFile;
import dev.codeloop.shared.engine.change.Hunk;
import dev.codeloop.shared.evidence.run.RecordedFinding;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/**
 * Matches each finding with one of the base's, following moved lines and renamed files. The unmatched findings are new.
 */
public final class NewFindings {
    /**
     * A finding, with its position translated to the working tree.
     *
     * @param kind the severity, rule and message, without numbers and paths
     * @param spot the line number; for a changed line, the negated start of its hunk
     * @param text the text of a changed line, without white space; empty for an unchanged one
     */
    private record Placed(RecordedFinding recorded, String kind, String file, int spot, String text) {}

    private final ChangeSet changes;
    private final Map<String, ChangedFile> byOldPath = new HashMap<>();
    private final Map<String, ChangedFile> byPath = new HashMap<>();
    private final Map<ChangedFile, List<Hunk>> hunks = new HashMap<>();

    private NewFindings(ChangeSet changes) {
        this.changes = changes;
        changes.files().forEach(file -> {
            byOldPath.put(file.oldPath(), file);
            byPath.put(file.path(), file);
        });
    }

    public static List<RecordedFinding> among(List<RecordedFinding> findings, BaseLint base, ChangeSet changes) {
        var pairing = new NewFindings(changes);
        var old = base.findings().stream()
                .map(finding -> pairing.place(finding, true))
                .collect(toCollection(ArrayList::new));
        var now =
                findings.stream().map(finding -> pairing.place(finding, false)).collect(toCollection(ArrayList::new));
        removeMatches(old, now, placed -> List.of(placed.kind, placed.file, placed.spot, placed.text));
        // A line that was moved, even to another file, is matched by its text.
        removeMatches(old, now, placed -> placed.text.isEmpty() ? List.of() : List.of(placed.kind, placed.text));
        // A line that was edited keeps the finding that it had.
        removeMatches(old, now, placed -> List.of(placed.kind, placed.file, placed.spot));
        return now.stream().map(Placed::recorded).toList();
    }

    private static void removeMatches(List<Placed> old, List<Placed> now, Function<Placed, List<?>> key) {
        var waiting = old.stream().collect(groupingBy(key, toCollection(ArrayDeque::new)));
        now.removeIf(placed -> {
            var same = key.apply(placed).isEmpty() ? null : waiting.get(key.apply(placed));
            return same != null && same.poll() != null;
        });
        old.clear();
        waiting.values().forEach(old::addAll);
    }

    private Placed place(RecordedFinding recorded, boolean inBase) {
        var finding = recorded.finding();
        var kind = finding.severity() + " " + finding.rule() + " "
                + Texts.clip(Texts.firstLine(finding.message()), 500).replaceAll("\\S*[/\\\\]\\S*\\.\\w+|\\d+", "#");
        var location = finding.location();
        if (location == null) return new Placed(recorded, kind, recorded.step().text(), 0, "");
        int line = requireNonNullElse(location.line(), 0);
        var file = (inBase ? byOldPath : byPath).get(location.file());
        if (file == null || line == 0)
            return new Placed(recorded, kind, inBase ? changes.newPath(location.file()) : location.file(), line, "");
        int shift = 0;
        for (var hunk : hunks.computeIfAbsent(file, ChangedFile::hunks)) {
            int offset = line - 1 - (inBase ? hunk.beforeIndex() : hunk.afterIndex());
            var lines = inBase ? hunk.removed() : hunk.added();
            if (offset < 0) break;
            if (offset < lines.size())
                return new Placed(
                        recorded,
                        kind,
                        file.path(),
                        -1 - hunk.afterIndex(),
                        lines.get(offset).replaceAll("\\s", ""));
            if (inBase) shift += hunk.added().size() - hunk.removed().size();
        }
        return new Placed(recorded, kind, file.path(), line + shift, "");
    }
}
