package dev.codeloop.shared.evidence.view;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.codeloop.shared.base.json.Versioned;
import dev.codeloop.shared.base.problem.ExitCode;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** An operation's answer. */
public interface Result extends Versioned {
    /** An agent pays for every byte that it reads. */
    int BYTE_LIMIT = 10_000;

    default ExitCode exit() {
        return ExitCode.OK;
    }

    /** Images worth showing beside the text, the most telling first, by their paths from the project's root. */
    default List<String> images() {
        return List.of();
    }

    /** The same answer with less in it, saying how much is left out; empty when nothing more can go. */
    default Optional<Result> smaller() {
        return Optional.empty();
    }

    /** The fullest form of this answer whose encoding is within the limit. */
    default Result fitted(Function<Result, String> encoding) {
        var result = this;
        while (encoding.apply(result).getBytes(UTF_8).length > BYTE_LIMIT) {
            var smaller = result.smaller();
            if (smaller.isEmpty()) break;
            result = smaller.get();
        }
        return result;
    }

    /** Drops a fifth, and at least one, from the end. */
    static <T> List<T> fewer(List<T> items) {
        return items.subList(0, Math.min(items.size() - 1, items.size() * 4 / 5));
    }
}
