package dev.codeloop.shared.engine.plan;

import dev.codeloop.shared.base.problem.Problem;
import dev.codeloop.shared.base.text.Texts;
import dev.codeloop.shared.engine.stack.Stack;
import dev.codeloop.shared.evidence.project.NativeApp;
import dev.codeloop.shared.evidence.project.Project;
import dev.codeloop.shared.evidence.run.Selection;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The values of {@code --platform}. A stack's name selects only that stack's steps. A kind of app selects every stack's
 * steps and that app's checks.
 */
public final class Platforms {
    private Platforms() {}

    /**
     * Returns the platform, or null if selecting it excludes nothing, so that the run counts as a full one.
     *
     * @throws Problem if the project has no such platform
     */
    public static @Nullable String narrowing(@Nullable String platform, Project project) {
        if (platform == null || platform.equals(Planner.AUTO)) return null;
        var stacks = Planner.find(project, project.config()).stream()
                .map(unit -> unit.stack().name())
                .distinct()
                .toList();
        var apps = AppChecks.in(project).stream()
                .flatMap(app -> app.platforms().stream())
                .toList();
        var known = Stream.of(List.of(Planner.AUTO), stacks, apps)
                .flatMap(List::stream)
                .toList();
        if (!known.contains(platform))
            throw new Problem(
                    Problem.Code.BAD_USAGE,
                    "the project has no platform '" + Texts.clip(platform, 40) + "'",
                    "it has: " + String.join(", ", known));
        boolean alone = apps.contains(platform) ? apps.size() == 1 : stacks.size() == 1 && apps.isEmpty();
        return alone ? null : platform;
    }

    static boolean includes(Selection selection, Stack stack) {
        var platform = selection.platform();
        return platform == null || NativeApp.PLATFORM_NAMES.contains(platform) || platform.equals(stack.name());
    }
}
