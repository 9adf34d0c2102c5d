package dev.codeloop.shared.operations.imagediff;

import dev.codeloop.shared.base.problem.ExitCode;
import dev.codeloop.shared.evidence.view.Result;
import dev.codeloop.shared.ui.image.Region;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The answer of {@code image-diff}.
 *
 * @param note both sizes, where they differ
 * @param diff the picture of the changes, where one was asked for
 */
public record ImageDiffResult(
        Status status,
        long changedPixels,
        double ratio,
        List<Region> regions,
        @Nullable String note,
        @Nullable String diff)
        implements Result {
    /** Anti-aliasing alone leaves two images the same. */
    public enum Status {
        SAME,
        CHANGED
    }

    @Override
    public ExitCode exit() {
        return status == Status.SAME ? ExitCode.OK : ExitCode.FAILED;
    }
}
