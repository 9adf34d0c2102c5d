package dev.codeloop.shared.hosts.hook;

import dev.codeloop.shared.base.json.Json;
import dev.codeloop.shared.base.text.TextFiles;
import dev.codeloop.shared.base.text.Texts;
import dev.codeloop.shared.hosts.agent.AgentHost;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.JsonNode;

/**
 * The JSON that a host sends to a hook. Hosts name the fields differently, and any may be missing.
 *
 * @param json an empty object if the host sent nothing that can be read
 */
public record HookInput(JsonNode json) {
    private static final Duration READ_TIMEOUT = Duration.ofSeconds(3);

    /** Returns as soon as the object is whole, since not every host closes the stream. */
    public static HookInput read(InputStream in) {
        var received = new CompletableFuture<JsonNode>();
        var nothing = Json.mapper().createObjectNode();
        var reader = new Thread(() -> received.complete(firstObject(in).orElse(nothing)), "codeloop-hook-input");
        reader.setDaemon(true);
        reader.start();
        return new HookInput(received.completeOnTimeout(nothing, READ_TIMEOUT.toMillis(), TimeUnit.MILLISECONDS)
                .join());
    }

    private static Optional<JsonNode> firstObject(InputStream in) {
        var bytes = new ByteArrayOutputStream();
        var buffer = new byte[1 << 20];
        try {
            for (int count = in.read(buffer);
                    count >= 0 && bytes.size() < TextFiles.WHOLE_FILE_LIMIT;
                    count = in.read(buffer)) {
                bytes.write(buffer, 0, count);
                var whole = parse(TextFiles.decode(bytes.toByteArray()));
                if (whole.isPresent()) return whole;
            }
        } catch (IOException e) {
            // Treated like the end of the input.
        }
        return Optional.empty();
    }

    /** PowerShell may repeat or garble the byte-order mark, so everything before the first brace is skipped. */
    private static Optional<JsonNode> parse(String text) {
        if (text.indexOf('{') < 0) return Optional.empty();
        try (var parser = Json.mapper().createParser(text.substring(text.indexOf('{')))) {
            parser.nextToken();
            parser.skipChildren();
            return Optional.of(Json.mapper()
                    .readTree(text.substring(text.indexOf('{'))
                            .substring(0, (int) parser.currentTokenLocation().getCharOffset() + 1)));
        } catch (JacksonException incomplete) {
            return Optional.empty();
        }
    }

    /** Prefers {@code conversation_id}, the only id that is in all of Cursor's events. */
    public Optional<String> session() {
        return Stream.of("conversation_id", "session_id", "sessionId")
                .map(key -> json.path(key).stringValue(""))
                .filter(id -> !id.isBlank())
                .map(Texts::plain)
                .findFirst();
    }

    Optional<String> directory() {
        return json.path("cwd").stringValueOpt().filter(path -> !path.isEmpty());
    }

    /** Cursor on Windows puts a slash before the drive. */
    List<String> workspaces() {
        return json.path("workspace_roots")
                .valueStream()
                .flatMap(root -> root.stringValueOpt().stream())
                .map(root -> root.replaceFirst("^/(?=[A-Za-z]:)", ""))
                .toList();
    }

    /**
     * How many times in a row the host says that the agent was sent back. Most hosts say only whether it was, which
     * counts as 1.
     */
    public int roundsSoFar() {
        return Math.max(
                json.path("loop_count").intValue(0),
                json.path("stop_hook_active").booleanValue(false) ? 1 : 0);
    }

    /** The person pressed stop, or the model failed: the agent is not claiming to be done. */
    public boolean wasInterrupted() {
        return List.of("aborted", "error").contains(json.path("status").stringValue(""));
    }

    /** Claude Code has paused for work that will wake it, such as a subagent, and so is not claiming to be done. */
    public boolean hasBackgroundTasks() {
        return json.path("background_tasks").isArray()
                && !json.path("background_tasks").isEmpty();
    }

    public boolean isFromCursor() {
        return json.has("cursor_version") || json.has("workspace_roots");
    }

    /** Claude Code sends no timestamp, and Copilot does. */
    public boolean mayBeFromCopilot() {
        return json.has("timestamp");
    }

    /**
     * The host that reads the answer. Copilot runs Claude Code's hooks too, and in VS Code accepts only its own format.
     */
    public AgentHost reader(AgentHost named) {
        return named == AgentHost.CLAUDE && mayBeFromCopilot() && !isFromCursor() ? AgentHost.COPILOT : named;
    }
}
