package dev.codeloop.cli;

import dev.codeloop.shared.base.problem.ExitCode;
import dev.codeloop.shared.evidence.view.Result;
import dev.codeloop.shared.operations.call.Invocation;
import dev.codeloop.shared.operations.github.GitHubSteps;

/** A command whose output a GitHub runner reads, and which gives it workflow commands of its own. */
abstract class JobCommand extends LongCommand {
    abstract Result run(GitHubSteps steps);

    @Override
    public final ExitCode execute(Session session) {
        return super.execute(session.inert());
    }

    @Override
    final Result run(Invocation call, Session session) {
        try (var progress = progress(session)) {
            // The runner reads both streams.
            var log = common.json || events.jsonl ? session.err() : session.out();
            return run(new GitHubSteps(call.observedBy(progress), log::printWorkflowCommand));
        }
    }
}
