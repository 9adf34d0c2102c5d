package dev.codeloop.shared.evidence.view;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.codeloop.shared.base.json.Versioned;
import dev.codeloop.shared.base.problem.ExitCode;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** What an operation returns. As JSON it is the record itself; as text it is what {@link #writeText} writes. */
public interface Result extends Versioned {
    /** The most that a result may take when encoded, since all of it goes into an agent's context. */
    int BYTE_LIMIT = 10_000;

    /** Writes the text view. It must be complete without the JSON, because some MCP hosts show only the text. */
    void writeText(TextPage page, Style style);

    default String text(Style style) {
        var page = new TextPage();
        writeText(page, style);
        return page.toString();
    }

    default ExitCode exit() {
        return ExitCode.OK;
    }

    /** Images worth showing beside the text, the most useful first, as paths from the project's root. */
    default List<String> images() {
        return List.of();
    }

    /** The same result with shorter lists, still giving their totals. Empty when nothing more can be dropped. */
    default Optional<Result> smaller() {
        return Optional.empty();
    }

    /** The largest form of this result whose encoding fits in {@link #BYTE_LIMIT}, or else its smallest form. */
    default Result fitted(Function<Result, String> encoding) {
        var result = this;
        while (encoding.apply(result).getBytes(UTF_8).length > BYTE_LIMIT) {
            var smaller = result.smaller();
            if (smaller.isEmpty()) break;
            result = smaller.get();
        }
        return result;
    }

    /** Drops the last fifth of a list, and at least one item. */
    static <T> List<T> fewer(List<T> items) {
        return items.subList(0, Math.min(items.size() - 1, items.size() * 4 / 5));
    }
}
