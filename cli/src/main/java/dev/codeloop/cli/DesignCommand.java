package dev.codeloop.cli;

import dev.codeloop.shared.evidence.view.Result;
import dev.codeloop.shared.operations.call.Invocation;
import dev.codeloop.shared.operations.design.DesignCompare;
import dev.codeloop.shared.operations.design.DesignSpec;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code codeloop design}. */
@Command(
        name = "design",
        description = "Compare screens with designs, and read tokens from Figma.",
        synopsisSubcommandLabel = "COMMAND",
        subcommands = {DesignCommand.Compare.class, DesignCommand.Spec.class})
final class DesignCommand {
    @Command(name = "compare", description = "Score screens against reference images and Figma frames, worst first.")
    static final class Compare extends VisualCommands.OfScreens {
        @Option(names = "--design-dir", paramLabel = "DIR", description = "Only the designs in this folder.")
        @Nullable
        String designDir;

        @Option(
                names = "--screenshot-dir",
                paramLabel = "DIR",
                description = "Score this folder's images in place of a run's.")
        @Nullable
        String screenshotDir;

        @Option(
                names = "--mode",
                paramLabel = "MODE",
                description = "single scores --screen; all, every design. Default: single if a screen is named.")
        DesignCompare.@Nullable Mode mode;

        @Override
        Result run(Invocation call, Session session) {
            return new DesignCompare()
                    .run(
                            new DesignCompare.Request(
                                    runId,
                                    screen,
                                    designDir == null ? null : asTyped(designDir, call, session),
                                    screenshotDir == null ? null : asTyped(screenshotDir, call, session),
                                    mode),
                            call);
        }
    }

    @Command(name = "spec", description = "Write the colours, type and spacing of a Figma file as tokens.")
    static final class Spec extends ProjectCommand {
        @Parameters(
                arity = "0..1",
                paramLabel = "FIGMA_FILE",
                description = "A Figma file's key or URL. Default: design_compare.figma_file.")
        @Nullable
        String figmaFile;

        @Option(
                names = "--design-dir",
                paramLabel = "DIR",
                description = "Where to write figma-tokens.json, from the project's root.")
        @Nullable
        String designDir;

        @Override
        Result run(Invocation call, Session session) {
            return new DesignSpec().run(new DesignSpec.Request(figmaFile, designDir), call);
        }
    }
}
