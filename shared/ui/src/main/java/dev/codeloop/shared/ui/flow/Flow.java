package dev.codeloop.shared.ui.flow;

import dev.codeloop.sdk.Location;
import dev.codeloop.shared.base.json.Doc;
import dev.codeloop.shared.base.json.JsonInput;
import dev.codeloop.shared.base.problem.Problem;
import dev.codeloop.shared.base.text.Glob;
import dev.codeloop.shared.base.text.PathNames;
import dev.codeloop.shared.evidence.project.Project;
import dev.codeloop.shared.evidence.screen.Action;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** {@code .codeloop/flows/<name>.yaml}: a sequence of actions that verify runs as a test. */
public record Flow(
        @Doc("One of apps, by its name. Default: the web app, else the first of them.") @Nullable
        String app,

        @Doc("A configured viewport or a preset. Default: the first that is configured.") @Nullable
        String viewport,

        List<Action> steps) {
    public static final String FOLDER = ".codeloop/flows";

    /** The steps, preceded by a navigation to {@code /} unless the first step navigates. */
    public Stream<Action> stepsFromLaunch() {
        if (steps.get(0).action() == Action.Kind.NAVIGATE) return steps.stream();
        return Stream.concat(Stream.of(Action.navigate("/")), steps.stream());
    }

    /** A flow with the file that it was read from. */
    public record Saved(String name, String path, String text, Flow flow) {
        public Location placeOfStep(int index) {
            var place = JsonInput.placeInYaml(text, path, "/steps/" + index + "/action")
                    .substring(path.length())
                    .split(":");
            return Location.of(path, place.length > 1 ? Integer.valueOf(place[1]) : null);
        }
    }

    /** @throws Problem with the file and line of the first mistake */
    public static List<Saved> in(Project project) {
        return Glob.of(FOLDER + "/*.{yaml,yml}").filesUnder(project.root()).stream()
                .map(file -> read(project, PathNames.relative(project.root(), file)))
                .toList();
    }

    private static Saved read(Project project, String path) {
        var text = project.settingsText(path).orElse("");
        var saved = new Saved(
                PathNames.fileName(path).replaceFirst("\\.\\w+$", ""),
                path,
                text,
                JsonInput.readYaml(text, Flow.class, path, Problem.Code.BAD_CONFIG));
        var steps = saved.flow.steps;
        if (steps.isEmpty())
            throw new Problem(
                    Problem.Code.BAD_CONFIG, path + ":1: the flow has no step", "add steps, or delete the file");
        for (int index = 0; index < steps.size(); index++) {
            var mistake = steps.get(index).mistake(project.config().apps() != null);
            if (mistake.isPresent())
                throw new Problem(
                        Problem.Code.BAD_CONFIG,
                        saved.placeOfStep(index) + ": " + mistake.get(),
                        "correct step " + (index + 1));
        }
        return saved;
    }
}
