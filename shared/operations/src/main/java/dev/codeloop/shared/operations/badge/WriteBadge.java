package dev.codeloop.shared.operations.badge;

import dev.codeloop.shared.base.option.Flag;
import dev.codeloop.shared.base.option.PathLookup;
import dev.codeloop.shared.base.option.Positional;
import dev.codeloop.shared.base.problem.Problem;
import dev.codeloop.shared.base.text.PathNames;
import dev.codeloop.shared.evidence.export.Badge;
import dev.codeloop.shared.evidence.verdict.GateResult;
import dev.codeloop.shared.operations.call.Invocation;
import dev.codeloop.shared.operations.call.Operation;
import dev.codeloop.shared.operations.gatecheck.GateCheck;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Writes the badge of a run's latest gate result. A run that has none is gated first. */
public final class WriteBadge implements Operation<WriteBadge.Request, BadgeResult> {

    public record Request(
            @Positional(label = "RUN", help = "A run's id. Default: the latest full run.") @Nullable
            String runId,

            @Flag(
                    label = "FILE",
                    path = PathLookup.WORKING_DIRECTORY,
                    help = "An .svg, or a .json for a shields.io endpoint.")
            Path out) {}

    @Override
    public BadgeResult run(Request request, Invocation call) {
        var file = request.out().toAbsolutePath();
        var shown = PathNames.relative(call.project().root(), file);
        Function<Badge, String> format = switch (PathNames.extension(shown).toLowerCase(Locale.ROOT)) {
            case "svg" -> Badge::svg;
            case "json" -> Badge::endpointJson;
            default ->
                throw new Problem(
                        Problem.Code.BAD_USAGE,
                        "'%s' does not say which format to write".formatted(request.out()),
                        "end the name in .svg, or in .json for a shields.io endpoint");
        };
        var run = GateCheck.runToShow(request.runId(), call);
        var gate = GateResult.latestOf(run)
                .orElseGet(() -> GateCheck.forPerson().run(new GateCheck.Request(run.id(), null, null), call));
        var badge = Badge.of(gate);
        try {
            Files.createDirectories(Objects.requireNonNull(file.getParent()));
            Files.writeString(file, format.apply(badge));
        } catch (IOException e) {
            throw Problem.io("write", file, e);
        }
        return new BadgeResult(run.id(), gate.passed(), gate.confidenceScore(), badge.message(), shown);
    }
}
