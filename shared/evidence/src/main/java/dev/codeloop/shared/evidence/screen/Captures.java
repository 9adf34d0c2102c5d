package dev.codeloop.shared.evidence.screen;

import dev.codeloop.shared.base.problem.Problem;
import dev.codeloop.shared.base.text.Texts;
import dev.codeloop.shared.evidence.project.Config;
import dev.codeloop.shared.evidence.run.Manifest;
import dev.codeloop.shared.evidence.run.RunStatus;
import dev.codeloop.shared.evidence.run.StepId;
import dev.codeloop.shared.evidence.run.StoredRun;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The screens of a stored run, and their images. */
public record Captures(StoredRun run, List<Screen> screens) {
    public static Captures of(StoredRun run) {
        return new Captures(run, Screens.of(run).map(Screens::screens).orElse(List.of()));
    }

    /** Whether the run tried to capture screens, even if no page loaded. */
    public static boolean wereTakenIn(Manifest manifest) {
        return manifest.status() == RunStatus.RUNNING
                || manifest.steps().stream().anyMatch(step -> step.id().equals(StepId.SCREENS))
                || manifest.files().stream().anyMatch(file -> file.path().equals(inRun(Screens.FILE)));
    }

    /**
     * The screens with that name.
     *
     * @param name a screen's name, for all of its viewports, or its id; null for every screen
     * @throws Problem if there is none
     */
    public List<Screen> named(@Nullable String name) {
        var found = screens.stream().filter(screen -> isCalled(screen, name)).toList();
        if (found.isEmpty()) throw unknown(name);
        return found;
    }

    /** The error for a screen that the run lacks. */
    public Problem unknown(@Nullable String name) {
        if (name == null || screens.isEmpty())
            return new Problem(
                    Problem.Code.BAD_USAGE,
                    run.id() + " captured no screen",
                    "list screenshots.urls in " + Config.PATH + " and run verify; if they are listed, run diagnose");
        return new Problem(
                Problem.Code.BAD_USAGE,
                "%s has no screen '%s'".formatted(run.id(), Texts.clip(Texts.plain(name), 80)),
                "known: " + Texts.some(screens.stream().map(Screen::id).toList(), 20));
    }

    public static boolean isCalled(Screen screen, @Nullable String name) {
        return name == null || name.equals(screen.name()) || name.equals(screen.id());
    }

    /** @throws Problem if the image was changed after the run */
    public Path image(Screen screen) {
        return run.intactFile(inRun(screen.image()));
    }

    /** The SHA-256 of the screen's image, from the manifest. */
    public Optional<String> digest(Screen screen) {
        return run.manifest().files().stream()
                .filter(file -> file.path().equals(inRun(screen.image())))
                .map(Manifest.StoredFile::sha256)
                .findFirst();
    }

    /** The path of one of a screen's files, from the project's root. */
    public String shown(String file) {
        return run.directory().shown(inRun(file));
    }

    private static String inRun(String file) {
        return Screens.FOLDER + "/" + file;
    }
}
