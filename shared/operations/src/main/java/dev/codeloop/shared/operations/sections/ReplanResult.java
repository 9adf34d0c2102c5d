package dev.codeloop.shared.operations.sections;

import static java.util.stream.Collectors.joining;

import dev.codeloop.shared.evidence.view.Result;
import dev.codeloop.shared.evidence.view.Style;
import dev.codeloop.shared.evidence.view.TextPage;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The result of {@code sections replan}. Each list may be cut short, and has its total beside it.
 *
 * @param changed the sections whose own files were edited after they passed the gate
 * @param reopened the sections that had passed the gate, and must pass it again
 * @param order the ids of the sections that are not completed, in an order to work in
 */
public record ReplanResult(
        List<Changed> changed,
        int changedTotal,
        List<Reopened> reopened,
        int reopenedTotal,
        List<String> order,
        int orderTotal,
        @Nullable String nextSection,
        List<String> notes,
        String summary,
        String next)
        implements Result {
    /** A section and its edited files. */
    public record Changed(String id, List<String> files) {}

    /** A section, and why it must pass the gate again. */
    public record Reopened(String id, String reason) {}

    @Override
    public Optional<Result> smaller() {
        if (changed.isEmpty() && reopened.isEmpty() && order.isEmpty()) return Optional.empty();
        int longest = Math.max(order.size(), Math.max(changed.size(), reopened.size()));
        return Optional.of(new ReplanResult(
                changed.size() == longest ? Result.fewer(changed) : changed,
                changedTotal,
                reopened.size() == longest ? Result.fewer(reopened) : reopened,
                reopenedTotal,
                order.size() == longest ? Result.fewer(order) : order,
                orderTotal,
                nextSection,
                notes,
                summary,
                next));
    }

    @Override
    public void writeText(TextPage page, Style style) {
        page.table(
                "",
                changed.stream()
                        .map(section -> List.of(
                                "edited",
                                section.id(),
                                section.files().stream()
                                        .map(file -> style.path(file, null))
                                        .collect(joining(", "))))
                        .toList());
        page.omitted(changedTotal - changed.size(), "edited section");
        page.gap()
                .table(
                        "",
                        reopened.stream()
                                .map(section -> List.of(section.id(), section.reason()))
                                .toList());
        page.omitted(reopenedTotal - reopened.size(), "reopened section");
        if (orderTotal > 0) page.gap().line("Left to do, in order: " + String.join(", ", order));
        page.omitted(orderTotal - order.size(), "section");
        new SectionView(page, style).notes(notes);
        page.gap().line(style.in(Style.Tone.BOLD, summary)).line(next);
    }
}
