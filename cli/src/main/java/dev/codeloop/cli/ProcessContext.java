package dev.codeloop.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.codeloop.shared.base.process.Cancellation;
import dev.codeloop.shared.base.process.Environment;
import java.io.BufferedOutputStream;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.InputStream;
import java.io.PrintStream;
import java.nio.file.Path;
import java.util.Optional;

/** Everything that a command takes from its process. Tests supply their own. */
record ProcessContext(
        Path workingDirectory,
        Environment environment,
        InputStream in,
        Channel out,
        Channel err,
        Cancellation cancellation) {
    /**
     * An output stream, and whether it is a terminal.
     *
     * @param unfiltered the stream below the {@link InertOutput} filter; the same as {@code stream} if there is no
     *     filter
     */
    record Channel(PrintStream stream, boolean terminal, PrintStream unfiltered) {
        Channel(PrintStream stream, boolean terminal) {
            this(stream, terminal, stream);
        }

        void println(String text) {
            stream.print(text + "\n");
            stream.flush();
        }

        /** Bypasses the filter, so that GitHub's runner does act on this line. */
        void printWorkflowCommand(String line) {
            stream.flush();
            unfiltered.print(line + "\n");
            unfiltered.flush();
        }

        boolean isInert() {
            return !stream.equals(unfiltered);
        }

        private Channel inert() {
            if (isInert()) return this;
            return new Channel(
                    new PrintStream(new InertOutput(new BufferedOutputStream(stream)), true, UTF_8), terminal, stream);
        }
    }

    static ProcessContext ofProcess() {
        return new ProcessContext(
                Path.of("").toAbsolutePath(),
                Environment.system(),
                System.in,
                channel(FileDescriptor.out, "stdout"),
                channel(FileDescriptor.err, "stderr"),
                new Cancellation());
    }

    /** The JVM cannot tell whether a single stream is a terminal, so the launcher passes that as a system property. */
    private static Channel channel(FileDescriptor descriptor, String name) {
        var stream = new PrintStream(new BufferedOutputStream(new FileOutputStream(descriptor)), false, UTF_8);
        return new Channel(stream, Boolean.getBoolean("codeloop.terminal." + name));
    }

    /** A copy whose output has GitHub's workflow commands escaped. */
    ProcessContext inert() {
        return new ProcessContext(workingDirectory, environment, in, out.inert(), err.inert(), cancellation);
    }

    ProcessContext inertOnGitHub() {
        return environment.get("GITHUB_ACTIONS").isPresent() ? inert() : this;
    }

    boolean redraws(Channel channel) {
        return channel.terminal && !environment.get("TERM").equals(Optional.of("dumb"));
    }

    boolean colours(Channel channel) {
        return redraws(channel) && environment.get("NO_COLOR").isEmpty();
    }
}
