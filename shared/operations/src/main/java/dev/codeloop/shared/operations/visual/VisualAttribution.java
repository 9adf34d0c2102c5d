package dev.codeloop.shared.operations.visual;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.toSet;

import dev.codeloop.shared.base.json.Doc;
import dev.codeloop.shared.base.json.Range;
import dev.codeloop.shared.base.option.Flag;
import dev.codeloop.shared.base.problem.Problem;
import dev.codeloop.shared.base.text.PathNames;
import dev.codeloop.shared.evidence.project.Config;
import dev.codeloop.shared.evidence.run.StoredRun;
import dev.codeloop.shared.evidence.screen.Captures;
import dev.codeloop.shared.evidence.screen.Screen;
import dev.codeloop.shared.evidence.screen.Screens;
import dev.codeloop.shared.operations.call.Invocation;
import dev.codeloop.shared.operations.call.Operation;
import dev.codeloop.shared.ui.image.Difference;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Finds the run and commit in which each screen changed, and the files that changed with it, by comparing stored
 * screenshots.
 */
public final class VisualAttribution implements Operation<VisualAttribution.Request, Attribution> {
    public record Request(
            @Doc("NAME or NAME@VIEWPORT. Default: all.")
            @Flag(name = "--screen", label = "NAME", help = "Only this screen: NAME or NAME@VIEWPORT.")
            @Nullable
            String screenName,

            @Doc("At most this many changes. Default: 10.") @Range(min = 1, max = 1000) @Nullable
            Integer limit) {}

    private static final int RUNS_SEARCHED = 200;
    private static final int DEFAULT_LIMIT = 10;
    private static final int NAMED_FILES = 15;

    /** One screen in one run. */
    private record Capture(Captures captures, Screen screen) {
        StoredRun run() {
            return captures.run();
        }
    }

    @Override
    public Attribution run(Request request, Invocation call) {
        var history = call.store()
                .directories()
                .limit(RUNS_SEARCHED)
                .flatMap(directory -> directory.tryLoad().stream())
                .filter(run -> run.manifest().status().hasVerdict())
                .map(Captures::of)
                .filter(captures -> !captures.screens().isEmpty())
                .toList();
        if (history.isEmpty())
            throw new Problem(
                    Problem.Code.NO_SUCH_RUN,
                    "no run has captured a screen",
                    "list screenshots.urls in " + Config.PATH + " and run verify");
        var captured = history.stream()
                .flatMap(captures -> captures.screens().stream()
                        .filter(screen -> Captures.isCalled(screen, request.screenName()))
                        .map(screen -> new Capture(captures, screen)))
                .toList();
        if (captured.isEmpty()) throw history.get(0).unknown(request.screenName());
        var baselines = PathNames.parent(Screens.baselineFolder(call.project().config())) + "/";
        int limit = requireNonNullElse(request.limit(), DEFAULT_LIMIT);
        var changes = new ArrayList<Attribution.Change>();
        for (int i = 0; i < captured.size() && changes.size() < limit; i++) {
            var capture = captured.get(i);
            var earlier = captured.stream()
                    .skip(i + 1L)
                    .filter(other -> other.screen().id().equals(capture.screen().id()))
                    .findFirst();
            (earlier.isPresent() ? between(earlier.get(), capture, baselines) : againstBaseline(capture))
                    .ifPresent(changes::add);
        }
        return new Attribution(history.size(), changes, changes.size());
    }

    private static Optional<Attribution.Change> between(Capture before, Capture after, String baselines) {
        if (before.captures().digest(before.screen()).equals(after.captures().digest(after.screen())))
            return Optional.empty();
        var difference = Difference.between(
                before.captures().image(before.screen()), after.captures().image(after.screen()));
        if (!difference.changed()) return Optional.empty();
        var was = before.run().tree();
        var is = after.run().tree();
        var written = Stream.concat(was.leftBehind().stream(), is.leftBehind().stream())
                .collect(toSet());
        var files = Stream.concat(was.files().keySet().stream(), is.files().keySet().stream())
                .distinct()
                .filter(path ->
                        !Objects.equals(was.files().get(path), is.files().get(path))
                                && !written.contains(path)
                                && !path.startsWith(baselines))
                .sorted()
                .toList();
        var source = after.run().manifest().source();
        return Optional.of(new Attribution.Change(
                after.screen().id(),
                after.run().id(),
                source.commit(),
                !source.clean(),
                before.run().id(),
                before.run().manifest().source().commit(),
                difference.changedPixels(),
                files.stream().limit(NAMED_FILES).toList(),
                files.size()));
    }

    private static Optional<Attribution.Change> againstBaseline(Capture oldest) {
        var source = oldest.run().manifest().source();
        var screen = oldest.screen();
        if (screen.status() != Screen.Status.CHANGED) return Optional.empty();
        return Optional.of(new Attribution.Change(
                screen.id(),
                oldest.run().id(),
                source.commit(),
                !source.clean(),
                null,
                null,
                screen.changedPixels(),
                List.of(),
                0));
    }
}
