package dev.codeloop.shared.operations.visual;

import dev.codeloop.shared.base.problem.Problem;
import dev.codeloop.shared.base.text.PathNames;
import dev.codeloop.shared.ui.image.Difference;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Compares two image files. It needs no project. */
public final class ImageDiff {
    private ImageDiff() {}

    /** @param out where to write the picture of the changes, if anywhere */
    public static ImageDiffResult between(Path before, Path after, @Nullable Path out, Path root) {
        if (out != null
                && Files.exists(out)
                && Stream.of(before, after).map(PathNames::real).anyMatch(PathNames.real(out)::equals)) {
            throw new Problem(
                    Problem.Code.BAD_USAGE, out + " is one of the images to compare", "give --out another file");
        }
        var difference = Difference.between(before, after);
        if (out != null) difference.picture().write(out);
        return new ImageDiffResult(
                difference.changed() ? ImageDiffResult.Status.CHANGED : ImageDiffResult.Status.SAME,
                difference.changedPixels(),
                difference.ratio(),
                difference.regions(),
                difference.sizeNote().orElse(null),
                out == null ? null : PathNames.fromTool(root, root, out.toString()));
    }
}
