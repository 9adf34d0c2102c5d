package dev.codeloop.benchmarks.speed;

import dev.codeloop.shared.base.problem.Problem;
import dev.codeloop.shared.base.text.Spelling;
import dev.codeloop.shared.base.text.Texts;
import java.util.stream.Stream;

/** A table's rows as the command line names them. */
public final class RowNames {
    private RowNames() {}

    public static <R extends Enum<R>> R find(R[] rows, String name) {
        return Stream.of(rows)
                .filter(row -> of(row).equals(name))
                .findFirst()
                .orElseThrow(() -> new Problem(
                        Problem.Code.BAD_USAGE,
                        "unknown row '" + name + "'",
                        Spelling.hint(name, Stream.of(rows).map(RowNames::of).toList())));
    }

    static String of(Enum<?> row) {
        return Texts.label(row).replace('_', '-');
    }
}
