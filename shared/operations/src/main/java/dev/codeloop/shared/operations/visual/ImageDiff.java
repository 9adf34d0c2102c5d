package dev.codeloop.shared.operations.visual;

import dev.codeloop.shared.base.option.Flag;
import dev.codeloop.shared.base.option.Positional;
import dev.codeloop.shared.base.option.WorkingDirectory;
import dev.codeloop.shared.base.problem.Problem;
import dev.codeloop.shared.base.text.PathNames;
import dev.codeloop.shared.operations.call.Invocation;
import dev.codeloop.shared.operations.call.Operation;
import dev.codeloop.shared.ui.image.Difference;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Compares two image files. It needs no project. */
public final class ImageDiff implements Operation<ImageDiff.Request, ImageDiffResult> {
    public record Request(
            @Positional(label = "A", help = "The earlier image: PNG, JPEG, GIF or BMP.")
            String before,

            @Positional(label = "B", help = "The later image.")
            String after,

            @Flag(label = "FILE", help = "Write a PNG with the changes in red.") @Nullable
            String out,

            @WorkingDirectory Path from) {}

    @Override
    public ImageDiffResult run(Request request, Invocation call) {
        var from = request.from();
        try {
            return between(
                    from.resolve(request.before()),
                    from.resolve(request.after()),
                    request.out() == null ? null : from.resolve(request.out()),
                    call.project().root());
        } catch (InvalidPathException e) {
            throw new Problem(Problem.Code.BAD_USAGE, "a path is not valid: " + e.getReason(), "name two image files");
        }
    }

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
