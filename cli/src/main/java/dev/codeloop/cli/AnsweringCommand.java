package dev.codeloop.cli;

import dev.codeloop.evals.Answer;
import dev.codeloop.evals.Happening;
import dev.codeloop.shared.base.json.Json;
import dev.codeloop.shared.base.problem.ExitCode;
import dev.codeloop.shared.evidence.view.Style;
import dev.codeloop.shared.operations.call.Invocation;
import java.nio.file.Path;
import java.util.function.Consumer;
import picocli.CommandLine.Mixin;

/** A command of the evals module: it may run for long, and its answer is not cut to an agent's size. */
abstract class AnsweringCommand implements Subcommand {
    @Mixin
    CommonOptions common = new CommonOptions();

    @Mixin
    EventOption events = new EventOption();

    abstract Answer run(Invocation call, Session session, Consumer<Happening> observer);

    /** Where the project is looked for, if none is named. */
    Path origin(Session session) {
        return session.workingDirectory();
    }

    Invocation call(Session session) {
        return common.call(origin(session), session);
    }

    Style style(Invocation call, Session session) {
        return Style.of(session.colours(session.out()), call.project().root(), session.workingDirectory());
    }

    @Override
    public ExitCode execute(Session session) {
        var call = call(session);
        Answer answer;
        try (var bar = new ProgressBar(session)) {
            answer = run(call, session, events.jsonl ? event -> session.out().println(Json.compact(event)) : bar);
        }
        session.out()
                .println(
                        events.jsonl
                                ? Json.compact(answer)
                                : common.json ? Json.pretty(answer) : answer.text(style(call, session)));
        return answer.exit();
    }
}
