package dev.codeloop.cli;

import dev.codeloop.shared.base.option.Flag;
import org.jspecify.annotations.Nullable;

/** The options of every command that works on a project. */
record ProjectOptions(
        @Flag(label = "DIR", help = "The project's root. Default: found from the current directory.") @Nullable
        String project,

        @Flag(help = "Print one JSON document on stdout, and all else on stderr.")
        boolean json) {}
