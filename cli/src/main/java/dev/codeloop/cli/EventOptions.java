package dev.codeloop.cli;

import dev.codeloop.shared.base.option.Flag;

/** The option of a command that reports its progress. */
record EventOptions(
        @Flag(help = "Print an event a line as JSON, and the result last.")
        boolean jsonl) {}
