package dev.codeloop.shared.operations.roadmap;

import static java.util.Objects.requireNonNull;

import dev.codeloop.shared.base.text.ShellWords;
import dev.codeloop.shared.engine.checklist.Checklist;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A part of the work. It has a spec, an acceptance file or both.
 *
 * @param line its line in the master file
 * @param dependsOn the ids of its dependencies
 */
public record Section(
        String id,
        String name,
        int line,
        List<String> dependsOn,
        @Nullable Document spec,
        @Nullable Document acceptance) {
    List<Document> documents() {
        return Stream.of(spec, acceptance).filter(Objects::nonNull).distinct().toList();
    }

    /** The file that holds its criteria, and that a gate check has to name. */
    Document checklist() {
        return acceptance != null ? acceptance : requireNonNull(spec);
    }

    private boolean isJudgedByItsSpec() {
        return checklist().equals(spec);
    }

    /** @throws Problem if a proof is malformed; it gives the line */
    List<Checklist.Item> criteria() {
        var file = checklist();
        return (isJudgedByItsSpec()
                        ? Checklist.ofSpec(file.path(), file.text())
                        : Checklist.parse(file.path(), file.text()))
                .items();
    }

    /** The gate check that completes it, for a person to paste. */
    public String gateCommand() {
        return ShellWords.join(List.of(
                "codeloop",
                "gate-check",
                isJudgedByItsSpec() ? "--spec" : "--acceptance",
                checklist().path()));
    }
}
