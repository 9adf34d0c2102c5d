package dev.codeloop.shared.evidence.run;

import dev.codeloop.shared.base.git.Base;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** {@code changes.json}: what the run's tree changed against the base. */
public record ChangeRecord(Base base, List<Entry> files) {

    /**
     * One changed file.
     *
     * @param before the file's git blob id in the base, from which its full content can be read
     * @param diff null if it is too large to keep
     */
    public record Entry(
            String path,
            ChangeKind kind,
            @Nullable String oldPath,
            @Nullable String before,
            @Nullable String after,
            @Nullable String diff) {}
}
