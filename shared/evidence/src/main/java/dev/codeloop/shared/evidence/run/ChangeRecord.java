package dev.codeloop.shared.evidence.run;

import dev.codeloop.shared.base.git.Base;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** {@code changes.json}: what the run's tree changed against the base. */
public record ChangeRecord(Base base, List<Entry> files) {

    /**
     * @param before the file's git blob id in the base, by which its whole content can be had
     * @param diff absent where it is too large to keep
     */
    public record Entry(
            String path,
            ChangeKind kind,
            @Nullable String oldPath,
            @Nullable String before,
            @Nullable String after,
            @Nullable String diff) {}
}
