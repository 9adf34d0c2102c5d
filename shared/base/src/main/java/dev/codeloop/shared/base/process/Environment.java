package dev.codeloop.shared.base.process;

import java.io.File;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;

/** The variables that a check inherits, and the programs that its {@code PATH} leads to. */
public final class Environment {
    public static final boolean WINDOWS = File.separatorChar == '\\';
    public static final boolean MAC = System.getProperty("os.name").startsWith("Mac");

    /** Where the launcher keeps the caller's {@code LC_ALL} when it had to give the JVM a UTF-8 one. */
    private static final String CALLER_LOCALE = "CODELOOP_CALLER_LC_ALL";

    private static final String JAVA_OPTIONS = "_JAVA_OPTIONS";

    /** Where the launcher keeps the caller's {@code _JAVA_OPTIONS} when they set a charset. */
    private static final String CALLER_JAVA_OPTIONS = "CODELOOP_CALLER_JAVA_OPTIONS";

    private final SortedMap<String, String> variables =
            new TreeMap<>(WINDOWS ? String.CASE_INSENSITIVE_ORDER : Comparator.<String>naturalOrder());

    private Environment(Map<String, String> variables) {
        this.variables.putAll(variables);
    }

    public static Environment of(Map<String, String> variables) {
        return new Environment(variables);
    }

    public static Environment system() {
        return new Environment(System.getenv());
    }

    public Map<String, String> variables() {
        return Collections.unmodifiableMap(variables);
    }

    /** Absent when unset or empty. */
    public Optional<String> get(String name) {
        return Optional.ofNullable(variables.get(name)).filter(value -> !value.isEmpty());
    }

    public boolean inCi() {
        return get("CI").filter(value -> !value.matches("(?i)false|0")).isPresent();
    }

    public Environment with(Map<String, String> more) {
        var copy = new Environment(variables);
        copy.variables.putAll(more);
        return copy;
    }

    public Environment without(String name) {
        var copy = new Environment(variables);
        copy.variables.remove(name);
        return copy;
    }

    /**
     * Restores the caller's JVM options and locale, which the launcher may have changed. The UTF-8 locale stays if the
     * project's path is not ASCII, since tools could not open that path otherwise.
     */
    public Environment forProject(Path root) {
        var javaOptions = variables.get(CALLER_JAVA_OPTIONS);
        if (javaOptions != null)
            return without(CALLER_JAVA_OPTIONS)
                    .with(Map.of(JAVA_OPTIONS, javaOptions))
                    .forProject(root);
        var callers = variables.get(CALLER_LOCALE);
        if (callers == null) return this;
        var own = without(CALLER_LOCALE);
        if (!StandardCharsets.US_ASCII.newEncoder().canEncode(root.toString())) return own;
        return callers.isEmpty() ? own.without("LC_ALL") : own.with(Map.of("LC_ALL", callers));
    }

    /** The variables that keep a JVM of our own on UTF-8, as the launcher sets them. {@link #forProject} undoes them. */
    public Map<String, String> forOwnJvm() {
        return get(JAVA_OPTIONS)
                .filter(options -> options.contains(".encoding="))
                .map(options -> Map.of(CALLER_JAVA_OPTIONS, options, JAVA_OPTIONS, options + " -Dfile.encoding=UTF-8"))
                .orElse(Map.of());
    }

    /** The value for {@code PATH} that searches {@code directory} first. */
    public String pathStartingWith(Path directory) {
        return directory + get("PATH").map(path -> File.pathSeparator + path).orElse("");
    }

    /** Looks a program up on {@code PATH}. Relative entries are skipped. */
    public Optional<Path> find(String program) {
        for (var entry : get("PATH").orElse("").split(File.pathSeparator)) {
            try {
                var directory = Path.of(entry.replace("\"", ""));
                var found = directory.isAbsolute() ? executable(directory.resolve(program)) : Optional.<Path>empty();
                if (found.isPresent()) return found;
            } catch (InvalidPathException e) {
                // Skip the invalid entry, and search the rest of the PATH.
            }
        }
        return Optional.empty();
    }

    /** The file if it can be run; on Windows, with the first extension of {@code PATHEXT} that exists. */
    public Optional<Path> executable(Path file) {
        if (!WINDOWS)
            return Files.isRegularFile(file) && Files.isExecutable(file) ? Optional.of(file) : Optional.empty();
        var extensions = List.of(get("PATHEXT")
                .orElse(".COM;.EXE;.BAT;.CMD")
                .toLowerCase(Locale.ROOT)
                .split(";"));
        boolean complete = extensions.stream().anyMatch(file.toString().toLowerCase(Locale.ROOT)::endsWith);
        return (complete ? Stream.of(file) : extensions.stream().map(extension -> Path.of(file + extension)))
                .filter(Files::isRegularFile)
                .findFirst();
    }

    /** Untouched variables are left in place, so that values which are not valid text keep their bytes. */
    void applyTo(ProcessBuilder builder) {
        builder.environment().keySet().retainAll(variables.keySet());
        variables.forEach((key, value) -> {
            if (!value.equals(System.getenv(key))) builder.environment().put(key, value);
        });
    }
}
