package dev.codeloop.shared.engine.plugin;

import dev.codeloop.shared.base.process.Command;
import dev.codeloop.shared.base.process.Confinement;
import dev.codeloop.shared.base.process.Environment;
import dev.codeloop.shared.base.process.ProcessRunner;
import dev.codeloop.shared.base.text.PathNames;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Finds a working sandbox by trying each one. A sandbox can be installed and still be forbidden, as in many containers.
 */
final class Sandboxes {
    /** A plugin may read these folders but not write them: they hold evidence, and commands that other programs run. */
    private static final List<String> PROTECTED = List.of("artifacts/runs", ".codeloop", ".git");

    private static final String SANDBOX_EXEC = "/usr/bin/sandbox-exec";

    private final Path root;
    private final Confinement.Sandbox sandbox;
    private final String program;

    Sandboxes(Path root, Confinement.Sandbox sandbox, String program) {
        this.root = root;
        this.sandbox = sandbox;
        this.program = program;
    }

    static Sandboxes find(Path root, Environment environment, ProcessRunner processes) {
        return Stream.concat(
                        environment
                                .find("bwrap")
                                .map(bwrap -> new Sandboxes(root, Confinement.Sandbox.BUBBLEWRAP, bwrap.toString()))
                                .stream(),
                        Stream.of(new Sandboxes(root, Confinement.Sandbox.SANDBOX_EXEC, SANDBOX_EXEC)))
                .filter(candidate -> processes
                        .capture(Command.of(root, candidate.launcher(root, false))
                                .plus("/bin/sh", "-c", ":"))
                        .exit()
                        .succeeded())
                .findFirst()
                .orElse(new Sandboxes(root, Confinement.Sandbox.NONE, ""));
    }

    boolean available() {
        return sandbox != Confinement.Sandbox.NONE;
    }

    Confinement confine(Set<String> variables, Path scratch, boolean network) {
        return new Confinement(
                variables,
                launcher(scratch, network),
                new Confinement.Isolation(sandbox, available(), available() && !network));
    }

    private List<String> launcher(Path scratch, boolean network) {
        return switch (sandbox) {
            case BUBBLEWRAP -> bubblewrap(scratch, network);
            case SANDBOX_EXEC -> sandboxExec(scratch, network);
            case NONE -> List.of();
        };
    }

    private List<String> bubblewrap(Path scratch, boolean network) {
        // A separate process namespace keeps the plugin from reading other processes' environment variables.
        var words = new ArrayList<>(
                List.of(program, "--die-with-parent", "--unshare-pid", "--unshare-ipc", "--cap-drop", "ALL"));
        if (!network) words.add("--unshare-net");
        words.addAll(List.of("--ro-bind", "/", "/", "--dev", "/dev", "--proc", "/proc"));
        mount(words, "--bind", scratch);
        mount(words, "--bind", root);
        // Mount artifacts/ so that it cannot be renamed, which would move the stored runs out of their read-only mount.
        mount(words, "--bind-try", root.resolve("artifacts"));
        PROTECTED.forEach(path -> mount(words, "--ro-bind-try", root.resolve(path)));
        words.add("--");
        return words;
    }

    private static void mount(List<String> words, String option, Path path) {
        var real = PathNames.real(path).toString();
        words.addAll(List.of(option, real, real));
    }

    /** Paths are parameters, so that no character in one is read as part of the profile. The last rule that matches wins. */
    private List<String> sandboxExec(Path scratch, boolean network) {
        var words = new ArrayList<>(List.of(
                program,
                "-D",
                "ROOT=" + root,
                "-D",
                "SCRATCH=" + scratch,
                "-D",
                "ARTIFACTS=" + root.resolve("artifacts")));
        var profile = new StringBuilder("(version 1)(allow default)(deny file-write*)")
                .append(
                        "(allow file-write* (subpath (param \"ROOT\")) (subpath (param \"SCRATCH\")) (subpath \"/dev\"))")
                .append("(deny file-write* (literal (param \"ARTIFACTS\")))");
        for (int index = 0; index < PROTECTED.size(); index++) {
            words.addAll(List.of("-D", "KEPT" + index + "=" + PathNames.real(root.resolve(PROTECTED.get(index)))));
            profile.append("(deny file-write* (subpath (param \"KEPT")
                    .append(index)
                    .append("\")))");
        }
        if (!network) profile.append("(deny network*)");
        words.addAll(List.of("-p", profile.toString()));
        return words;
    }
}
