package dev.codeloop.shared.evidence.export;

import static java.util.stream.Collectors.joining;

import dev.codeloop.sdk.Location;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Formats locations and lists for the Markdown report. A list shows at most {@code limit} items. */
record MarkdownLists(SourceLinks links, int limit) {
    String place(String file, @Nullable Integer line) {
        return place(Location.of(file, line), SourceLinks.Side.CHANGE);
    }

    String place(Location place, SourceLinks.Side side) {
        var label = Markdown.code(place.toString());
        return links.url(place, side).map(url -> Markdown.link(label, url)).orElse(label);
    }

    <T> String bullets(List<T> items, Function<T, String> item) {
        return items.stream()
                        .limit(limit)
                        .map(item)
                        .map(text -> "- " + text + "\n")
                        .collect(joining())
                + rest(items.size());
    }

    /** @param item formats an item, given the indent for its continuation lines */
    <T> String numbered(List<T> items, int total, BiFunction<T, String, String> item) {
        var list = new StringBuilder();
        for (int index = 0; index < Math.min(limit, items.size()); index++) {
            var number = (index + 1) + ". ";
            list.append(number)
                    .append(item.apply(items.get(index), " ".repeat(number.length())))
                    .append("\n\n");
        }
        return list + rest(total).strip();
    }

    private String rest(int total) {
        return total <= limit ? "" : "\n%d more in the run's files.".formatted(total - limit);
    }

    /** Empty if there is nothing under the heading. */
    static String section(String heading, String body) {
        return body.isBlank() ? "" : "### " + heading + "\n\n" + body.strip();
    }

    static String paragraphs(String... parts) {
        return Stream.of(parts)
                .filter(part -> !part.isBlank())
                .map(String::strip)
                .collect(joining("\n\n"));
    }
}
