package dev.codeloop.shared.hosts.agent;

import dev.codeloop.shared.base.process.Environment;
import dev.codeloop.shared.base.text.PathNames;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * How the hosts' files name CodeLoop.
 *
 * @param program the bare name, which works on every machine that has it on {@code PATH}; else this installation's path
 */
public record Launcher(String program, boolean onPath) {
    private static final String NAME = "codeloop";
    private static final Pattern INSTALLED = Pattern.compile("(/|[A-Za-z]:[/\\\\])(.*[/\\\\])?codeloop(\\.cmd)?");

    public static Launcher find(Environment environment) {
        if (environment.find(NAME).isPresent()) return new Launcher(NAME, true);
        return new Launcher(
                ownJar().flatMap(Launcher::startedBy)
                        .map(PathNames::withSlashes)
                        .orElse(NAME),
                false);
    }

    private static Optional<Path> ownJar() {
        try {
            return Optional.of(Path.of(Launcher.class
                    .getProtectionDomain()
                    .getCodeSource()
                    .getLocation()
                    .toURI()));
        } catch (java.net.URISyntaxException e) {
            return Optional.empty();
        }
    }

    /** A checkout's builds come and go, so its own script is named in place of theirs. */
    static Optional<Path> startedBy(Path jar) {
        var distribution = jar.resolve("../..").normalize();
        var script = distribution.resolve("bin").resolve(Environment.WINDOWS ? NAME + ".cmd" : NAME);
        var builds = distribution.resolve("..").normalize();
        return Optional.of(builds.endsWith(".dist") && !Environment.WINDOWS ? builds.resolveSibling(NAME) : script)
                .filter(Files::isRegularFile);
    }

    /** Whether an entry is as {@code init} writes it, and not a wrapper or a variable of its owner's. */
    private static boolean isPlain(String named) {
        return named.equals(NAME) || INSTALLED.matcher(named).matches();
    }

    boolean supersedes(String named) {
        return isPlain(named) && !named.equals(program);
    }

    static boolean isMissing(String named, Environment environment) {
        return isPlain(named)
                && (named.equals(NAME) ? environment.find(NAME).isEmpty() : !new File(named).canExecute());
    }

    /** What the person must know if the bare name could not be used. */
    public Optional<String> caveat() {
        if (onPath) return Optional.empty();
        if (program.equals(NAME))
            return Optional.of("codeloop is not on PATH, so no host can start it yet. Put it there.");
        return Optional.of(
                "codeloop is not on PATH, so the files name %s, which works on this machine only. Before you commit them, put codeloop on PATH and run init again."
                        .formatted(program));
    }
}
