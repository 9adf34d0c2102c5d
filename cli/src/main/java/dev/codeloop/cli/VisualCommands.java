package dev.codeloop.cli;

import dev.codeloop.shared.base.problem.Problem;
import dev.codeloop.shared.evidence.view.Result;
import dev.codeloop.shared.operations.call.Invocation;
import dev.codeloop.shared.operations.visual.ImageDiff;
import dev.codeloop.shared.operations.visual.UpdateBaseline;
import dev.codeloop.shared.operations.visual.VisualAttribution;
import dev.codeloop.shared.operations.visual.VisualReview;
import java.nio.file.InvalidPathException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The commands that compare images. */
final class VisualCommands {
    private VisualCommands() {}

    @Command(name = "image-diff", description = "Compare two images, ignoring only anti-aliasing.")
    static final class Diff extends ProjectCommand {
        @Parameters(index = "0", paramLabel = "A", description = "The earlier image: PNG, JPEG, GIF or BMP.")
        String before = "";

        @Parameters(index = "1", paramLabel = "B", description = "The later image.")
        String after = "";

        @Option(names = "--out", paramLabel = "FILE", description = "Write a PNG with the changes in red.")
        @Nullable
        String out;

        @Override
        Result run(Invocation call, Session session) {
            var here = session.workingDirectory();
            try {
                return ImageDiff.between(
                        here.resolve(before),
                        here.resolve(after),
                        out == null ? null : here.resolve(out),
                        call.project().root());
            } catch (InvalidPathException e) {
                throw new Problem(
                        Problem.Code.BAD_USAGE, "a path is not valid: " + e.getReason(), "name two image files");
            }
        }
    }

    /** A command about one run's screens. */
    abstract static class OfScreens extends ProjectCommand {
        @Parameters(
                arity = "0..1",
                paramLabel = "RUN",
                description = "A run's id. Default: the latest run with screens.")
        @Nullable
        String runId;

        @Option(names = "--screen", paramLabel = "NAME", description = "Only this screen: NAME or NAME@VIEWPORT.")
        @Nullable
        String screen;
    }

    @Command(name = "visual-review", description = "Show how a run's screens differ from their baselines.")
    static final class Review extends OfScreens {
        @Override
        Result run(Invocation call, Session session) {
            return new VisualReview().run(new VisualReview.Request(runId, screen), call);
        }
    }

    @Command(name = "update-baseline", description = "Accept a current run's screens as the baselines.")
    static final class Update extends OfScreens {
        @Override
        Result run(Invocation call, Session session) {
            return new UpdateBaseline().run(new UpdateBaseline.Request(runId, screen), call);
        }
    }

    @Command(
            name = "visual-attribution",
            description = "Say in which run and commit a screen changed, and with which files.")
    static final class Attribute extends ProjectCommand {
        @Option(names = "--screen", paramLabel = "NAME", description = "Only this screen: NAME or NAME@VIEWPORT.")
        @Nullable
        String screen;

        @Option(names = "--limit", paramLabel = "N", description = "At most this many changes. Default: 10.")
        @Nullable
        Integer limit;

        @Override
        Result run(Invocation call, Session session) {
            return new VisualAttribution()
                    .run(checked(new VisualAttribution.Request(screen, limit), VisualAttribution.Request.class), call);
        }

        @Override
        boolean sizeWasChosen() {
            return limit != null;
        }
    }
}
