package dev.codeloop.shared.evidence.tracking;

import dev.codeloop.shared.base.json.Json;
import dev.codeloop.shared.base.problem.Problem;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import tools.jackson.databind.JsonNode;

/**
 * A complete snapshot of a logged run. The parts that CodeLoop does not read are stored as they were sent.
 *
 * @param metrics an object with the list {@code events} and the object {@code summary}, which maps names to numbers
 */
public record RunRecord(
        String runId,
        String project,
        String name,
        String stage,
        String status,
        long createdAtMs,
        JsonNode context,
        JsonNode metrics,
        JsonNode artifacts) {
    private static final long LAST_MILLISECOND = 253_402_300_799_999L;

    /** @throws Problem naming the field that is wrong */
    static RunRecord from(JsonNode event) {
        require(event.path("type").asString("").equals("run_record"), "type", "\"run_record\"");
        require(event.path("schema_version").asString("").matches("2\\.\\d+"), "schema_version", "\"2.0\"");
        var payload = event.path("payload");
        require(payload.isObject(), "payload", "an object");
        var created = payload.path("created_at_ms");
        require(
                created.isNumber()
                        && created.canConvertToLong()
                        && created.asLong() >= 0
                        && created.asLong() <= LAST_MILLISECOND,
                "payload.created_at_ms",
                "milliseconds since 1970");
        var metrics = part(payload, "metrics", Json.mapper().createObjectNode());
        var whole = Json.mapper()
                .createObjectNode()
                .set("events", part(metrics, "events", Json.mapper().createArrayNode()))
                .set("summary", part(metrics, "summary", Json.mapper().createObjectNode()));
        var artifacts = payload.path("artifacts");
        return new RunRecord(
                name(payload, "run_id"),
                name(payload, "project"),
                text(payload, "name"),
                text(payload, "stage"),
                text(payload, "status"),
                created.asLong(),
                part(payload, "context", Json.mapper().createObjectNode()),
                whole,
                artifacts.isContainer()
                        ? artifacts
                        : part(payload, "artifacts", Json.mapper().createArrayNode()));
    }

    private static String name(JsonNode payload, String key) {
        var value = payload.path(key);
        require(
                value.isString()
                        && value.asString().matches("(?!\\.+$)[^/\\\\%\\p{Cntrl}]{1,200}")
                        && !value.asString().isBlank(),
                "payload." + key,
                "up to 200 characters, with no slash or percent sign");
        return value.asString();
    }

    private static String text(JsonNode payload, String key) {
        var value = payload.path(key);
        require(
                !payload.hasNonNull(key)
                        || (value.isString() && value.asString().length() <= 500),
                "payload." + key,
                "text of up to 500 characters");
        return value.isString() ? value.asString() : "";
    }

    private static JsonNode part(JsonNode parent, String key, JsonNode empty) {
        if (!parent.hasNonNull(key)) return empty;
        require(parent.path(key).getNodeType() == empty.getNodeType(), key, empty.isArray() ? "a list" : "an object");
        return parent.path(key);
    }

    private static void require(boolean holds, String field, String expected) {
        if (!holds)
            throw new Problem(
                    Problem.Code.BAD_USAGE,
                    "the event's " + field + " must be " + expected,
                    "nothing was stored; correct it and send it again");
    }

    /** Each metric's values, in the order of its events. An event is an object with a {@code name} and a {@code value}. */
    public Map<String, List<Point>> series() {
        var series = new TreeMap<String, List<Point>>();
        for (var event : metrics.path("events")) {
            var metric = event.path("name").asString(event.path("key").asString(""));
            if (metric.isEmpty() || !isFinite(event.path("value"))) continue;
            var points = series.computeIfAbsent(metric, any -> new ArrayList<>());
            points.add(new Point(
                    isFinite(event.path("step")) ? event.path("step").asDouble() : points.size(),
                    event.path("value").asDouble()));
        }
        return series;
    }

    public record Point(double step, double value) {}

    /** Each metric's final value: the summary's, else its last event's. */
    public Map<String, Double> finalValues() {
        var values = new TreeMap<String, Double>();
        series().forEach((metric, points) -> values.put(metric, points.get(points.size() - 1).value));
        for (var entry : metrics.path("summary").properties()) {
            // A summary that says "NaN" must remove the value, or an earlier and better one would be reported.
            if (isFinite(entry.getValue()))
                values.put(entry.getKey(), entry.getValue().asDouble());
            else values.remove(entry.getKey());
        }
        return values;
    }

    private static boolean isFinite(JsonNode value) {
        return value.isNumber() && Double.isFinite(value.asDouble(Double.NaN));
    }
}
