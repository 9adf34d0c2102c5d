package dev.codeloop.shared.base.process;

import java.io.File;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A parent of this process, at any level. The start time distinguishes it from a later process with the same id. */
public record Ancestor(long pid, Instant started) {
    /** Shells and other programs that only start another command. */
    private static final Pattern WRAPPER = Pattern.compile(
            "(?i)(sh|bash|dash|zsh|fish|ksh|ash|busybox|cmd|powershell|pwsh|env|timeout|setsid|nice|sudo|bwrap)(\\.exe)?");

    /** Every ancestor, the nearest first. */
    public static List<Ancestor> all() {
        return handles().flatMap(handle -> of(handle).stream()).toList();
    }

    /** The nearest ancestor that is not a shell or wrapper. For a hook, that is the agent's host. */
    public static Optional<Ancestor> caller() {
        return handles()
                .filter(handle -> handle.info()
                        .command()
                        .filter(command ->
                                WRAPPER.matcher(new File(command).getName()).matches())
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

    /** Allows a minute's difference: Linux computes start times from the boot time, which shifts with the clock. */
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
