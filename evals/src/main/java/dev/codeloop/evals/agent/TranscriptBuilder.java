package dev.codeloop.evals.agent;

import dev.codeloop.shared.base.text.Texts;
import java.util.ArrayList;
import java.util.List;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** Builds a transcript from the events of an agent's output. */
final class TranscriptBuilder {
    private static final int TEXT_LIMIT = 1 << 20;
    private static final int ARGUMENT_LIMIT = 4000;

    private final UnaryOperator<String> portable;
    private final List<ToolCall> calls = new ArrayList<>();
    private final List<Usage> usages = new ArrayList<>();
    private final StringBuilder printed = new StringBuilder();
    private @Nullable String message;
    private @Nullable String failure;
    private boolean reportsTools;
    private boolean whole = true;

    /** @param portable removes the workspace's absolute path from a tool call's argument */
    TranscriptBuilder(UnaryOperator<String> portable) {
        this.portable = portable;
    }

    void printed(String line) {
        if (printed.length() + line.length() > TEXT_LIMIT)
            printed.delete(0, Math.min(printed.length(), TEXT_LIMIT / 2));
        printed.append(line).append('\n');
    }

    /** Records that this output format lists every tool call, so an empty list means "none" and not "unknown". */
    void reportsTools() {
        reportsTools = true;
    }

    void lostEvents() {
        whole = false;
    }

    void call(String name, JsonNode input) {
        var arguments = new TreeMap<String, String>();
        if (input.isObject()) input.forEachEntry((key, value) -> arguments.put(key, argument(value)));
        else if (!input.isMissingNode() && !input.isNull()) arguments.put("input", argument(input));
        calls.add(new ToolCall(name, arguments));
        reportsTools = true;
    }

    private String argument(JsonNode value) {
        return Texts.clip(portable.apply(value.isString() ? value.asString() : value.toString()), ARGUMENT_LIMIT);
    }

    void setMessage(String text) {
        message = Texts.clipMiddle(text, TEXT_LIMIT);
    }

    void addUsage(Usage usage) {
        usages.add(usage);
    }

    /** Replaces the usage so far, for a format that reports running totals. */
    void setTotalUsage(Usage usage) {
        usages.clear();
        usages.add(usage);
    }

    void failed(@Nullable String reason) {
        failure = reason == null ? null : Texts.clip(Texts.plain(reason), 500);
    }

    Transcript transcript() {
        return new Transcript(
                message != null ? message : Texts.plain(printed.toString()).strip(),
                reportsTools && whole ? List.copyOf(calls) : null,
                usages.isEmpty() || !whole ? Usage.UNKNOWN : Usage.total(usages),
                failure);
    }

    /** Null unless the value is a number in a plausible range. */
    static @Nullable Long count(JsonNode value) {
        return amount(value) == null ? null : (Long) (long) value.doubleValue();
    }

    static @Nullable Double amount(JsonNode value) {
        if (!value.isNumber()) return null;
        double number = value.numberValue().doubleValue();
        return number >= 0 && number < 1e13 ? (Double) number : null;
    }

    static String text(JsonNode value) {
        return value.isString() ? value.asString() : "";
    }
}
