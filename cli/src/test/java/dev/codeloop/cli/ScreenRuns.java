package dev.codeloop.cli;

import dev.codeloop.shared.base.json.Json;
import dev.codeloop.shared.evidence.project.Config;
import dev.codeloop.shared.evidence.project.Project;
import dev.codeloop.shared.evidence.run.Manifest;
import dev.codeloop.shared.evidence.run.RunFile;
import dev.codeloop.shared.evidence.run.RunStatus;
import dev.codeloop.shared.evidence.run.RunStore;
import dev.codeloop.shared.evidence.run.Selection;
import dev.codeloop.shared.evidence.run.StepRecord;
import dev.codeloop.shared.evidence.screen.Screen;
import dev.codeloop.shared.evidence.screen.Screens;
import dev.codeloop.shared.ui.image.Bitmap;
import dev.codeloop.shared.ui.image.Difference;
import dev.codeloop.testing.Scripted;
import dev.codeloop.testing.TestProject;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import javax.imageio.ImageIO;
import tools.jackson.databind.node.ObjectNode;

/** Runs with screens and no browser: a real verify, stored again with drawn captures beside it. */
final class ScreenRuns {
    static final String BASELINES = Screens.baselineFolder(Config.DEFAULTS);

    private ScreenRuns() {}

    /** @param settings more sections of the configuration, as JSON */
    static TestProject project(Path folder, String settings) {
        return Scripted.project(folder, Scripted.PASSES)
                .config("{\"runners\": {\"test\": {\"command\": \"./check.sh\"}}%s}"
                        .formatted(settings.isEmpty() ? "" : ", " + settings));
    }

    /** A white page of 120 by 80 at scale 1, with a button in that colour. */
    static byte[] page(int rgb, int scale) throws IOException {
        var image = new BufferedImage(120 * scale, 80 * scale, BufferedImage.TYPE_INT_RGB);
        for (int y = 0; y < image.getHeight(); y++) {
            for (int x = 0; x < image.getWidth(); x++)
                image.setRGB(
                        x, y, x / scale >= 10 && x / scale < 40 && y / scale >= 20 && y / scale < 30 ? rgb : 0xFFFFFF);
        }
        var bytes = new ByteArrayOutputStream();
        ImageIO.write(image, "png", bytes);
        return bytes.toByteArray();
    }

    /** @param colours the button's colour on each screen, by the screen's id */
    static String verify(TestProject project, Map<String, Integer> colours, String... passedSteps) throws IOException {
        Terminal.run(project, "verify");
        var store = new RunStore(Project.at(project.root()));
        var real = store.find(null, any -> true);
        try (var writer = store.begin(Manifest.VERIFY, Selection.WHOLE)) {
            var folder = writer.directory().path();
            for (var file : real.manifest().files())
                Files.copy(real.directory().path().resolve(file.path()), folder.resolve(file.path()));
            var screens = new ArrayList<Screen>();
            for (var entry : new TreeMap<>(colours).entrySet())
                screens.add(capture(
                        project,
                        folder.resolve(Screens.FOLDER),
                        entry.getKey(),
                        Bitmap.decode(page(entry.getValue(), 1))));
            Files.writeString(folder.resolve(Screens.FOLDER).resolve(Screens.FILE), Json.pretty(new Screens(screens)));
            var steps = new ArrayList<>(real.steps());
            for (var id : passedSteps)
                steps.add(Json.mapper()
                        .treeToValue(
                                Json.mapper()
                                        .<ObjectNode>valueToTree(steps.get(0))
                                        .put("id", id),
                                StepRecord.class));
            writer.write(RunFile.STEPS, steps);
            writer.update(manifest ->
                    manifest.describing(real.manifest().source(), Map.of()).withSteps(steps));
            return writer.finish(RunStatus.PASS, "drawn").id();
        }
    }

    private static Screen capture(TestProject project, Path folder, String id, Bitmap image) {
        var names = id.split("@", 2);
        var baseline = project.root().resolve(BASELINES).resolve(id + ".png");
        boolean known = Files.exists(baseline);
        var difference = Difference.between(known ? Bitmap.read(baseline) : image, image);
        image.write(folder.resolve(id + ".png"));
        difference.closeUp().write(folder.resolve(id + ".close.png"));
        var status = !known ? Screen.Status.NEW : difference.changed() ? Screen.Status.CHANGED : Screen.Status.SAME;
        var areas = difference.regions().stream()
                .map(region -> new Screen.Area(
                        region.x(), region.y(), region.width(), region.height(), List.of("button#pay \"Pay\"")))
                .toList();
        return new Screen(
                names[0],
                names[1],
                "/" + names[0],
                status,
                id + ".png",
                null,
                difference.changed() ? id + ".close.png" : null,
                difference.changedPixels(),
                difference.ratio(),
                areas,
                null);
    }

    /** A gate's status and evidence, in one line. */
    static String gate(TestProject project, String name) {
        return Terminal.run(project, "gate-check", "--json")
                .json()
                .path("gates")
                .valueStream()
                .filter(gate -> gate.path("name").asString().equals(name))
                .map(gate -> gate.path("status").asString() + ": "
                        + gate.path("evidence").asString())
                .findFirst()
                .orElseThrow();
    }
}
