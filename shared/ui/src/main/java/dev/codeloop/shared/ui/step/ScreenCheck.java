package dev.codeloop.shared.ui.step;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.codeloop.sdk.Failure;
import dev.codeloop.sdk.Location;
import dev.codeloop.sdk.TestCase;
import dev.codeloop.shared.base.json.Json;
import dev.codeloop.shared.base.problem.Problem;
import dev.codeloop.shared.base.text.Texts;
import dev.codeloop.shared.evidence.screen.PageRules;
import dev.codeloop.shared.evidence.screen.Screen;
import dev.codeloop.shared.evidence.screen.Screens;
import dev.codeloop.shared.ui.flow.ActionFailed;
import dev.codeloop.shared.ui.image.Bitmap;
import dev.codeloop.shared.ui.image.Difference;
import dev.codeloop.shared.ui.surface.SettledScreen;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** Captures each screen at each viewport, and compares it with its baseline. Each capture is a test. */
final class ScreenCheck {
    private static final int NAMED_REGIONS = 10;

    private final CheckContext context;
    private final PlannedScreens shots;
    private final List<Screen> screens = new ArrayList<>();

    ScreenCheck(CheckContext context) {
        this.context = context;
        this.shots = PlannedScreens.of(context.project());
    }

    void run() {
        shots.all().forEach(shot -> context.check(shot.target(), shot.id(), () -> check(shot)));
        context.write(Screens.FILE, Json.pretty(new Screens(screens)).getBytes(UTF_8));
    }

    private void check(PlannedScreens.Shot shot) {
        long started = System.nanoTime();
        var test = TestCase.passed("", shot.id());
        try (var still = context.opener().bringUp(shot.target(), shot.way())) {
            try {
                var screen = compare(shot, still);
                screens.add(screen);
                if (screen.status() == Screen.Status.CHANGED)
                    test = test.failing(Failure.of(PageRules.VISUAL_CHANGE, describe(screen), ""));
            } catch (Problem unreadable) {
                test = test.failing(Failure.of(PageRules.VISUAL_CHANGE, unreadable.message(), ""));
            } finally {
                // An app that crashed gives no picture, and its findings say why.
                context.add(still.findings(), shot.target() instanceof Target.Web ? shot.way() : shot.id());
            }
        } catch (ActionFailed failed) {
            test = test.failing(Failure.of(PageRules.LOAD_FAILURE, failed.reason(), ""));
        }
        var file = shot.target() instanceof Target.Web
                ? context.opener().site().fileAt(shot.way())
                : Optional.<String>empty();
        context.add(test.at(file.map(Location::of).orElse(null)), started);
    }

    private Screen compare(PlannedScreens.Shot shot, SettledScreen still) {
        var id = shot.id();
        var masks = shots.masksOf(shot.name(), shot.target());
        var picture = still.picture(shots.fullPage(), masks);
        picture.write(context.keep(id + ".png"));
        var baseline = context.project()
                .root()
                .resolve(Screens.baselineFolder(context.project().config()))
                .resolve(id + ".png");
        if (!Files.exists(baseline)) return unchanged(shot, Screen.Status.NEW, 0, 0);
        var before = Bitmap.read(baseline);
        Function<Bitmap, Difference> comparison =
                after -> masks.isEmpty() ? Difference.between(before, after) : Difference.ignoringMasks(before, after);
        var difference = comparison.apply(picture);
        var matching = tolerates(difference)
                ? Optional.<Bitmap>empty()
                : still.retakes(masks)
                        .filter(retake -> tolerates(comparison.apply(retake)))
                        .findFirst();
        if (matching.isPresent()) {
            matching.get().write(context.folder().resolve(id + ".png"));
            difference = comparison.apply(matching.get());
        }
        return tolerates(difference)
                ? unchanged(shot, Screen.Status.SAME, difference.changedPixels(), difference.ratio())
                : changed(shot, still, before, difference);
    }

    private boolean tolerates(Difference difference) {
        return !difference.changed() || (difference.sizeNote().isEmpty() && difference.ratio() <= shots.threshold());
    }

    private static Screen unchanged(PlannedScreens.Shot shot, Screen.Status status, long changedPixels, double ratio) {
        return new Screen(
                shot.name(),
                shot.target().name(),
                shot.way(),
                status,
                shot.id() + ".png",
                null,
                null,
                changedPixels,
                ratio,
                List.of(),
                null);
    }

    private Screen changed(PlannedScreens.Shot shot, SettledScreen still, Bitmap before, Difference difference) {
        var id = shot.id();
        before.write(context.keep(id + Screen.BASELINE_SUFFIX));
        difference.picture().write(context.keep(id + ".diff.png"));
        difference.closeUp().write(context.keep(id + ".close-up.png"));
        var regions = difference.regions().stream().limit(NAMED_REGIONS).toList();
        var elements = still.elementsUnder(regions).iterator();
        var areas = regions.stream()
                .map(region ->
                        new Screen.Area(region.x(), region.y(), region.width(), region.height(), elements.next()))
                .toList();
        return new Screen(
                shot.name(),
                shot.target().name(),
                shot.way(),
                Screen.Status.CHANGED,
                id + ".png",
                id + ".diff.png",
                id + ".close-up.png",
                difference.changedPixels(),
                difference.ratio(),
                areas,
                difference.sizeNote().orElse(null));
    }

    private static String describe(Screen screen) {
        var elements = screen.regions().stream()
                .flatMap(area -> area.elements().stream())
                .distinct()
                .toList();
        return "%s differs from its baseline at %s (%s%s)"
                .formatted(
                        screen.id(),
                        Texts.some(elements, 3),
                        Texts.count(screen.changedPixels(), "pixel"),
                        screen.note() == null ? "" : "; " + screen.note());
    }
}
