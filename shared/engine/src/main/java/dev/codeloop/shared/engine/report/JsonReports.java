package dev.codeloop.shared.engine.report;

import dev.codeloop.shared.base.json.JsonInput;
import dev.codeloop.shared.base.text.Texts;
import dev.codeloop.shared.evidence.report.Report;
import java.io.IOException;
import java.io.Reader;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.core.StreamReadConstraints;
import tools.jackson.core.StreamReadFeature;
import tools.jackson.core.exc.StreamConstraintsException;
import tools.jackson.core.json.JsonFactory;
import tools.jackson.core.json.JsonReadFeature;
import tools.jackson.databind.DeserializationFeature;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** Streams JSON reports, so that only one test or finding is in memory as a tree at a time. */
public final class JsonReports {
    private static final JsonMapper MAPPER = JsonMapper.builder(JsonFactory.builder()
                    .streamReadConstraints(StreamReadConstraints.builder()
                            .maxNestingDepth(ReportLimits.DEPTH)
                            .maxStringLength(ReportLimits.VALUE_CHARS)
                            .build())
                    .build())
            .enable(JsonReadFeature.ALLOW_UNESCAPED_CONTROL_CHARS, JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
            .disable(StreamReadFeature.AUTO_CLOSE_SOURCE)
            .disable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
            .build();
    private static final Pattern ANY_START = Pattern.compile("(?m)^(?:\\{\\s*[\"}]|\\[\\s*[{\\]])");

    private JsonReports() {}

    /** Whether the text holds a JSON document, and each of the keys at some depth. */
    public static boolean hasKeys(String head, String... keys) {
        return ANY_START.matcher(head.stripLeading()).find()
                && Stream.of(keys)
                        .allMatch(key -> Pattern.compile('"' + key + "\"\\s*:")
                                .matcher(head)
                                .find());
    }

    /** Calls {@code document} with a parser positioned on the first token. */
    public static void read(ReportSource source, Consumer<JsonParser> document) {
        try (var reader = ControlFilter.forJson(source.open())) {
            parse(source, reader, 1, document);
        } catch (IOException e) {
            throw source.unreadable(e);
        }
    }

    /**
     * Finds the reports among log lines, and merges them.
     *
     * @param start matches how the tool's report starts; if none does, as when its keys were sorted, every document is
     *     tried
     * @param foreign the error message if no document is a report
     * @param document returns empty for other JSON, such as a line of a structured log
     */
    public static Report readAmidLog(
            ReportSource source, Pattern start, String foreign, Function<JsonParser, Optional<Report>> document) {
        var reports = readEach(source, start, document);
        if (reports.isEmpty()) reports = readEach(source, ANY_START, document);
        if (reports.isEmpty()) throw source.malformed(1, source.head().isBlank() ? "it is empty" : foreign);
        return Report.merge(reports);
    }

    /** @throws Problem if a document in the file is not well formed */
    public static void checkSyntax(ReportSource source) {
        readEach(source, Pattern.compile("(?m)^[{\\[]"), json -> {
            json.skipChildren();
            return Optional.empty();
        });
    }

    private static List<Report> readEach(
            ReportSource source, Pattern start, Function<JsonParser, Optional<Report>> document) {
        var reports = new ArrayList<Report>();
        try (var documents = new JsonDocuments(ControlFilter.forJson(source.open()))) {
            while (documents.advanceTo(start)) {
                parse(
                        source,
                        documents,
                        documents.line(),
                        json -> document.apply(json).ifPresent(reports::add));
            }
        } catch (IOException e) {
            throw source.unreadable(e);
        }
        return reports;
    }

    private static void parse(ReportSource source, Reader reader, int firstLine, Consumer<JsonParser> document) {
        try (var parser = MAPPER.createParser(reader)) {
            try {
                if (parser.nextToken() == null) throw source.malformed(1, "it is empty");
                document.accept(parser);
            } catch (JacksonException e) {
                int line = firstLine - 1 + Math.max(1, parser.currentLocation().getLineNr());
                throw e instanceof StreamConstraintsException
                        ? source.beyondLimit(
                                line, JsonInput.syntaxError(e).replaceFirst("allowed \\((\\d+).*", "of $1"))
                        : source.malformed(line, "the JSON is cut off or malformed: " + JsonInput.syntaxError(e));
            }
        }
    }

    /** Visits each key of the current object with the parser on its value. A value left unread is skipped. */
    public static void forEachField(JsonParser parser, Consumer<String> visit) {
        if (parser.currentToken() != JsonToken.START_OBJECT) return;
        for (var key = parser.nextName(); key != null; key = parser.nextName()) {
            parser.nextToken();
            visit.accept(key);
            parser.skipChildren();
        }
    }

    /** Visits each element of the current array as a tree. */
    public static void forEachElement(JsonParser parser, Consumer<JsonNode> visit) {
        forEachItem(parser, () -> visit.accept(tree(parser)));
    }

    /** Runs {@code visit} with the parser on each element of the current array. One left unread is skipped. */
    static void forEachItem(JsonParser parser, Runnable visit) {
        if (parser.currentToken() != JsonToken.START_ARRAY) return;
        while (parser.nextToken() != JsonToken.END_ARRAY) {
            visit.run();
            parser.skipChildren();
        }
    }

    /**
     * Reads the current object, streaming its long lists.
     *
     * @param lists for each list's key, what to run with the parser on each element
     * @param kept the keys to return as trees
     * @return the kept keys, every scalar value, and an empty array for each list that was streamed
     */
    public static JsonNode readObject(JsonParser parser, Map<String, Runnable> lists, String... kept) {
        var rest = MAPPER.createObjectNode();
        forEachField(parser, key -> {
            var visit = lists.get(key);
            if (visit != null && parser.isExpectedStartArrayToken()) {
                rest.putArray(key);
                forEachItem(parser, visit);
            } else if (parser.currentToken().isScalarValue() || List.of(kept).contains(key)) {
                rest.set(key, tree(parser));
            }
        });
        return rest;
    }

    public static JsonNode tree(JsonParser parser) {
        return MAPPER.readTree(parser);
    }

    /** The first of the values that is a string and not blank. */
    public static Optional<String> text(JsonNode... candidates) {
        return Stream.of(candidates)
                .filter(JsonNode::isString)
                .map(value -> Texts.plain(value.asString()))
                .filter(value -> !value.isBlank())
                .findFirst();
    }

    /**
     * Visits each object of a file with one JSON object on each line.
     *
     * @param other receives the lines that are not JSON objects, including a truncated last line
     */
    public static void forEachLine(ReportSource source, Consumer<JsonNode> visit, Consumer<ReportSource.Line> other) {
        source.forEachLine(line -> object(line.text()).ifPresentOrElse(visit, () -> other.accept(line)));
    }

    private static Optional<JsonNode> object(String line) {
        try {
            return line.stripLeading().startsWith("{") ? Optional.of(MAPPER.readTree(line)) : Optional.empty();
        } catch (JacksonException e) {
            return Optional.empty();
        }
    }
}
