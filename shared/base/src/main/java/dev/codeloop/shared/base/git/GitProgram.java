package dev.codeloop.shared.base.git;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.codeloop.shared.base.process.Cancellation;
import dev.codeloop.shared.base.process.Command;
import dev.codeloop.shared.base.process.Environment;
import dev.codeloop.shared.base.process.Exit;
import dev.codeloop.shared.base.process.ProcessRunner;
import dev.codeloop.shared.base.process.Redactor;
import dev.codeloop.shared.base.process.Scratch;
import dev.codeloop.shared.base.text.Texts;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Runs the installed {@code git}, for the queries that JGit cannot answer correctly. */
record GitProgram(Path workTree, Environment environment) {
    /** Long enough for a partial clone to fetch what it lacks. */
    private static final Duration TIMEOUT = Duration.ofMinutes(5);

    /** Git sets these variables for a hook. They point to the hook's repository, which may not be the project's. */
    private static final List<String> HOOK_VARIABLES = List.of(
            "GIT_DIR", "GIT_WORK_TREE", "GIT_INDEX_FILE", "GIT_COMMON_DIR", "GIT_OBJECT_DIRECTORY", "GIT_PREFIX");

    /** Git started, but exited with an error code. */
    static final class Failed extends IOException {
        private final int code;

        private Failed(int code, String message) {
            super(message);
            this.code = code;
        }
    }

    String text(String... arguments) throws IOException {
        var out = new ByteArrayOutputStream();
        run(null, out, arguments);
        return out.toString(UTF_8);
    }

    /** The stripped output, or empty if git exits with 1, which means "not found". */
    Optional<String> textIfAny(String... arguments) throws IOException {
        try {
            return Optional.of(text(arguments).strip());
        } catch (Failed failed) {
            if (failed.code == 1) return Optional.empty();
            throw failed;
        }
    }

    String textWithInput(String input, String... arguments) throws IOException {
        try (var scratch = Scratch.create()) {
            var out = new ByteArrayOutputStream();
            run(Files.writeString(scratch.path().resolve("input"), input), out, arguments);
            return out.toString(UTF_8);
        }
    }

    /** @throws IOException if git is not installed, or fails; the message then quotes git's error */
    void run(@Nullable Path input, OutputStream out, String... arguments) throws IOException {
        var variables = new HashMap<>(environment.variables());
        HOOK_VARIABLES.forEach(variables::remove);
        var command = Command.of(workTree, "git", "-c", "core.fsmonitor=false", "-c", "gc.auto=0")
                .plus("--no-replace-objects", "--literal-pathspecs")
                .plus(arguments)
                .with("GIT_TERMINAL_PROMPT", "0")
                .with("GIT_OPTIONAL_LOCKS", "0")
                // If this repository is damaged, git must not fall back to one in a parent folder.
                .with("GIT_CEILING_DIRECTORIES", workTree.resolveSibling("").toString());
        var errors = new ByteArrayOutputStream();
        var exit = new ProcessRunner(Environment.of(variables), new Cancellation())
                .run(command, input, TIMEOUT, out, errors);
        if (exit instanceof Exit.NotStarted missing) throw new IOException(missing.reason());
        if (!(exit instanceof Exit.Code code)) throw new IOException("git " + arguments[0] + " did not finish");
        if (code.value() != 0) throw new Failed(code.value(), errorMessage(errors.toString(UTF_8), arguments[0]));
    }

    private String errorMessage(String errors, String command) {
        // An indented line continues the line before it.
        var lines = Texts.plain(Redactor.of(environment).redact(errors))
                .replaceAll("\\R[ \t]+", " ")
                .lines()
                .toList();
        return Stream.concat(lines.stream().filter(line -> line.startsWith("fatal: ")), lines.stream())
                .findFirst()
                .map(line -> "git says \"" + Texts.clip(line.replaceFirst("^(fatal|error): ", ""), 200) + "\"")
                .orElse("git " + command + " failed");
    }
}
