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

/** The installed {@code git}, for the questions that JGit cannot answer rightly. */
record GitProgram(Path workTree, Environment environment) {
    /** Long enough for a partial clone to fetch what it lacks. */
    private static final Duration LIMIT = Duration.ofMinutes(5);

    /** A hook that git runs gets these, and they name the hook's own repository, not the project's. */
    private static final List<String> OF_ANOTHER_REPOSITORY = List.of(
            "GIT_DIR", "GIT_WORK_TREE", "GIT_INDEX_FILE", "GIT_COMMON_DIR", "GIT_OBJECT_DIRECTORY", "GIT_PREFIX");

    /** Git ran, and failed. */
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

    /** Empty where git answers "no" by exiting with 1. */
    Optional<String> textIfAny(String... arguments) throws IOException {
        try {
            return Optional.of(text(arguments).strip());
        } catch (Failed failed) {
            if (failed.code == 1) return Optional.empty();
            throw failed;
        }
    }

    String textGiven(String input, String... arguments) throws IOException {
        try (var scratch = Scratch.create()) {
            var out = new ByteArrayOutputStream();
            run(Files.writeString(scratch.path().resolve("input"), input), out, arguments);
            return out.toString(UTF_8);
        }
    }

    /** @throws IOException with git's own words, if it fails or is not installed */
    void run(@Nullable Path input, OutputStream out, String... arguments) throws IOException {
        var variables = new HashMap<>(environment.variables());
        OF_ANOTHER_REPOSITORY.forEach(variables::remove);
        var command = Command.of(workTree, "git", "-c", "core.fsmonitor=false", "-c", "gc.auto=0")
                .plus("--no-replace-objects", "--literal-pathspecs")
                .plus(arguments)
                .with("GIT_TERMINAL_PROMPT", "0")
                .with("GIT_OPTIONAL_LOCKS", "0")
                // Where this repository is damaged, git must not answer for one further up.
                .with("GIT_CEILING_DIRECTORIES", workTree.resolveSibling("").toString());
        var errors = new ByteArrayOutputStream();
        var exit = new ProcessRunner(Environment.of(variables), new Cancellation())
                .run(command, input, LIMIT, out, errors);
        if (exit instanceof Exit.NotStarted missing) throw new IOException(missing.reason());
        if (!(exit instanceof Exit.Code code)) throw new IOException("git " + arguments[0] + " did not finish");
        if (code.value() != 0) throw new Failed(code.value(), complaint(errors.toString(UTF_8), arguments[0]));
    }

    private String complaint(String errors, String command) {
        // An indented line goes on from the one before.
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
