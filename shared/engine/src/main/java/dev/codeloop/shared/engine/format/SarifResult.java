package dev.codeloop.shared.engine.format;

import dev.codeloop.shared.engine.report.JsonReports;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;

/** The parts of a SARIF result that a finding needs. An absent string is empty, and an absent index is -1. */
record SarifResult(
        String ruleId,
        int ruleIndex,
        int extension,
        String level,
        String text,
        String messageId,
        List<String> arguments,
        File file,
        int line,
        int column) {
    /** A file, given by its URI or by its index among the run's artifacts. */
    record File(String uri, String base, int index) {
        static File of(JsonNode location) {
            return new File(
                    shared(location.path("uri")),
                    shared(location.path("uriBaseId")),
                    location.path("index").asInt(-1));
        }
    }

    /** Empty for a check that passed, a problem that is already fixed, or one that the project has suppressed. */
    static Optional<SarifResult> of(JsonNode result) {
        var kind = shared(result.path("kind"));
        var level = shared(result.path("level"));
        if (Stream.of(kind, level).anyMatch(word -> word.equals("pass") || word.equals("notApplicable"))
                || shared(result.path("baselineState")).equals("absent")
                || isSuppressed(result)) {
            return Optional.empty();
        }
        var rule = result.path("rule");
        var message = result.path("message");
        var location = result.path("locations").path(0);
        var physical = Stream.of("physicalLocation", "resultFile", "analysisTarget")
                .filter(location::has)
                .findFirst()
                .map(location::path)
                .orElse(location);
        var file = Stream.of("artifactLocation", "fileLocation")
                .filter(physical::has)
                .findFirst()
                .map(physical::path)
                .orElse(physical);
        return Optional.of(new SarifResult(
                shared(result.path("ruleId"), rule.path("id")),
                result.path("ruleIndex").asInt(rule.path("index").asInt(-1)),
                rule.path("toolComponent").path("index").asInt(-1),
                level.isEmpty() && !kind.isEmpty() && !kind.equals("fail") ? "none" : level,
                JsonReports.text(message, message.path("text"), message.path("markdown"))
                        .orElse(""),
                shared(message.path("id")),
                List.copyOf(message.path("arguments")
                        .valueStream()
                        .map(argument -> argument.asString(""))
                        .toList()),
                File.of(file),
                physical.path("region").path("startLine").asInt(0),
                physical.path("region").path("startColumn").asInt(0)));
    }

    private static boolean isSuppressed(JsonNode result) {
        var suppressions = result.path("suppressions");
        return !result.path("suppressionStates").isEmpty()
                || (!suppressions.isEmpty()
                        && suppressions
                                .valueStream()
                                .map(one -> shared(one.path("status"), one.path("state")))
                                .allMatch(status -> status.isEmpty() || status.equals("accepted")));
    }

    /** These strings repeat in every result, so one copy of each is kept. */
    private static String shared(JsonNode... candidates) {
        return JsonReports.text(candidates).orElse("").intern();
    }
}
