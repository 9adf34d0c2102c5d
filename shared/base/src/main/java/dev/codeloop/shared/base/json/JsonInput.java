package dev.codeloop.shared.base.json;

import dev.codeloop.shared.base.problem.Problem;
import dev.codeloop.shared.base.text.Texts;
import java.lang.reflect.RecordComponent;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.snakeyaml.engine.v2.exceptions.MarkedYamlEngineException;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonToken;
import tools.jackson.databind.JsonNode;

/** Binds JSON that a person or an agent wrote to a record, and says exactly where it is wrong. */
public final class JsonInput {
    private JsonInput() {}

    /**
     * @param source the file's name, for messages
     * @throws Problem with the line and column of the first mistake
     */
    public static <T extends Record> T read(String text, Class<T> type, String source, Problem.Code code) {
        try (var parser = Json.mapper().createParser(text)) {
            ShapeCheck.ofJson(parser, source, code).checkDocument(Shape.of(type, null));
            return Json.mapper().readValue(text, type);
        } catch (JacksonException e) {
            throw new Problem(
                    code,
                    ShapeCheck.place(source, e.getLocation()) + ": not valid JSON: " + syntaxError(e),
                    "look for a missing comma, quote or bracket at or just before that place");
        }
    }

    /** The same checks for YAML. */
    public static <T extends Record> T readYaml(String text, Class<T> type, String source, Problem.Code code) {
        try (var parser = Yaml.MAPPER.createParser(text)) {
            ShapeCheck.ofYaml(parser, source, code).checkDocument(Shape.of(type, null));
            return Yaml.MAPPER.readValue(text, type);
        } catch (JacksonException e) {
            // Jackson gives the last good token and what was being read; the cause has what is wrong, and where.
            var marked = Optional.ofNullable(e.getCause())
                    .filter(MarkedYamlEngineException.class::isInstance)
                    .map(MarkedYamlEngineException.class::cast);
            var place = marked.flatMap(MarkedYamlEngineException::getProblemMark)
                    .map(mark -> source + ":" + (mark.getLine() + 1) + ":" + (mark.getColumn() + 1))
                    .orElseGet(() -> ShapeCheck.place(source, e.getLocation()));
            var reason = marked.map(cause -> Texts.clip(Texts.plain(cause.getProblem()), 200)
                    + cause.getContextMark()
                            .map(mark -> ", in what begins on line " + (mark.getLine() + 1))
                            .orElse(""));
            throw new Problem(
                    code,
                    place + ": not valid YAML: " + reason.orElseGet(() -> syntaxError(e)),
                    "check the indentation at that place, and quote a value that holds ':' or starts with '#'");
        }
    }

    /** The same checks for the arguments of a tool call, which have no lines to name. */
    public static <T extends Record> T bind(JsonNode arguments, Class<T> type, String source) {
        try (var parser = Json.mapper().treeAsTokens(arguments)) {
            ShapeCheck.ofJson(parser, source, Problem.Code.BAD_USAGE).checkDocument(Shape.of(type, null));
        }
        return Json.mapper().treeToValue(arguments, type);
    }

    /** The same checks for one component's value that did not come as JSON, such as a flag's. */
    public static void check(RecordComponent component, Object value, String source) {
        var field = Shape.field(component);
        try (var parser = Json.mapper().treeAsTokens(Json.mapper().valueToTree(Map.of(field.name(), value)))) {
            ShapeCheck.ofJson(parser, source, Problem.Code.BAD_USAGE).checkDocument(new Shape.Fields(List.of(field)));
        }
    }

    /** What another program of ours wrote, perhaps a later version: it may have more keys, but must have those that are needed. */
    public static <T> Optional<T> readAnswer(JsonNode json, Class<T> type) {
        try {
            return isWhole(json, Shape.of(type, null))
                    ? Optional.of(Json.mapper().treeToValue(json, type))
                    : Optional.empty();
        } catch (JacksonException wrongType) {
            return Optional.empty();
        }
    }

    private static boolean isWhole(JsonNode json, Shape shape) {
        if (shape instanceof Shape.Fields object)
            return json.isObject()
                    && object.fields().stream()
                            .allMatch(field -> json.hasNonNull(field.name())
                                    ? isWhole(json.get(field.name()), field.shape())
                                    : !field.required());
        if (shape instanceof Shape.ListOf list)
            return json.isArray() && json.valueStream().allMatch(item -> isWhole(item, list.item()));
        if (shape instanceof Shape.MapOf map)
            return json.isObject() && json.valueStream().allMatch(item -> isWhole(item, map.value()));
        return json.isValueNode() && !json.isNull();
    }

    /** {@code source:line:column} of the value at a JSON pointer, for mistakes that a shape cannot express. */
    public static String placeOf(String text, String source, String pointer) {
        return placeOf(Json.mapper(), text, source, pointer);
    }

    public static String placeInYaml(String text, String source, String pointer) {
        return placeOf(Yaml.MAPPER, text, source, pointer);
    }

    private static String placeOf(
            tools.jackson.databind.ObjectMapper mapper, String text, String source, String pointer) {
        try (var parser = mapper.createParser(text)) {
            for (var token = parser.nextToken(); token != null; token = parser.nextToken()) {
                if (token != JsonToken.PROPERTY_NAME
                        && parser.streamReadContext().pathAsPointer().toString().equals(pointer)) {
                    return ShapeCheck.place(source, parser.currentTokenLocation());
                }
            }
        }
        return source;
    }

    /** Jackson's reason without its notes on parser settings. */
    public static String syntaxError(JacksonException e) {
        var reason = Texts.firstLine(Objects.requireNonNullElse(e.getOriginalMessage(), "unreadable"));
        return Texts.clip(
                Texts.plain(reason).replaceFirst("\\s*(\\((start marker|for \\w+ starting)|, from `|: enable `).*", ""),
                200);
    }
}
