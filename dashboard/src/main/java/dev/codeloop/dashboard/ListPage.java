package dev.codeloop.dashboard;

import dev.codeloop.shared.evidence.html.Html;
import java.util.ArrayList;
import java.util.List;
import java.util.SortedMap;
import org.jspecify.annotations.Nullable;

/** Renders the list of runs, for the dashboard and for the team server. */
public final class ListPage {
    record Page(
            Filter filter,
            Runs.Slice slice,
            List<Runs.Summary> projects,
            @Nullable Plot scores) {}

    private ListPage() {}

    /**
     * The list's HTML.
     *
     * @param rows newest first, from the filter's offset, with one more than its limit if there are older ones
     * @param projects the number of runs of each project
     */
    public static String html(Filter filter, List<Row> rows, SortedMap<String, Integer> projects) {
        return html(
                filter,
                new Runs.Slice(rows.stream().limit(filter.limit()).toList(), rows.size() > filter.limit()),
                projects.entrySet().stream()
                        .map(project -> new Runs.Summary(project.getKey(), project.getValue()))
                        .toList());
    }

    static String html(Filter filter, Runs.Slice slice, List<Runs.Summary> projects) {
        var scores = new ArrayList<Plot.Value>();
        for (var row : slice.runs()) {
            var score = row.headline().score();
            if (score != null)
                scores.add(
                        0,
                        new Plot.Value(
                                -scores.size(),
                                score,
                                row.runId(),
                                row.headline().tone().css()));
        }
        return Html.render(
                "runs",
                new Page(
                        filter,
                        slice,
                        projects,
                        scores.isEmpty() ? null : Plot.of("Gate score", scores, Plot::number, 0, 100)));
    }
}
