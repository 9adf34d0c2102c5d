package dev.codeloop.cli;

import dev.codeloop.evals.Answer;
import dev.codeloop.evals.ProgressEvent;
import dev.codeloop.shared.base.json.Json;
import dev.codeloop.shared.base.problem.ExitCode;
import dev.codeloop.shared.operations.call.Invocation;
import java.util.function.Consumer;
import java.util.function.Function;

/** Runs a command of the evals module with a progress bar, and prints its whole answer. */
final class AnswerRunner {
    private AnswerRunner() {}

    static ExitCode run(ParsedCommand parsed, Invocation call, Function<Consumer<ProgressEvent>, Answer> work) {
        var out = parsed.process().out();
        Answer answer;
        try (var bar = new ProgressBar(parsed.process())) {
            answer = work.apply(parsed.wantsJsonLines() ? event -> out.println(Json.compact(event)) : bar);
        }
        if (parsed.wantsJsonLines()) out.println(Json.compact(answer));
        else out.println(parsed.wantsJson() ? Json.pretty(answer) : answer.text(parsed.style(call)));
        return answer.exit();
    }
}
