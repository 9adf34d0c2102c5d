package dev.codeloop.cli;

import dev.codeloop.shared.json.Json;
import dev.codeloop.shared.render.Style;
import dev.codeloop.shared.result.Result;
import picocli.CommandLine.Option;

/** A command that runs the project's checks, and can print its events as it goes. */
abstract class LongCommand extends ProjectCommand {
    @Option(names = "--jsonl", description = "Print an event a line as JSON, and the result last.")
    boolean jsonl;

    @Override
    final String format(Result result, Style style) {
        return jsonl ? Json.compact(result.fitted(Json::compact)) : super.format(result, style);
    }
}
