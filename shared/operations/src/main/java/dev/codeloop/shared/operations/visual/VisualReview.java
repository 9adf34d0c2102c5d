package dev.codeloop.shared.operations.visual;

import static java.util.stream.Collectors.joining;

import dev.codeloop.shared.base.json.Doc;
import dev.codeloop.shared.base.option.Flag;
import dev.codeloop.shared.base.option.Positional;
import dev.codeloop.shared.base.text.Texts;
import dev.codeloop.shared.evidence.screen.Captures;
import dev.codeloop.shared.evidence.screen.Screen;
import dev.codeloop.shared.evidence.screen.Screens;
import dev.codeloop.shared.operations.call.Invocation;
import dev.codeloop.shared.operations.call.Operation;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Shows how a run's screens differ from their baselines. */
public final class VisualReview implements Operation<VisualReview.Request, VisualReviewResult> {
    public record Request(
            @Doc("Default: the latest run with screens.")
            @Positional(label = "RUN", help = "A run's id. Default: the latest run with screens.")
            @Nullable
            String runId,

            @Doc("NAME or NAME@VIEWPORT. Default: all.")
            @Flag(name = "--screen", label = "NAME", help = "Only this screen: NAME or NAME@VIEWPORT.")
            @Nullable
            String screenName) {}

    private static final int SHOWN_REGIONS = 5;
    private static final List<Screen.Status> ORDER =
            List.of(Screen.Status.CHANGED, Screen.Status.NEW, Screen.Status.SAME);

    @Override
    public VisualReviewResult run(Request request, Invocation call) {
        var run = call.finishedRun(request.runId(), Captures::wereTakenIn);
        var captures = Captures.of(run);
        var screens = captures.named(request.screenName()).stream()
                .sorted(Comparator.comparingInt((Screen screen) -> ORDER.indexOf(screen.status()))
                        .thenComparingDouble(screen -> -screen.ratio()))
                .map(screen -> shown(screen, captures))
                .toList();
        return new VisualReviewResult(
                run.id(),
                call.workspace().validity(run).holds(),
                new Screens(screens).counts(),
                screens,
                screens.size(),
                captures.shown(Screens.FILE));
    }

    private static Screen shown(Screen screen, Captures captures) {
        int more = screen.regions().size() - SHOWN_REGIONS;
        var note = Stream.of(screen.note(), more > 0 ? Texts.count(more, "smaller region") + " not listed" : null)
                .filter(Objects::nonNull)
                .collect(joining("; "));
        return new Screen(
                screen.name(),
                screen.viewport(),
                screen.url(),
                screen.status(),
                captures.shown(screen.image()),
                screen.diff() == null ? null : captures.shown(screen.diff()),
                screen.closeUp() == null ? null : captures.shown(screen.closeUp()),
                screen.changedPixels(),
                screen.ratio(),
                screen.regions().stream().limit(SHOWN_REGIONS).toList(),
                note.isEmpty() ? null : note);
    }
}
