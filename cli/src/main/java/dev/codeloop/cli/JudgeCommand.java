package dev.codeloop.cli;

import static dev.codeloop.cli.CliCommand.command;

import dev.codeloop.evals.judge.ChatJudge;
import dev.codeloop.shared.base.json.Json;
import dev.codeloop.shared.base.option.Flag;
import dev.codeloop.shared.base.problem.ExitCode;
import dev.codeloop.shared.base.problem.Problem;
import dev.codeloop.shared.base.text.TextFiles;
import java.io.IOException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** {@code codeloop eval judge}. */
final class JudgeCommand {
    /** {@code project} and {@code json} are accepted because every command takes them, and ignored. */
    record Options(
            @Flag(label = "NAME", help = "The model to ask. Its key is read from OPENAI_API_KEY.")
            String model,

            @Flag(help = "The API's address, up to and including /v1. Default: OPENAI_BASE_URL.") @Nullable
            String url,

            @Flag(label = "NUMBER", help = "The sampling temperature. Default: the model's own.") @Nullable
            Double temperature,

            @Flag(hidden = true) @Nullable String project,
            @Flag(hidden = true) boolean json) {}

    private JudgeCommand() {}

    static CliCommand create() {
        return command("judge", "Answer a suite's question on stdin with a model behind an OpenAI-compatible API.")
                .takes(Options.class)
                .runs(parsed -> run(parsed.options(Options.class), parsed.process()));
    }

    private static ExitCode run(Options options, ProcessContext process) {
        try {
            var question = TextFiles.decode(process.in().readNBytes(TextFiles.WHOLE_FILE_LIMIT));
            process.out()
                    .println(Json.compact(ChatJudge.ask(
                            question,
                            options.url(),
                            options.model(),
                            options.temperature(),
                            process.environment(),
                            process.cancellation())));
            return ExitCode.OK;
        } catch (IOException e) {
            throw Problem.io("read", Path.of("stdin"), e);
        }
    }
}
