package dev.codeloop.evals.trace;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.codeloop.evals.Answer;
import dev.codeloop.evals.input.YamlLocation;
import dev.codeloop.evals.judge.Judging;
import dev.codeloop.evals.score.Scorer;
import dev.codeloop.evals.suite.Slot;
import dev.codeloop.shared.base.http.Endpoint;
import dev.codeloop.shared.base.json.Json;
import dev.codeloop.shared.base.json.Versioned;
import dev.codeloop.shared.base.problem.ExitCode;
import dev.codeloop.shared.base.problem.Problem;
import dev.codeloop.shared.base.process.Cancellation;
import dev.codeloop.shared.base.process.CodeLoopBuild;
import dev.codeloop.shared.base.process.Environment;
import dev.codeloop.shared.base.text.Texts;
import dev.codeloop.shared.evidence.view.Style;
import dev.codeloop.shared.operations.call.Invocation;
import java.net.URLDecoder;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.node.ObjectNode;

/** The result of {@code eval export}. */
public record Export(String endpoint, int traces, int spans) implements Answer, Versioned {
    private static final String PREFIX = "OTEL_EXPORTER_OTLP_";
    private static final int BATCH = 100;

    /** @param url a collector's base address; null to use OpenTelemetry's environment variables */
    public static Export send(List<Slot> slots, Judging judging, @Nullable String url, Invocation call) {
        var endpoint = endpoint(url, call.environment());
        int traces = 0;
        int total = 0;
        for (var slot : slots) {
            var stored = judging.store().find(slot);
            if (stored.isEmpty()) continue;
            var spans = Spans.of(judging.suite().name(), slot, stored.get(), Scorer.score(slot, stored.get(), judging));
            for (int from = 0; from < spans.size(); from += BATCH)
                post(endpoint, spans.subList(from, Math.min(spans.size(), from + BATCH)), call.cancellation());
            traces++;
            total += spans.size();
        }
        return new Export(endpoint.shown(), traces, total);
    }

    private static Endpoint endpoint(@Nullable String url, Environment environment) {
        var exact = url == null ? environment.get(PREFIX + "TRACES_ENDPOINT") : Optional.<String>empty();
        var address = exact.or(() -> Optional.ofNullable(url))
                .or(() -> environment.get(PREFIX + "ENDPOINT"))
                .orElseThrow(() -> new Problem(
                        Problem.Code.BAD_USAGE,
                        "there is nowhere to send the traces",
                        "give --endpoint, or set " + PREFIX + "ENDPOINT"));
        boolean whole = exact.isPresent() || address.matches(".*/v1/traces/?(\\?.*)?");
        return new Endpoint(address, whole ? "" : "/v1/traces", headers(environment), Duration.ofSeconds(30));
    }

    private static Map<String, String> headers(Environment environment) {
        var headers = new LinkedHashMap<String, String>();
        for (var pair : environment
                .get(PREFIX + "TRACES_HEADERS")
                .or(() -> environment.get(PREFIX + "HEADERS"))
                .orElse("")
                .split(",")) {
            var sides = pair.split("=", 2);
            if (pair.isBlank()) continue;
            if (sides.length < 2
                    || Pattern.compile("%(?!\\p{XDigit}{2})").matcher(sides[1]).find())
                throw new Problem(
                        Problem.Code.BAD_USAGE,
                        PREFIX + "HEADERS is not a list of headers",
                        "write name=value,name=value, with %25 for a percent sign");
            // Only percent escapes are decoded. A plus stays a plus, since Base64 uses it.
            headers.put(sides[0].strip(), URLDecoder.decode(sides[1].strip().replace("+", "%2B"), UTF_8));
        }
        return headers;
    }

    private static void post(Endpoint endpoint, List<ObjectNode> spans, Cancellation cancellation) {
        var request = Json.mapper().createObjectNode();
        var resource = request.putArray("resourceSpans").addObject();
        Spans.text(resource.putObject("resource"), "service.name", "codeloop");
        var scope = resource.putArray("scopeSpans").addObject();
        scope.putObject("scope").put("name", "codeloop.evals").put("version", CodeLoopBuild.VERSION);
        scope.putArray("spans").addAll(spans);
        var partial = endpoint.post(request, cancellation).path("partialSuccess");
        long rejected = partial.path("rejectedSpans").asLong(0);
        if (rejected > 0)
            throw new Problem(
                    Problem.Code.REMOTE_ERROR,
                    endpoint.shown() + " rejected " + Texts.count(rejected, "span") + ": "
                            + YamlLocation.quoted(partial.path("errorMessage").asString("")),
                    "see the collector's log");
    }

    @Override
    public ExitCode exit() {
        return traces == 0 ? ExitCode.INCONCLUSIVE : ExitCode.OK;
    }

    @Override
    public String text(Style style) {
        return traces == 0
                ? "No attempt is stored; `eval run` makes them."
                : "Sent " + Texts.count(traces, "trace") + " with " + Texts.count(spans, "span") + " to " + endpoint;
    }
}
