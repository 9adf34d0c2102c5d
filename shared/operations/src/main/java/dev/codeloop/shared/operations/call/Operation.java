package dev.codeloop.shared.operations.call;

import dev.codeloop.shared.evidence.view.Result;

/** A capability that the CLI and the MCP server both offer. Calls may run in parallel. */
@FunctionalInterface
public interface Operation<Q extends Record, R extends Result> {
    /** @throws Problem if the call cannot be carried out; a failed check is an ordinary result */
    R run(Q request, Invocation call);
}
