package dev.codeloop.mcp;

import dev.codeloop.shared.base.process.Environment;
import java.nio.file.Path;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * The server's settings, from its command line and its process.
 *
 * @param project the root for calls that name none; null to use the host's workspace
 * @param callTimeout how long a call waits for a run before it answers "running"
 */
public record ServerSettings(
        ToolSet tools, Path workingDirectory, @Nullable String project, Environment environment, Duration callTimeout) {
    /** Below the shortest timeout that hosts set on a call, which is 60 seconds. */
    public static final Duration DEFAULT_CALL_TIMEOUT = Duration.ofSeconds(45);
}
