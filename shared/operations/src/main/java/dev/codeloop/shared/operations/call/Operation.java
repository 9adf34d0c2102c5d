package dev.codeloop.shared.operations.call;

import dev.codeloop.shared.evidence.view.Result;

/**
 * Something that CodeLoop can do, written once for the CLI and the MCP server. Its request record declares its options,
 * as {@link dev.codeloop.shared.base.option} describes. Calls may run in parallel.
 */
@FunctionalInterface
public interface Operation<Q extends Record, R extends Result> {
    /** @throws Problem if the call cannot be carried out; a failed check is an ordinary result */
    R run(Q request, Invocation call);
}
