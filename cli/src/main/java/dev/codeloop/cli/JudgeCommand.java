package dev.codeloop.cli;

import dev.codeloop.evals.judge.ChatJudge;
import dev.codeloop.shared.base.json.Json;
import dev.codeloop.shared.base.problem.ExitCode;
import dev.codeloop.shared.base.problem.Problem;
import dev.codeloop.shared.base.text.TextFiles;
import java.io.IOException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code codeloop eval judge}. */
@Command(
        name = "judge",
        description = "Answer a suite's question on stdin with a model behind an OpenAI-compatible API.")
final class JudgeCommand implements Subcommand {
    @Option(
            names = "--model",
            required = true,
            paramLabel = "NAME",
            description = "The model to ask. Its key is read from OPENAI_API_KEY.")
    String model = "";

    @Option(
            names = "--url",
            paramLabel = "URL",
            description = "The API's address, up to and including /v1. Default: OPENAI_BASE_URL.")
    @Nullable
    String url;

    @Option(
            names = "--temperature",
            paramLabel = "NUMBER",
            description = "The sampling temperature. Default: the model's own.")
    @Nullable
    Double temperature;

    /** Every command takes it, and this one has no use for it. */
    @Option(names = "--project", hidden = true)
    @Nullable
    String project;

    /** Every command takes it, and this one prints nothing but JSON anyway. */
    @Option(names = "--json", hidden = true)
    boolean json;

    @Override
    public ExitCode execute(Session session) {
        try {
            var question = TextFiles.decode(session.in().readNBytes(TextFiles.WHOLE_FILE_LIMIT));
            session.out()
                    .println(Json.compact(ChatJudge.ask(
                            question, url, model, temperature, session.environment(), session.cancellation())));
            return ExitCode.OK;
        } catch (IOException e) {
            throw Problem.io("read", Path.of("stdin"), e);
        }
    }
}
