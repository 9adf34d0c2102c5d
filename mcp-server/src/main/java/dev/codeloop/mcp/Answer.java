package dev.codeloop.mcp;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.codeloop.shared.base.json.Json;
import dev.codeloop.shared.base.text.Texts;
import dev.codeloop.shared.evidence.project.Project;
import dev.codeloop.shared.evidence.view.ErrorResult;
import dev.codeloop.shared.evidence.view.Result;
import dev.codeloop.shared.evidence.view.Style;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/**
 * A tool's result. Some hosts show the model only the JSON and others only the text, so each is complete alone.
 *
 * @param json absent only where even the smallest form of the result is over the limit by itself
 */
record Answer(String text, @Nullable JsonNode json, boolean isError, List<Map<String, String>> images) {
    /** Stands for what the protocol wraps around a result, so that the limit holds for the whole message. */
    private static final String ENVELOPE = " ".repeat(300);

    private static final int SHORTEST_TEXT = 200;

    Answer(String text, @Nullable JsonNode json, boolean isError) {
        this(text, json, isError, List.of());
    }

    /** Images are added last, since the limit is on what is read as text. */
    static Answer of(Result result, Project project) {
        var words = whole(result.fitted(candidate -> whole(candidate, project).encoded()), project)
                .clipped();
        return new Answer(words.text, words.json, false, Pictures.of(result, project));
    }

    static Answer of(ErrorResult error) {
        return new Answer(Texts.plain(error.describe()), Json.mapper().valueToTree(error), true).clipped();
    }

    /** The text names the project, since its paths start there and the caller may not have chosen it. */
    private static Answer whole(Result result, Project project) {
        var text = "project: " + project.root() + "\n" + result.text(Style.PLAIN);
        return new Answer(text, Json.mapper().valueToTree(result), false);
    }

    /** The result of {@code tools/call}, which is the same in both generations of the protocol. */
    Map<String, Object> wireForm() {
        var result = new LinkedHashMap<String, Object>();
        result.put(
                "content",
                Stream.concat(Stream.of(Map.of("type", "text", "text", text)), images.stream())
                        .toList());
        if (json != null) result.put("structuredContent", json);
        result.put("isError", isError);
        return result;
    }

    /** The last resort for a result that cannot make itself small enough: the text loses its middle. */
    Answer clipped() {
        if (fits()) return this;
        for (int length = Math.min(text.length(), Result.BYTE_LIMIT);
                length >= SHORTEST_TEXT;
                length = length * 9 / 10) {
            var shorter = new Answer(Texts.clipMiddle(text, length), json, isError);
            if (shorter.fits()) return shorter;
        }
        return new Answer(text, null, isError).clipped();
    }

    private boolean fits() {
        return encoded().getBytes(UTF_8).length <= Result.BYTE_LIMIT;
    }

    private String encoded() {
        return Json.compact(wireForm()) + ENVELOPE;
    }
}
