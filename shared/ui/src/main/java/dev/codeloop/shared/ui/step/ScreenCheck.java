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
    private static final int MAX_REPORTED_REGIONS = 10;

    private final CheckContext context;
    private final PlannedScreens planned;
    private final List<Screen> screens = new ArrayList<>();

    ScreenCheck(CheckContext context) {
        this.context = context;
        this.planned = PlannedScreens.of(context.project());
    }

    void run() {
        planned.all().forEach(capture -> context.check(capture.target(), capture.id(), () -> check(capture)));
        context.write(Screens.FILE, Json.pretty(new Screens(screens)).getBytes(UTF_8));
    }

    private void check(PlannedScreens.Capture capture) {
        long started = System.nanoTime();
        var test = TestCase.passed("", capture.id());
        try (var opened = context.opener().openScreen(capture.target(), capture.route())) {
            try {
                var screen = compare(capture, opened);
                screens.add(screen);
                if (screen.status() == Screen.Status.CHANGED)
                    test = test.failing(Failure.of(PageRules.VISUAL_CHANGE, describe(screen), ""));
            } catch (Problem unreadable) {
                test = test.failing(Failure.of(PageRules.VISUAL_CHANGE, unreadable.message(), ""));
            } finally {
                // An app that crashed gives no screenshot, and its findings say why.
                context.add(opened.findings(), capture.target() instanceof Target.Web ? capture.route() : capture.id());
            }
        } catch (ActionFailed failed) {
            test = test.failing(Failure.of(PageRules.LOAD_FAILURE, failed.reason(), ""));
        }
        var file = capture.target() instanceof Target.Web
                ? context.opener().site().fileAt(capture.route())
                : Optional.<String>empty();
        context.add(test.at(file.map(Location::of).orElse(null)), started);
    }

    private Screen compare(PlannedScreens.Capture capture, SettledScreen opened) {
        var id = capture.id();
        var masks = planned.masksOf(capture.name(), capture.target());
        var picture = opened.stableScreenshot(planned.fullPage(), masks);
        picture.write(context.attach(id + ".png"));
        var baseline = context.project()
                .root()
                .resolve(Screens.baselineFolder(context.project().config()))
                .resolve(id + ".png");
        if (!Files.exists(baseline)) return unchanged(capture, Screen.Status.NEW, 0, 0);
        var before = Bitmap.read(baseline);
        Function<Bitmap, Difference> comparison =
                after -> masks.isEmpty() ? Difference.between(before, after) : Difference.ignoringMasks(before, after);
        var difference = comparison.apply(picture);
        var matching = tolerates(difference)
                ? Optional.<Bitmap>empty()
                : opened.retakes(masks)
                        .filter(retake -> tolerates(comparison.apply(retake)))
                        .findFirst();
        if (matching.isPresent()) {
            matching.get().write(context.folder().resolve(id + ".png"));
            difference = comparison.apply(matching.get());
        }
        return tolerates(difference)
                ? unchanged(capture, Screen.Status.SAME, difference.changedPixels(), difference.ratio())
                : changed(capture, opened, before, difference);
    }

    private boolean tolerates(Difference difference) {
        return !difference.changed() || (difference.sizeNote().isEmpty() && difference.ratio() <= planned.threshold());
    }

    private static Screen unchanged(
            PlannedScreens.Capture capture, Screen.Status status, long changedPixels, double ratio) {
        return new Screen(
                capture.name(),
                capture.target().name(),
                capture.route(),
                status,
                capture.id() + ".png",
                null,
                null,
                changedPixels,
                ratio,
                List.of(),
                null);
    }

    private Screen changed(PlannedScreens.Capture capture, SettledScreen opened, Bitmap before, Difference difference) {
        var id = capture.id();
        before.write(context.attach(id + Screen.BASELINE_SUFFIX));
        difference.picture().write(context.attach(id + ".diff.png"));
        difference.closeUp().write(context.attach(id + ".close-up.png"));
        var regions = difference.regions().stream().limit(MAX_REPORTED_REGIONS).toList();
        var elements = opened.elementsUnder(regions).iterator();
        var areas = regions.stream()
                .map(region ->
                        new Screen.Area(region.x(), region.y(), region.width(), region.height(), elements.next()))
                .toList();
        return new Screen(
                capture.name(),
                capture.target().name(),
                capture.route(),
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
