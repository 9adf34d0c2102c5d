package dev.codeloop.shared.hosts.agent;

import dev.codeloop.shared.base.process.Environment;
import dev.codeloop.shared.base.text.PathNames;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * The command by which the hosts' files start CodeLoop.
 *
 * @param program the bare name, which works on every machine that has it on {@code PATH}; else this installation's path
 */
public record Launcher(String program, boolean onPath) {
    private static final String NAME = "codeloop";
    private static final Pattern INSTALLED = Pattern.compile("(/|[A-Za-z]:[/\\\\])(.*[/\\\\])?codeloop(\\.cmd)?");

    public static Launcher find(Environment environment) {
        if (environment.find(NAME).isPresent()) return new Launcher(NAME, true);
        return new Launcher(
                ownJar().flatMap(Launcher::scriptFor)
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

    /**
     * The script that starts this jar. In a source checkout that is the checkout's own script, since its builds under
     * {@code .dist} get deleted.
     */
    static Optional<Path> scriptFor(Path jar) {
        var distribution = jar.resolve("../..").normalize();
        var script = distribution.resolve("bin").resolve(Environment.WINDOWS ? NAME + ".cmd" : NAME);
        var builds = distribution.resolve("..").normalize();
        return Optional.of(builds.endsWith(".dist") && !Environment.WINDOWS ? builds.resolveSibling(NAME) : script)
                .filter(Files::isRegularFile);
    }

    /** Whether the command is one that {@code init} writes, and not the user's own wrapper or variable. */
    private static boolean isWrittenByInit(String named) {
        return named.equals(NAME) || INSTALLED.matcher(named).matches();
    }

    boolean shouldReplace(String named) {
        return isWrittenByInit(named) && !named.equals(program);
    }

    static boolean isMissing(String named, Environment environment) {
        return isWrittenByInit(named)
                && (named.equals(NAME) ? environment.find(NAME).isEmpty() : !new File(named).canExecute());
    }

    /** A warning for the user if {@code codeloop} is not on {@code PATH}. */
    public Optional<String> caveat() {
        if (onPath) return Optional.empty();
        if (program.equals(NAME))
            return Optional.of("codeloop is not on PATH, so no host can start it yet. Put it there.");
        return Optional.of(
                "codeloop is not on PATH, so the files name %s, which works on this machine only. Before you commit them, put codeloop on PATH and run init again."
                        .formatted(program));
    }
}
