package dev.codeloop.shared.operations.design;

import static java.util.Objects.requireNonNullElse;

import dev.codeloop.shared.base.json.Doc;
import dev.codeloop.shared.base.json.Json;
import dev.codeloop.shared.base.option.Flag;
import dev.codeloop.shared.base.option.Positional;
import dev.codeloop.shared.base.problem.Problem;
import dev.codeloop.shared.base.text.PathNames;
import dev.codeloop.shared.evidence.project.Config;
import dev.codeloop.shared.operations.call.Invocation;
import dev.codeloop.shared.operations.call.Operation;
import dev.codeloop.shared.operations.call.WritablePath;
import dev.codeloop.shared.ui.design.DesignSettings;
import dev.codeloop.shared.ui.design.DesignTokens;
import dev.codeloop.shared.ui.design.FigmaApi;
import dev.codeloop.shared.ui.design.FigmaKey;
import java.io.IOException;
import java.nio.file.Files;
import org.jspecify.annotations.Nullable;

/** Writes the colours, type and spacing of a Figma file as tokens, beside the designs. */
public final class DesignSpec implements Operation<DesignSpec.Request, DesignSpecResult> {
    public record Request(
            @Doc("A key or URL. Default: the configured one.")
            @Positional(label = "FIGMA_FILE", help = "A Figma file's key or URL. Default: design_compare.figma_file.")
            @Nullable
            String figmaFile,

            @Doc("Where to write figma-tokens.json.")
            @Flag(label = "DIR", help = "Where to write figma-tokens.json, from the project's root.")
            @Nullable
            String designDir) {}

    @Override
    public DesignSpecResult run(Request request, Invocation call) {
        var settings = DesignSettings.of(call.project().config());
        var source = request.figmaFile() == null ? settings.figmaFile() : request.figmaFile();
        if (source == null)
            throw new Problem(
                    Problem.Code.BAD_USAGE,
                    "no Figma file is named",
                    "give its key or URL, or set design_compare.figma_file in " + Config.PATH);
        var key = FigmaKey.of(source);
        var file = WritablePath.in(
                call.project(), requireNonNullElse(request.designDir(), settings.folder()) + "/figma-tokens.json");
        var tokens = DesignTokens.of(new FigmaApi(call.environment()).file(key));
        try {
            Files.createDirectories(file.getParent());
            Files.writeString(file, Json.pretty(tokens) + "\n");
        } catch (IOException e) {
            throw Problem.io("write", file, e);
        }
        return new DesignSpecResult(
                PathNames.relative(call.project().root(), file),
                tokens.colors().size(),
                tokens.typography().size(),
                tokens.spacing().size());
    }
}
