package dev.codeloop.shared.base.process;

import java.io.File;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A process above this one. Its start tells it from a later one with the same id. */
public record Ancestor(long pid, Instant started) {
    /** They only pass a command on. */
    private static final Pattern GO_BETWEEN = Pattern.compile(
            "(?i)(sh|bash|dash|zsh|fish|ksh|ash|busybox|cmd|powershell|pwsh|env|timeout|setsid|nice|sudo|bwrap)(\\.exe)?");

    /** The nearest first. */
    public static List<Ancestor> all() {
        return handles().flatMap(handle -> of(handle).stream()).toList();
    }

    /** The nearest that is no shell: for a hook, the agent's host. */
    public static Optional<Ancestor> caller() {
        return handles()
                .filter(handle -> handle.info()
                        .command()
                        .filter(command ->
                                GO_BETWEEN.matcher(new File(command).getName()).matches())
                        .isEmpty())
                .findFirst()
                .flatMap(Ancestor::of);
    }

    public boolean isAlive() {
        return ProcessHandle.of(pid)
                .flatMap(Ancestor::of)
                .filter(this::isSameAs)
                .isPresent();
    }

    /** Linux reckons a start from the time of boot, which moves when the clock is corrected. */
    public boolean isSameAs(Ancestor other) {
        return pid == other.pid
                && Duration.between(started, other.started).abs().toSeconds() < 60;
    }

    private static Stream<ProcessHandle> handles() {
        return Stream.iterate(
                        ProcessHandle.current().parent(),
                        Optional::isPresent,
                        handle -> handle.flatMap(ProcessHandle::parent))
                .flatMap(Optional::stream)
                .limit(64);
    }

    private static Optional<Ancestor> of(ProcessHandle handle) {
        return handle.info().startInstant().map(started -> new Ancestor(handle.pid(), started));
    }
}
