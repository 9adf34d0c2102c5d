package dev.codeloop.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** A project in a temporary folder, written file by file. */
public final class TestProject {
    private final Path root;

    private TestProject(Path root) {
        this.root = root;
    }

    public static TestProject at(Path directory) {
        try {
            return new TestProject(Files.createDirectories(directory).toRealPath());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public Path root() {
        return root;
    }

    public TestProject write(String path, String text) {
        return write(path, text.getBytes(UTF_8));
    }

    public TestProject write(String path, byte[] bytes) {
        return change(path, file -> Files.write(file, bytes));
    }

    /** Writes a POSIX shell script and makes it executable. */
    public TestProject script(String path, String body) {
        Tools.require("sh");
        return write(path, "#!/bin/sh\n" + body + "\n")
                .change(path, file -> file.toFile().setExecutable(true));
    }

    /** Copies a folder's files in, such as an example of the repository's. */
    public TestProject copy(Path folder) {
        try (var files = Files.walk(folder)) {
            files.filter(Files::isRegularFile)
                    .map(folder::relativize)
                    .filter(path -> !path.startsWith("artifacts") && !path.startsWith("target"))
                    .forEach(path -> change(path.toString(), target -> Files.copy(folder.resolve(path), target)));
            return this;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public TestProject config(String json) {
        return write(".codeloop/config.json", json);
    }

    public TestProject replace(String path, String old, String replacement) {
        var text = read(path);
        if (!text.contains(old)) throw new IllegalArgumentException(path + " does not contain " + old);
        return write(path, text.replace(old, replacement));
    }

    public TestProject link(String path, Path target) {
        return change(path, file -> Files.createSymbolicLink(file, target));
    }

    public TestProject delete(String path) {
        return change(path, Files::delete);
    }

    public boolean has(String path) {
        return Files.exists(root.resolve(path));
    }

    public String read(String path) {
        try {
            return Files.readString(root.resolve(path));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Commits everything, making a repository first if there is none. */
    public TestProject commit() {
        if (!has(".git")) git("init", "-q", "-b", "main");
        git("add", "-A");
        git("commit", "-q", "--allow-empty", "-m", "change");
        return this;
    }

    public String git(String... arguments) {
        return gitFrom("git", arguments);
    }

    /** @param program the name or the path of a git */
    public String gitFrom(String program, String... arguments) {
        var settings = Stream.of(
                "user.name=test",
                "user.email=test@example.invalid",
                "commit.gpgsign=false",
                "protocol.file.allow=always",
                "gc.auto=0");
        return run(Stream.of(
                        Stream.of(program), settings.flatMap(setting -> Stream.of("-c", setting)), Stream.of(arguments))
                .flatMap(words -> words)
                .toArray(String[]::new));
    }

    /** Runs a set-up command, which must succeed, and returns what it printed. */
    public String run(String... words) {
        var command = new ArrayList<>(List.of(words));
        if (!words[0].contains(File.separator))
            command.set(0, Tools.program(words[0]).toString());
        var builder = new ProcessBuilder(command).directory(root.toFile()).redirectErrorStream(true);
        builder.environment().clear();
        builder.environment().putAll(Tools.environment());
        try {
            var process = builder.start();
            process.getOutputStream().close();
            var output = new String(process.getInputStream().readAllBytes(), UTF_8);
            if (process.onExit().join().exitValue() != 0)
                throw new IllegalStateException(command + " failed:\n" + output);
            return output.strip();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private interface FileChange {
        void apply(Path file) throws IOException;
    }

    private TestProject change(String path, FileChange change) {
        try {
            var file = root.resolve(path);
            Files.createDirectories(file.getParent());
            change.apply(file);
            return this;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
