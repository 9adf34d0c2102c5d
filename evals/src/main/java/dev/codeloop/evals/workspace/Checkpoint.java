package dev.codeloop.evals.workspace;

import dev.codeloop.shared.base.problem.Problem;
import dev.codeloop.shared.base.process.Redactor;
import dev.codeloop.shared.base.process.Scratch;
import dev.codeloop.shared.engine.workspace.SessionBases;
import dev.codeloop.shared.engine.workspace.Workspace;
import dev.codeloop.shared.operations.call.Invocation;
import java.util.List;
import java.util.Map;

/** A snapshot of a workspace's files, committed or not, stored outside the workspace. */
public final class Checkpoint implements AutoCloseable {
    private static final String SESSION = "checkpoint";

    private final Scratch state;
    private final Invocation call;

    private Checkpoint(Scratch state, Invocation call) {
        this.state = state;
        this.call = call;
    }

    public static Checkpoint take(Invocation call) {
        var state = Scratch.create();
        var environment = call.environment()
                .with(Map.of(SessionBases.HOME_VARIABLE, state.path().toString(), SessionBases.VARIABLE, SESSION));
        var checkpoint = new Checkpoint(state, call.withEnvironment(environment));
        try {
            new SessionBases(call.project(), environment)
                    .start(SESSION, checkpoint.call.workspace().tree());
        } catch (Problem problem) {
            state.close();
            throw problem;
        }
        return checkpoint;
    }

    /** An invocation in which this checkpoint is the gate's base. */
    Invocation call() {
        return call;
    }

    /** @param secrets more variables, besides the invocation's, whose secrets are redacted in the diffs */
    public List<Change> changes(Map<String, String> secrets) {
        var workspace = call.workspace();
        var base = Workspace.ifReadable(workspace::sessionBase)
                .orElseThrow(() -> new Problem(
                        Problem.Code.IO_ERROR,
                        "the commit that the work began from is gone from "
                                + call.project().root(),
                        "restore the repository, and start again"));
        var changes = workspace.changes(base, List.of());
        return changes.toRecord(Redactor.of(call.environment().with(secrets))::redact).files().stream()
                .map(entry -> new Change(entry.path(), entry.kind(), entry.oldPath(), entry.diff()))
                .toList();
    }

    @Override
    public void close() {
        state.close();
    }
}
