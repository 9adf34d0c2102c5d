package dev.codeloop.cli;

import dev.codeloop.evals.judge.ChatJudge;
import dev.codeloop.shared.json.Json;
import dev.codeloop.shared.problem.ExitCode;
import dev.codeloop.shared.problem.Problem;
import dev.codeloop.shared.text.TextFiles;
import java.io.IOException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code codeloop eval judge}. */
@Command(
        name = "judge",
        description =
                "A suite's judge: answer the question on stdin with a model behind an OpenAI-compatible endpoint.")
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

    @Option(names = "--temperature", paramLabel = "T", description = "Default: the model's own.")
    @Nullable
    Double temperature;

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
