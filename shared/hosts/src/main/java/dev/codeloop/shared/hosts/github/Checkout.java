package dev.codeloop.shared.hosts.github;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.codeloop.shared.base.problem.Problem;
import dev.codeloop.shared.base.process.Cancellation;
import dev.codeloop.shared.base.process.Command;
import dev.codeloop.shared.base.process.Exit;
import dev.codeloop.shared.base.process.ProcessRunner;
import dev.codeloop.shared.base.text.Texts;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Base64;
import java.util.List;
import java.util.Optional;

/** The job's clone, which is one commit deep unless the workflow asked for more. */
record Checkout(ActionsJob job, Path root, Cancellation cancellation) {
    private static final Duration GIT_TIMEOUT = Duration.ofMinutes(10);

    /** The output of a git command; empty if it fails. */
    Optional<String> query(String... arguments) {
        return outputOf(Command.of(root, "git").plus(arguments));
    }

    private Optional<String> outputOf(Command command) {
        var out = new ByteArrayOutputStream();
        return run(command, out, new ByteArrayOutputStream()).succeeded()
                ? Optional.of(out.toString(UTF_8).strip())
                : Optional.empty();
    }

    Optional<String> commit(String revision) {
        return query("rev-parse", "--verify", "--quiet", revision + "^{commit}");
    }

    /** Reads the raw commit, because in a shallow clone other commands report that it has no parents. */
    List<String> parents(String commit) {
        return query("cat-file", "commit", commit)
                .orElse("")
                .lines()
                .takeWhile(line -> !line.isEmpty())
                .filter(line -> line.startsWith("parent "))
                .map(line -> line.substring("parent ".length()))
                .toList();
    }

    boolean isShallow() {
        return query("rev-parse", "--is-shallow-repository").equals(Optional.of("true"));
    }

    /** Whether actions/checkout has left its token where any program in the folder can read it. */
    boolean keepsToken() {
        return query("config", "--get", headerKey())
                .filter(header -> !header.isEmpty())
                .isPresent();
    }

    /**
     * @param depth ignored in a full clone, which it would make shallow
     * @throws Problem if it fails
     */
    void fetch(int depth, String... wanted) {
        var output = new ByteArrayOutputStream();
        var command = Command.of(root, "git", "fetch", "--quiet", "--no-tags", "--no-recurse-submodules")
                .plus(isShallow() ? List.of("--depth=" + depth) : List.of())
                .plus("origin")
                .plus(wanted);
        if (!run(withToken(command), output, output).succeeded())
            throw new Problem(
                    Problem.Code.REMOTE_ERROR,
                    "could not fetch the base: "
                            + Texts.clip(Texts.firstLine(Texts.plain(output.toString(UTF_8))), 300),
                    "give the token `contents: read`, or check out with `fetch-depth: 0`");
    }

    /** Like {@link #query}, for a command that may have to fetch objects, as in a partial clone. */
    Optional<String> queryWithToken(String... arguments) {
        return outputOf(withToken(Command.of(root, "git").plus(arguments)));
    }

    Checkout submodule(String path) {
        return new Checkout(job, root.resolve(path), cancellation);
    }

    /** Passes the token in this one process's environment, so that it is in no file or command line. */
    private Command withToken(Command command) {
        var quiet = command.with("GIT_TERMINAL_PROMPT", "0");
        return job.token()
                .map(token -> Base64.getEncoder().encodeToString(("x-access-token:" + token).getBytes(UTF_8)))
                // The empty value clears a header that the checkout stored. GitHub rejects a request with two.
                .map(basic -> withHeader(withHeader(quiet, ""), "Authorization: Basic " + basic))
                .orElse(quiet);
    }

    private Command withHeader(Command command, String header) {
        int index = job.environment()
                .with(command.variables())
                .get("GIT_CONFIG_COUNT")
                .filter(count -> count.matches("\\d{1,6}"))
                .map(Integer::valueOf)
                .orElse(0);
        return command.with("GIT_CONFIG_KEY_" + index, headerKey())
                .with("GIT_CONFIG_VALUE_" + index, header)
                .with("GIT_CONFIG_COUNT", Integer.toString(index + 1));
    }

    private String headerKey() {
        return "http." + job.server() + "/.extraheader";
    }

    private Exit run(Command command, OutputStream out, OutputStream err) {
        try {
            var exit = new ProcessRunner(Credentials.removedFrom(job.environment()), cancellation)
                    .run(command, GIT_TIMEOUT, out, err);
            if (exit instanceof Exit.NotStarted missing)
                throw new Problem(Problem.Code.BAD_USAGE, missing.reason(), "install git before the checkout");
            return exit;
        } catch (IOException e) {
            throw Problem.io("run git in", root, e);
        }
    }
}
