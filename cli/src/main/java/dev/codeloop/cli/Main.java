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
        var session = Session.ofProcess().inertOnGitHub();
        // A library's log, or a thread's uncaught exception, may quote the project too.
        if (session.err().isInert()) System.setErr(session.err().stream());
        Leftovers.clear();
        var ended = new CountDownLatch(1);
        Runtime.getRuntime().addShutdownHook(new Thread(() -> {
            session.cancellation().cancel();
            awaitCleanUp(ended);
            WarmUpCommand.startIfDue(arguments, session.environment());
        }));
        int code;
        try {
            code = CodeLoopCommand.execute(session, arguments);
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

    /** On Ctrl-C the JVM halts when this returns, so the run gets time to end its processes and be stored as aborted. */
    private static void awaitCleanUp(CountDownLatch ended) {
        try {
            var unused = ended.await(CLEAN_UP_LIMIT.toMillis(), TimeUnit.MILLISECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
