package dev.codeloop.cli;

import dev.codeloop.shared.base.process.Leftovers;
import java.time.Duration;
import java.util.Locale;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

/** The entry point of {@code codeloop}. */
public final class Main {
    private static final Duration CLEAN_UP_LIMIT = Duration.ofSeconds(15);

    private Main() {}

    public static void main(String[] arguments) {
        prepareJvm();
        Preload.startFor(arguments);
        var process = ProcessContext.ofProcess().inertOnGitHub();
        // A library's log or an uncaught exception may also quote the project's output.
        if (process.err().isInert()) System.setErr(process.err().stream());
        Leftovers.clear();
        var ended = new CountDownLatch(1);
        Runtime.getRuntime().addShutdownHook(new Thread(() -> {
            process.cancellation().cancel();
            awaitCleanUp(ended);
            WarmUpCommand.startIfDue(arguments, process.environment());
        }));
        int code;
        try {
            code = CodeLoopCommand.execute(process, arguments);
        } finally {
            ended.countDown();
        }
        System.exit(code);
    }

    static void prepareJvm() {
        // Our own text and numbers must not vary with the user's language.
        Locale.setDefault(Locale.ROOT);
        // Picocli would search every jar for Groovy, and load JDBC for converters that no option has.
        System.setProperty("picocli.disable.closures", "true");
        System.setProperty("picocli.converters.excludes", "java\\.(sql|time)\\..*");
    }

    /**
     * On Ctrl-C the JVM halts as soon as this returns. Waiting lets the run end its processes and be stored as aborted.
     */
    private static void awaitCleanUp(CountDownLatch ended) {
        try {
            var unused = ended.await(CLEAN_UP_LIMIT.toMillis(), TimeUnit.MILLISECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
