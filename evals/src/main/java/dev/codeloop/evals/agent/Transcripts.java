package dev.codeloop.evals.agent;

import dev.codeloop.shared.base.json.Json;
import dev.codeloop.shared.base.problem.Problem;
import dev.codeloop.shared.base.text.TextFiles;
import java.io.BufferedReader;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import tools.jackson.databind.JsonNode;

/** Parses an agent's output, in any of the known dialects. */
public final class Transcripts {
    private static final List<Dialect> DIALECTS = List.of(new SimpleDialect(), new CodexDialect(), new ClaudeDialect());
    private static final Pattern GAP = Pattern.compile("\\[codeloop: \\d+ bytes left out]");

    private Transcripts() {}

    /** Parses an agent's stdout. A line that is not an event counts as plain output. */
    static Transcript ofOutput(Path log, Path workspace) {
        var prefix = workspace + File.separator;
        var builder = new TranscriptBuilder(text -> text.replace(prefix, "").replace(workspace.toString(), "."));
        forEachLine(log, (line, number) -> {
            if (GAP.matcher(line).matches()) builder.lostEvents();
            if (!isEvent(line, builder)) builder.printed(line);
        });
        return builder.transcript();
    }

    /** @throws Problem if a line is not an event, since a misspelt call would otherwise go unnoticed */
    public static Transcript ofTrajectory(Path file, String shown) {
        var builder = new TranscriptBuilder(UnaryOperator.identity());
        var empty = builder.transcript();
        forEachLine(file, (line, number) -> {
            if (!line.isBlank()
                    && !isEvent(line, builder)
                    && !TranscriptBuilder.text(parsed(line).path("type")).matches("error|user|system"))
                throw notATrajectory(shown + ":" + number + ": this line is no event of a trajectory");
        });
        if (builder.transcript().equals(empty)) throw notATrajectory(shown + " holds no event");
        return builder.transcript();
    }

    private static Problem notATrajectory(String message) {
        return new Problem(
                Problem.Code.BAD_CONFIG,
                message,
                "write one JSON object a line, such as {\"type\": \"tool_call\", \"name\": \"Read\"}, or copy an attempt's trajectory.jsonl");
    }

    private static boolean isEvent(String line, TranscriptBuilder builder) {
        var json = parsed(line);
        boolean known = false;
        for (var event : json.isArray() ? json : List.of(json))
            known |= DIALECTS.stream()
                    .anyMatch(dialect -> dialect.read(TranscriptBuilder.text(event.path("type")), event, builder));
        return known;
    }

    private static JsonNode parsed(String line) {
        var text = line.strip();
        return text.startsWith("{") || text.startsWith("[")
                ? Json.treeOrMissing(text)
                : Json.mapper().missingNode();
    }

    /** Lines are not truncated, since one event may contain a whole file. The cap on logs bounds the memory. */
    private static void forEachLine(Path file, java.util.function.ObjIntConsumer<String> action) {
        try (var reader = new BufferedReader(TextFiles.open(file))) {
            int number = 0;
            for (var line = reader.readLine(); line != null; line = reader.readLine()) action.accept(line, ++number);
        } catch (IOException e) {
            throw Problem.io("read", file, e);
        }
    }
}
