package dev.codeloop.shared.operations.visual;

import dev.codeloop.shared.base.json.Doc;
import dev.codeloop.shared.base.option.Flag;
import dev.codeloop.shared.base.option.Positional;
import dev.codeloop.shared.base.problem.Problem;
import dev.codeloop.shared.base.text.Texts;
import dev.codeloop.shared.engine.gate.Baselines;
import dev.codeloop.shared.evidence.run.StoredRun;
import dev.codeloop.shared.evidence.screen.Captures;
import dev.codeloop.shared.evidence.screen.Screen;
import dev.codeloop.shared.evidence.screen.Screens;
import dev.codeloop.shared.operations.call.Invocation;
import dev.codeloop.shared.operations.call.Operation;
import dev.codeloop.shared.operations.call.WritablePath;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Copies a run's changed and new screenshots to the baselines. The run must not be stale. */
public final class UpdateBaseline implements Operation<UpdateBaseline.Request, BaselineUpdate> {
    public record Request(
            @Doc("Default: the latest run with screens.")
            @Positional(label = "RUN", help = "A run's id. Default: the latest run with screens.")
            @Nullable
            String runId,

            @Doc("NAME or NAME@VIEWPORT. Default: all.")
            @Flag(name = "--screen", label = "NAME", help = "Only this screen: NAME or NAME@VIEWPORT.")
            @Nullable
            String screenName) {}

    @Override
    public BaselineUpdate run(Request request, Invocation call) {
        var project = call.project();
        var config = project.config();
        var captures = Captures.of(call.finishedRun(request.runId(), Captures::wereTakenIn));
        var screens = captures.named(request.screenName()).stream()
                .filter(screen -> screen.status() != Screen.Status.SAME)
                .toList();
        requireCurrent(captures.run(), call, Screens.baselineFolder(config));
        // Every image and path is checked before the first is written.
        var images = screens.stream().map(captures::image).toList();
        var paths =
                screens.stream().map(screen -> Baselines.path(config, screen)).toList();
        paths.forEach(path -> WritablePath.in(project, path));
        var accepted = new ArrayList<BaselineUpdate.Accepted>();
        for (int i = 0; i < screens.size(); i++) {
            var target = project.root().resolve(paths.get(i));
            accepted.add(new BaselineUpdate.Accepted(screens.get(i).id(), paths.get(i), Files.exists(target)));
            copy(images.get(i), target);
        }
        return new BaselineUpdate(captures.run().id(), accepted, accepted.size(), summary(accepted, call));
    }

    /** Changed baselines do not make the run stale here, so that its screens can be accepted one by one. */
    private static void requireCurrent(StoredRun run, Invocation call, String folder) {
        var stale = call.workspace().validity(run).changed().stream()
                .filter(path -> !path.startsWith(folder + "/"))
                .toList();
        if (!stale.isEmpty())
            throw new Problem(
                    Problem.Code.BAD_USAGE,
                    "%s is stale: %s changed since it began".formatted(run.id(), Texts.some(stale, 3)),
                    "run verify, look at its screens, and accept those");
    }

    private static void copy(Path image, Path target) {
        try {
            Files.createDirectories(target.getParent());
            Files.copy(image, target, StandardCopyOption.REPLACE_EXISTING);
        } catch (IOException e) {
            throw Problem.io("write", target, e);
        }
    }

    private static String summary(List<BaselineUpdate.Accepted> accepted, Invocation call) {
        if (accepted.isEmpty()) return "Nothing to accept: no screen is changed or new.";
        boolean ignored =
                !call.workspace().tree().files().containsKey(accepted.get(0).baseline());
        return "Accepted " + Texts.count(accepted.size(), "screen") + ". Run verify again."
                + (ignored
                        ? " Git ignores the baselines, so nobody can review them: stop ignoring their folder."
                        : accepted.stream().anyMatch(BaselineUpdate.Accepted::replaced)
                                ? " The gate lists each replaced baseline for review: tell the person what changed."
                                : "");
    }
}
