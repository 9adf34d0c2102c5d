package dev.codeloop.shared.integrity.sign;

import dev.codeloop.shared.engine.change.ChangedFile;
import dev.codeloop.shared.evidence.run.ChangeKind;
import org.jspecify.annotations.Nullable;

/**
 * One place in a diff where a sign was found.
 *
 * @param what what was seen. It has no line number, since the finding's id is made from it.
 */
record SignMatch(String file, @Nullable Integer line, String what) {
    /** Placed at the first added line that holds the text, or else where such a line was removed. */
    static SignMatch near(ChangedFile file, String text, String what) {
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
        return new SignMatch(file.path(), line.orElse(null), what);
    }
}
