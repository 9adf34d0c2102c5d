package dev.codeloop.dashboard;

import io.javalin.compression.CompressionStrategy;
import io.javalin.config.JavalinConfig;

/** The Javalin settings that the dashboard and the team server share. */
public final class ServerDefaults {
    private ServerDefaults() {}

    public static void applyTo(JavalinConfig config) {
        config.startup.showJavalinBanner = false;
        config.startup.showOldJavalinVersionWarning = false;
        config.startup.startupWatcherEnabled = false;
        config.http.prefer405over404 = true;
        // Compression would break the responses to Range requests.
        config.http.compressionStrategy = CompressionStrategy.NONE;
    }
}
