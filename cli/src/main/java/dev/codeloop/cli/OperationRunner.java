package dev.codeloop.cli;

import dev.codeloop.shared.base.json.Json;
import dev.codeloop.shared.base.problem.ExitCode;
import dev.codeloop.shared.evidence.view.Result;
import dev.codeloop.shared.operations.call.Invocation;
import java.util.function.BiFunction;

/** Calls an operation, shows its progress, and prints its result. */
final class OperationRunner {
    private OperationRunner() {}

    /** @param uncut whether to print all of the JSON, even beyond {@link Result#BYTE_LIMIT} */
    static ExitCode run(ParsedCommand parsed, BiFunction<ParsedCommand, Invocation, Result> operation, boolean uncut) {
        var call = parsed.invocation();
        Result result;
        try (var progress =
                parsed.reportsProgress() ? Progress.forSession(parsed.process(), parsed.wantsJsonLines()) : null) {
            result = operation.apply(parsed, progress == null ? call : call.observedBy(progress));
        }
        parsed.process().out().println(format(result, parsed, uncut));
        return result.exit();
    }

    private static String format(Result result, ParsedCommand parsed, boolean uncut) {
        if (parsed.wantsJsonLines()) return Json.compact(result.fitted(Json::compact));
        if (!parsed.wantsJson()) return result.text(parsed.style(parsed.invocation()));
        return Json.pretty(uncut ? result : result.fitted(candidate -> Json.pretty(candidate) + "\n"));
    }
}
