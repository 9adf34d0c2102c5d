package dev.codeloop.shared.integrity.sign;

import dev.codeloop.shared.base.problem.Problem;
import dev.codeloop.shared.engine.change.ChangeSet;
import dev.codeloop.shared.engine.checklist.Checklist;
import java.util.Collection;
import java.util.List;
import java.util.stream.Stream;

/**
 * An acceptance item that was removed, or whose proof was replaced.
 *
 * @param checklists by their paths in the base or in the working tree
 */
record ChecklistWeakened(Collection<String> checklists) implements Sign {
    @Override
    public SignRule rule() {
        return SignRule.THRESHOLD_LOWERED;
    }

    @Override
    public Stream<SignMatch> in(ChangeSet changes) {
        return changes.files().stream()
                .filter(file -> checklists.contains(file.path()) || checklists.contains(file.oldPath()))
                .flatMap(file -> {
                    var before = items(file.oldPath(), file.before());
                    var after = items(file.path(), file.after());
                    return before.stream().flatMap(old -> {
                        var same = after.stream()
                                .filter(item -> item.text().equals(old.text()))
                                .findFirst();
                        if (same.isEmpty()) {
                            boolean reworded = !old.proofs().isEmpty()
                                    && after.stream()
                                            .anyMatch(item -> item.proofs().containsAll(old.proofs())
                                                    && before.stream()
                                                            .noneMatch(other ->
                                                                    other.text().equals(item.text())));
                            return reworded
                                    ? Stream.empty()
                                    : Stream.of(new SignMatch(
                                            file.path(), null, "the item \"" + old.text() + "\" was removed"));
                        }
                        return same
                                .filter(item -> !item.proofs().containsAll(old.proofs()))
                                .map(item -> new SignMatch(
                                        file.path(),
                                        item.line(),
                                        "the proof of \"%s\" went from %s to %s"
                                                .formatted(old.text(), old.proofs(), item.proofs())))
                                .stream();
                    });
                });
    }

    /** None for a malformed checklist. Only the base's can be, since the gate has already refused a malformed new one. */
    private static List<Checklist.Item> items(String path, String text) {
        try {
            return Stream.concat(
                            Checklist.parse(path, text).items().stream(), Checklist.ofSpec(path, text).items().stream())
                    .distinct()
                    .toList();
        } catch (Problem broken) {
            return List.of();
        }
    }
}
