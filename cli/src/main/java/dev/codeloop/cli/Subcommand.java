package dev.codeloop.cli;

import dev.codeloop.shared.base.problem.ExitCode;

/** A command that does work, as opposed to one that only groups others. */
interface Subcommand {
    ExitCode execute(Session session);
}
