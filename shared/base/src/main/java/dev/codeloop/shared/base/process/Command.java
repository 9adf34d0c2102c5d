package dev.codeloop.shared.base.process;

import dev.codeloop.shared.base.text.ShellWords;
import java.nio.file.Path;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A program to start. No shell reads the arguments unless the program is one.
 *
 * @param words the program, looked up on {@code PATH} unless it holds a slash, and its arguments
 * @param variables set on top of the inherited environment
 */
public record Command(
        List<String> words,
        Path directory,
        Map<String, String> variables,
        @Nullable Confinement confinement) {
    private static final List<String> SHELL =
            Environment.WINDOWS ? List.of("cmd.exe", "/d", "/s", "/c") : List.of("/bin/sh", "-c");

    public Command {
        words = List.copyOf(words);
        variables = Collections.unmodifiableMap(new TreeMap<>(variables));
    }

    public Command(List<String> words, Path directory, Map<String, String> variables) {
        this(words, directory, variables, null);
    }

    public static Command of(Path directory, String... words) {
        return of(directory, List.of(words));
    }

    public static Command of(Path directory, List<String> words) {
        return new Command(words, directory, Map.of());
    }

    /** A command line that the project's owner wrote, for the platform's shell. */
    public static Command shell(Path directory, String line) {
        return of(directory, SHELL).plus(line);
    }

    public Command plus(String... arguments) {
        return plus(List.of(arguments));
    }

    public Command plus(List<String> arguments) {
        return new Command(
                Stream.concat(words.stream(), arguments.stream()).toList(), directory, variables, confinement);
    }

    public Command with(String name, String value) {
        var all = new HashMap<>(variables);
        all.put(name, value);
        return new Command(words, directory, all, confinement);
    }

    public Command confinedBy(Confinement bounds) {
        return new Command(words, directory, variables, bounds);
    }

    /** The line given to {@link #shell}, if this is such a command. */
    public Optional<String> shellLine() {
        boolean viaShell = words.size() == SHELL.size() + 1
                && words.subList(0, SHELL.size()).equals(SHELL);
        return viaShell ? Optional.of(words.get(SHELL.size())) : Optional.empty();
    }

    /** The command line as a person would type it, without the variables. */
    public String display() {
        // One of CodeLoop's own JVMs, recognised by its main class. Its class path would fill the screen.
        int classPath = words.indexOf("-cp");
        if (classPath > 0
                && classPath + 2 < words.size()
                && words.get(classPath + 2).startsWith("dev.codeloop.shared.")) return "(built in)";
        return shellLine().orElseGet(() -> ShellWords.join(words));
    }
}
