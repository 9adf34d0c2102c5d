package dev.codeloop.evals.trace;

import static java.util.Objects.requireNonNullElse;

import dev.codeloop.evals.agent.AgentRun;
import dev.codeloop.evals.agent.ToolCall;
import dev.codeloop.evals.attempt.StoredAttempt;
import dev.codeloop.evals.expect.Grade;
import dev.codeloop.evals.score.Scored;
import dev.codeloop.evals.suite.Slot;
import dev.codeloop.shared.base.json.Json;
import dev.codeloop.shared.base.text.Digests;
import dev.codeloop.shared.base.text.Texts;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.node.ObjectNode;

/** An attempt as a trace. The ids are derived from the evidence, so exporting twice creates no duplicate. */
final class Spans {
    private static final int TEXT_LIMIT = 20_000;
    private static final int INTERNAL = 1;
    private static final int OK = 1;
    private static final int ERROR = 2;

    private final List<ObjectNode> spans = new ArrayList<>();
    private final String traceId;
    private final long startMs;
    private final long endMs;

    private Spans(StoredAttempt stored) {
        var run = stored.attempt().run();
        this.traceId =
                Digests.sha256(stored.attempt().fingerprint() + run.startedAt()).substring(0, 32);
        this.startMs = run.startedAt().toEpochMilli();
        this.endMs = startMs + requireNonNullElse(run.durationMs(), 0L);
    }

    static List<ObjectNode> of(String suite, Slot slot, StoredAttempt stored, Scored scored) {
        var trace = new Spans(stored);
        var transcript = stored.attempt().run().transcript();
        var root = trace.span(
                slot.label(),
                null,
                trace.startMs,
                trace.endMs,
                scored.outcome() == Scored.Outcome.PASSED ? null : scored.reason());
        text(root, "codeloop.suite", suite);
        text(root, "codeloop.scenario", scored.scenario());
        text(root, "codeloop.profile", scored.profile());
        text(root, "codeloop.outcome", Texts.label(scored.outcome()));
        value(root, "codeloop.score").put("doubleValue", scored.score());
        value(root, "codeloop.score.by_model").put("boolValue", scored.judged());
        text(root, "session.id", suite);
        text(root, "input.value", slot.scenario().prompt());
        text(root, "output.value", transcript.output());
        var agent = trace.agent(root, stored.attempt().run(), scored);
        // Agents do not report when a call was made, so these times only preserve the order.
        long at = trace.startMs;
        for (var call : requireNonNullElse(transcript.toolCalls(), List.<ToolCall>of())) {
            at = Math.min(at + 1, trace.endMs);
            var span = trace.span("execute_tool " + call.name(), agent, at, at, null);
            text(span, "gen_ai.operation.name", "execute_tool");
            text(span, "gen_ai.tool.name", call.name());
            text(span, "input.value", Json.compact(call.input()));
        }
        Stream.concat(scored.checks().stream(), scored.criteria().stream()).forEach(check -> trace.check(root, check));
        return trace.spans;
    }

    private ObjectNode agent(ObjectNode root, AgentRun run, Scored scored) {
        var span = span("invoke_agent " + scored.profile(), root, startMs, endMs, run.finished() ? null : run.reason());
        text(span, "gen_ai.operation.name", "invoke_agent");
        text(span, "gen_ai.agent.name", scored.profile());
        // Langfuse counts tokens and cost only on a generation.
        text(span, "langfuse.observation.type", "generation");
        var usage = scored.usage();
        if (usage.inputTokens() != null)
            value(span, "gen_ai.usage.input_tokens")
                    .put("intValue", usage.inputTokens().toString());
        if (usage.outputTokens() != null)
            value(span, "gen_ai.usage.output_tokens")
                    .put("intValue", usage.outputTokens().toString());
        if (usage.costUsd() != null) value(span, "gen_ai.usage.cost").put("doubleValue", usage.costUsd());
        return span;
    }

    private void check(ObjectNode root, Scored.Check check) {
        var span = span(
                "check " + check.name(),
                root,
                endMs,
                endMs,
                check.status() == Grade.Status.PASSED ? null : check.detail());
        text(span, "langfuse.observation.type", "evaluator");
        text(span, "codeloop.status", Texts.label(check.status()));
        if (check.status() != Grade.Status.UNMEASURED)
            value(span, "codeloop.score").put("doubleValue", check.score());
        value(span, "codeloop.score.by_model").put("boolValue", check.byModel());
        text(span, "output.value", check.detail());
    }

    private ObjectNode span(String name, @Nullable ObjectNode parent, long fromMs, long toMs, @Nullable String error) {
        var span = Json.mapper()
                .createObjectNode()
                .put("traceId", traceId)
                .put("spanId", Digests.sha256(traceId + spans.size()).substring(0, 16))
                .put("name", name)
                .put("kind", INTERNAL)
                .put("startTimeUnixNano", Long.toString(fromMs * 1_000_000))
                .put("endTimeUnixNano", Long.toString(toMs * 1_000_000));
        if (parent != null) span.set("parentSpanId", parent.get("spanId"));
        var status = span.putObject("status").put("code", error == null ? OK : ERROR);
        if (error != null) status.put("message", error);
        spans.add(span);
        return span;
    }

    static void text(ObjectNode owner, String key, String text) {
        value(owner, key).put("stringValue", Texts.clipMiddle(text, TEXT_LIMIT));
    }

    private static ObjectNode value(ObjectNode owner, String key) {
        return owner.withArrayProperty("attributes").addObject().put("key", key).putObject("value");
    }
}
