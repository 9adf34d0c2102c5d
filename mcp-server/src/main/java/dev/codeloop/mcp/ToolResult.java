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
 * A tool's result. Some hosts show the model only the JSON and others only the text, so each is complete by itself.
 *
 * @param json absent only if even the result's smallest form is over the size limit
 */
record ToolResult(String text, @Nullable JsonNode json, boolean isError, List<Map<String, String>> images) {
    /** Padding for the JSON-RPC envelope, so that the size limit holds for the whole message. */
    private static final String ENVELOPE = " ".repeat(300);

    private static final int MIN_TEXT_LENGTH = 200;

    ToolResult(String text, @Nullable JsonNode json, boolean isError) {
        this(text, json, isError, List.of());
    }

    /** Images are added after the result is cut to size, because the limit applies only to text. */
    static ToolResult of(Result result, Project project) {
        var fitted = whole(result.fitted(candidate -> whole(candidate, project).encoded()), project)
                .clipped();
        return new ToolResult(fitted.text, fitted.json, false, ImageBlocks.of(result, project));
    }

    static ToolResult of(ErrorResult error) {
        return new ToolResult(Texts.plain(error.describe()), Json.mapper().valueToTree(error), true).clipped();
    }

    /**
     * The text starts with the project's root, because paths are relative to it and the caller may not have named it.
     */
    private static ToolResult whole(Result result, Project project) {
        var text = "project: " + project.root() + "\n" + result.text(Style.PLAIN);
        return new ToolResult(text, Json.mapper().valueToTree(result), false);
    }

    /** The result of {@code tools/call}, which is the same in both protocols. */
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

    /** The last resort if a result is still too large: cuts out the middle of the text, and then drops the JSON. */
    ToolResult clipped() {
        if (fits()) return this;
        for (int length = Math.min(text.length(), Result.BYTE_LIMIT);
                length >= MIN_TEXT_LENGTH;
                length = length * 9 / 10) {
            var shorter = new ToolResult(Texts.clipMiddle(text, length), json, isError);
            if (shorter.fits()) return shorter;
        }
        return new ToolResult(text, null, isError).clipped();
    }

    private boolean fits() {
        return encoded().getBytes(UTF_8).length <= Result.BYTE_LIMIT;
    }

    private String encoded() {
        return Json.compact(wireForm()) + ENVELOPE;
    }
}
