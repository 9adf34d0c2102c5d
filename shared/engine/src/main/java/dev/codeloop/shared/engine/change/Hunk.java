package dev.codeloop.shared.engine.change;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.eclipse.jgit.diff.DiffAlgorithm;
import org.eclipse.jgit.diff.Sequence;
import org.eclipse.jgit.diff.SequenceComparator;

/**
 * One stretch of items, such as lines or tokens, that differs between two lists.
 *
 * @param beforeIndex where {@code removed} starts in the earlier list, from 0
 * @param afterIndex where {@code added} starts in the later list, from 0
 */
public record Hunk(int beforeIndex, List<String> removed, int afterIndex, List<String> added) {
    public static List<Hunk> between(List<String> before, List<String> after) {
        return DiffAlgorithm.getAlgorithm(DiffAlgorithm.SupportedAlgorithm.HISTOGRAM)
                .diff(new ByText(), new Items(before), new Items(after))
                .stream()
                .map(edit -> new Hunk(
                        edit.getBeginA(),
                        before.subList(edit.getBeginA(), edit.getEndA()),
                        edit.getBeginB(),
                        after.subList(edit.getBeginB(), edit.getEndB())))
                .toList();
    }

    /** The later list with the chosen hunks undone. */
    public static List<String> undo(List<String> before, List<String> after, Predicate<Hunk> chosen) {
        var result = new ArrayList<String>();
        int copied = 0;
        for (var hunk : between(before, after)) {
            result.addAll(after.subList(copied, hunk.afterIndex));
            result.addAll(chosen.test(hunk) ? hunk.removed : hunk.added);
            copied = hunk.afterIndex + hunk.added.size();
        }
        result.addAll(after.subList(copied, after.size()));
        return result;
    }

    private static final class Items extends Sequence {
        private final List<String> texts;

        Items(List<String> texts) {
            this.texts = texts;
        }

        @Override
        public int size() {
            return texts.size();
        }
    }

    private static final class ByText extends SequenceComparator<Items> {
        @Override
        public boolean equals(Items one, int at, Items other, int otherAt) {
            return one.texts.get(at).equals(other.texts.get(otherAt));
        }

        @Override
        public int hash(Items items, int at) {
            return items.texts.get(at).hashCode();
        }
    }
}
