package dev.codeloop.shared.integrity.sign;

import dev.codeloop.shared.engine.change.ChangedFile;
import dev.codeloop.shared.evidence.run.ChangeKind;
import org.jspecify.annotations.Nullable;

/**
 * One thing that a sign saw.
 *
 * @param what a clause with no line number in it, since a finding's id is made from it
 */
record Sighting(String file, @Nullable Integer line, String what) {
    /** At the first added line that holds the text, if there is one. */
    static Sighting near(ChangedFile file, String text, String what) {
        var added = file.addedLines();
        var line = added.stream()
                .filter(candidate -> candidate.text().contains(text))
                .findFirst()
                .map(ChangedFile.Line::number)
                .or(() -> file.hunks().stream()
                        .filter(hunk -> file.kind() != ChangeKind.DELETED
                                && hunk.removed().stream().anyMatch(old -> old.contains(text)))
                        .findFirst()
                        .map(hunk -> hunk.afterIndex() + 1));
        return new Sighting(file.path(), line.orElse(null), what);
    }
}
