package dev.codeloop.mcp;

import dev.codeloop.shared.base.process.Environment;
import java.nio.file.Path;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * What a server takes from the command line and its process.
 *
 * @param project the root for calls that name none; null to take the host's workspace
 * @param patience how long a call waits for a run in progress
 */
public record ServerSettings(
        ToolSet tools, Path workingDirectory, @Nullable String project, Environment environment, Duration patience) {
    /** Below the shortest time-out that hosts set on a call, which is 60 seconds. */
    public static final Duration DEFAULT_PATIENCE = Duration.ofSeconds(45);
}
