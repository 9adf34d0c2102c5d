package dev.codeloop.mcp;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.codeloop.shared.base.problem.Problem;
import dev.codeloop.shared.base.process.Cancellation;
import dev.codeloop.shared.base.text.LineReader;
import io.modelcontextprotocol.spec.McpSchema;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.PrintStream;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import tools.jackson.databind.json.JsonMapper;

/** The MCP server on a pair of streams. */
public final class StdioServer {
    /**
     * Lets calls finish when a script writes its requests and closes the pipe at once. Hosts send SIGTERM after two
     * seconds.
     */
    private static final Duration GRACE_AFTER_INPUT = Duration.ofSeconds(1);

    private final ServerSettings settings;
    private final PrintStream log;

    /** @param log receives the stack traces of our own bugs */
    public StdioServer(ServerSettings settings, PrintStream log) {
        this.settings = settings;
        this.log = log;
    }

    /**
     * Builds Jackson's readers and writers for the handshake, which is most of the time to the first response.
     * Thread-safe.
     */
    public static void preload() {
        var mapper = JsonMapper.shared();
        var unused = List.of(
                mapper.readerFor(McpSchema.Tool.class),
                mapper.readerFor(McpSchema.JSONRPCRequest.class),
                mapper.readerFor(McpSchema.InitializeRequest.class),
                mapper.writerFor(McpSchema.JSONRPCResponse.class),
                mapper.writerFor(McpSchema.InitializeResult.class),
                mapper.writerFor(McpSchema.Tool.class));
    }

    /**
     * Serves until the input ends, the output breaks or {@code stop} is cancelled, and returns once the processes of
     * all its runs have ended.
     *
     * @throws Problem if the settings name a project that is not there
     */
    public void serve(InputStream in, PrintStream out, Cancellation stop) {
        var calls = new ToolCalls(settings, log);
        var endWithGrace = new CompletableFuture<Duration>();
        Runnable endNow = () -> endWithGrace.complete(Duration.ZERO);
        stop.onCancel(endNow);
        try (var toolbox = new Toolbox(settings.tools())) {
            var dispatcher = new Dispatcher(toolbox, calls, new MessageWriter(out, endNow));
            // A read of standard input cannot be interrupted, so it runs on a daemon thread.
            var reader = new Thread(() -> read(in, dispatcher, endWithGrace), "codeloop-mcp-input");
            reader.setDaemon(true);
            reader.start();
            calls.finish(endWithGrace.join());
        }
    }

    private void read(InputStream in, Dispatcher dispatcher, CompletableFuture<Duration> endWithGrace) {
        try (var lines = new LineReader(new InputStreamReader(in, UTF_8))) {
            for (var line = lines.next(); line != null && !endWithGrace.isDone(); line = lines.next())
                dispatcher.accept(line);
        } catch (IOException e) {
            log.println("could not read standard input: " + e.getMessage());
            log.flush();
        } finally {
            endWithGrace.complete(GRACE_AFTER_INPUT);
        }
    }
}
