package dev.codeloop.cli;

import dev.codeloop.shared.base.json.Json;
import dev.codeloop.shared.evidence.view.Result;
import dev.codeloop.shared.evidence.view.Style;
import picocli.CommandLine.Mixin;

/** A command that runs the project's checks, and can print its events as it goes. */
abstract class LongCommand extends ProjectCommand {
    @Mixin
    EventOption events = new EventOption();

    Progress progress(Session session) {
        return Progress.forSession(session, events.jsonl);
    }

    @Override
    String format(Result result, Style style) {
        return events.jsonl ? Json.compact(result.fitted(Json::compact)) : super.format(result, style);
    }
}
