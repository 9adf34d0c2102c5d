package dev.codeloop.shared.base.process;

import static java.util.stream.Collectors.joining;

import dev.codeloop.shared.base.problem.Problem;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** A second CodeLoop process, which goes on when this one ends. It shares none of our streams, so nobody who reads them waits for it. */
public final class Detached {

    private final Process process;

    private Detached(Process process) {
        this.process = process;
    }

    /**
     * Runs a class's {@code main} on this JVM's Java, options and class path.
     *
     * @param environment as this process got it, with the locale that lets a JVM open any path
     * @param log takes all that it prints; it runs in that file's folder
     */
    public static Detached start(Class<?> main, List<String> arguments, Environment environment, Path log) {
        var words = new ArrayList<String>();
        ProcessTree.SETSID.ifPresent(setsid -> words.add(setsid.toString()));
        words.addAll(words(main));
        words.addAll(arguments);
        var builder = new ProcessBuilder(words)
                .directory(log.toFile().getParentFile())
                .redirectErrorStream(true)
                .redirectOutput(log.toFile());
        environment.applyTo(builder);
        try {
            var process = builder.start();
            process.getOutputStream().close();
            return new Detached(process);
        } catch (IOException e) {
            throw Problem.io("start a process for", log, e);
        }
    }

    /** The command that runs a class's {@code main} on this JVM's Java, options and class path. */
    public static List<String> words(Class<?> main) {
        var words = new ArrayList<>(
                List.of(Path.of(System.getProperty("java.home"), "bin", "java").toString()));
        java.lang.management.ManagementFactory.getRuntimeMXBean().getInputArguments().stream()
                .filter(option -> option.startsWith("-X") || option.startsWith("-D"))
                // A second JVM would write over this one's list.
                .filter(option -> !option.startsWith("-XX:DumpLoadedClassList"))
                .forEach(words::add);
        var classPath = Stream.of(System.getProperty("java.class.path").split(File.pathSeparator))
                .map(entry -> new File(entry).getAbsolutePath());
        words.addAll(List.of("-cp", classPath.collect(joining(File.pathSeparator)), main.getName()));
        return words;
    }

    /** Starts a program of the user's, such as a browser, which is theirs to end. False if it is not there. */
    public static boolean handOver(List<String> words, Environment environment) {
        var program = environment.find(words.get(0));
        if (program.isEmpty()) return false;
        var builder = new ProcessBuilder(Stream.of(
                                ProcessTree.SETSID.stream().map(Path::toString),
                                program.stream().map(Path::toString),
                                words.stream().skip(1))
                        .flatMap(part -> part)
                        .toList())
                .redirectErrorStream(true)
                .redirectOutput(ProcessBuilder.Redirect.DISCARD);
        environment.applyTo(builder);
        try {
            builder.start().getOutputStream().close();
            return true;
        } catch (IOException e) {
            return false;
        }
    }

    public boolean isRunning() {
        return process.isAlive();
    }

    public boolean hasExitedWith(int code) {
        return !process.isAlive() && process.exitValue() == code;
    }
}
