package dev.codeloop.shared.ui.design;

import dev.codeloop.shared.base.problem.Problem;
import dev.codeloop.shared.base.text.Texts;
import dev.codeloop.shared.evidence.project.Project;
import dev.codeloop.shared.evidence.run.OwnFolders;
import dev.codeloop.shared.ui.image.Bitmap;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;

/**
 * The frames of a Figma file that are named after screens. They are cached on disk, so that the gate needs no network.
 */
public final class FigmaFrames {
    private static final String FOLDER = "figma";

    private final Project project;
    private final FigmaKey key;

    public FigmaFrames(Project project, FigmaKey key) {
        this.project = project;
        this.key = key;
    }

    public List<Design> cached() {
        return Design.in(folder());
    }

    /** Replaces the cache, once every frame has been downloaded. If frames share a name, the first is used. */
    public List<Design> fetch(FigmaApi api, List<Screenshot> shots) {
        var frames = api.outline(key)
                .path("document")
                .path("children")
                .valueStream()
                .flatMap(FigmaFrames::framesIn)
                .toList();
        var ids = new LinkedHashMap<String, String>();
        for (var frame : frames) {
            var name = frame.path("name").asString("");
            if (shots.stream().anyMatch(shot -> shot.matches(name)))
                ids.putIfAbsent(Design.slug(name), frame.path("id").asString(""));
        }
        if (ids.isEmpty()) {
            var names = frames.stream()
                    .map(frame -> Texts.plain(frame.path("name").asString("")))
                    .toList();
            throw new Problem(
                    Problem.Code.BAD_USAGE,
                    "no frame of the Figma file is named after a screen"
                            + (names.isEmpty() ? "" : "; it has " + Texts.some(names, 10)),
                    "name a frame after one of "
                            + Texts.some(shots.stream().map(Screenshot::id).toList(), 10));
        }
        var addresses = api.renderings(key, ids.values());
        var images = new LinkedHashMap<String, byte[]>();
        ids.forEach((name, id) -> {
            if (!addresses.path(id).isString())
                throw FigmaApi.failure(
                        "Figma could not render the frame " + name, "check that it is visible and not empty");
            images.put(
                    name,
                    Bitmap.decode(api.download(addresses.path(id).asString())).png());
        });
        replaceCache(images);
        return cached();
    }

    private void replaceCache(Map<String, byte[]> images) {
        try {
            Files.createDirectories(folder());
            for (var old : cached()) Files.deleteIfExists(old.file());
            for (var image : images.entrySet())
                Files.write(folder().resolve(image.getKey() + ".png"), image.getValue());
        } catch (IOException e) {
            throw Problem.io("write", folder(), e);
        }
    }

    private Path folder() {
        return OwnFolders.state(project).resolve(FOLDER).resolve(key.value());
    }

    private static Stream<JsonNode> framesIn(JsonNode parent) {
        return parent.path("children")
                .valueStream()
                .filter(node -> node.path("visible").asBoolean(true))
                .flatMap(node -> switch (node.path("type").asString("")) {
                    case "FRAME", "COMPONENT" -> Stream.of(node);
                    case "SECTION" -> framesIn(node);
                    default -> Stream.empty();
                });
    }
}
