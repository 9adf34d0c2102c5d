package dev.codeloop.cli;

import static dev.codeloop.cli.CliCommand.command;

import dev.codeloop.shared.operations.design.DesignCompare;
import dev.codeloop.shared.operations.design.DesignSpec;
import dev.codeloop.shared.operations.visual.ImageDiff;
import dev.codeloop.shared.operations.visual.UpdateBaseline;
import dev.codeloop.shared.operations.visual.VisualAttribution;
import dev.codeloop.shared.operations.visual.VisualReview;

/** The commands that compare images. */
final class VisualCommands {

    private VisualCommands() {}

    static CliCommand review() {
        return command("visual-review", "Show how a run's screens differ from their baselines.")
                .calls(VisualReview.Request.class, new VisualReview());
    }

    static CliCommand updateBaseline() {
        return command("update-baseline", "Accept a current run's screens as the baselines.")
                .calls(UpdateBaseline.Request.class, new UpdateBaseline());
    }

    static CliCommand attribution() {
        return command("visual-attribution", "Say in which run and commit a screen changed, and with which files.")
                .uncutWithLimit()
                .calls(VisualAttribution.Request.class, new VisualAttribution());
    }

    static CliCommand imageDiff() {
        return command("image-diff", "Compare two images, ignoring only anti-aliasing.")
                .calls(ImageDiff.Request.class, new ImageDiff());
    }

    static CliCommand design() {
        return command("design", "Compare screens with designs, and read tokens from Figma.")
                .withSubcommands(
                        command("compare", "Score screens against reference images and Figma frames, worst first.")
                                .calls(DesignCompare.Request.class, new DesignCompare()),
                        command("spec", "Write the colours, type and spacing of a Figma file as tokens.")
                                .calls(DesignSpec.Request.class, new DesignSpec()));
    }
}
