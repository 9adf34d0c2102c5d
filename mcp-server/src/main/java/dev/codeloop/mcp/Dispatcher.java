package dev.codeloop.mcp;

import dev.codeloop.shared.base.text.Spelling;
import dev.codeloop.shared.base.text.Texts;
import io.modelcontextprotocol.modern.JsonRpc;
import io.modelcontextprotocol.modern.McpSchema.ErrorCodes;
import io.modelcontextprotocol.modern.McpStdio;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import reactor.core.Disposable;
import reactor.core.Disposables;
import reactor.core.publisher.Mono;
import tools.jackson.core.JacksonException;

/**
 * Routes each input line to {@link HandshakeProtocol} or {@link StatelessProtocol}. The SDK's own transports are not
 * used, because each would take all of standard input, and the older one does not support cancellation.
 */
final class Dispatcher {
    private static final String BYTE_ORDER_MARK = "\uFEFF";

    private final MessageWriter writer;
    private final List<String> toolNames;
    private final HandshakeProtocol handshake;
    private final Toolbox toolbox;
    private final ToolCalls calls;
    private @Nullable StatelessProtocol stateless;
    private final Map<Object, Disposable> unanswered = new ConcurrentHashMap<>();

    Dispatcher(Toolbox toolbox, ToolCalls calls, MessageWriter writer) {
        this.writer = writer;
        this.toolNames = toolbox.names();
        this.handshake = new HandshakeProtocol(toolbox, calls, writer);
        this.toolbox = toolbox;
        this.calls = calls;
    }

    /** Built on first use, so that a host that uses the handshake does not wait for it. */
    private StatelessProtocol stateless() {
        if (stateless == null) stateless = new StatelessProtocol(toolbox, calls, writer);
        return stateless;
    }

    /** Must be called from one thread. It does not wait for a tool call to finish. */
    void accept(String line) {
        var text = (line.startsWith(BYTE_ORDER_MARK) ? line.substring(1) : line).strip();
        if (text.isEmpty()) return;
        try {
            var message = JsonRpc.deserializeMessage(MessageWriter.MAPPER, text);
            if (message instanceof JsonRpc.JSONRPCRequest request) start(request);
            else if (message instanceof JsonRpc.JSONRPCResponse response) handshake.receive(response);
            else if (message instanceof JsonRpc.JSONRPCNotification notification) handleNotification(notification);
        } catch (IOException e) {
            writer.sendError(null, ErrorCodes.PARSE_ERROR, "not valid JSON; send one message a line, of at most 1 MiB");
        } catch (JsonRpc.InvalidMessageException e) {
            var reason = text.startsWith("[")
                    ? "batches are not supported; send one message a line"
                    : Texts.firstLine(String.valueOf(e.getMessage()));
            writer.sendError(e.id(), ErrorCodes.INVALID_REQUEST, reason);
        } catch (IllegalArgumentException | JacksonException e) {
            writer.sendError(null, ErrorCodes.INVALID_REQUEST, "not a JSON-RPC message");
        }
    }

    private void start(JsonRpc.JSONRPCRequest request) {
        var mistake = mistakeInParams(request);
        if (mistake.isPresent()) {
            writer.sendError(request.id(), ErrorCodes.INVALID_PARAMS, mistake.get());
            return;
        }
        var key = McpStdio.idKey(request.id());
        var answering = Disposables.swap();
        unanswered.put(key, answering);
        answering.update(Mono.defer(() ->
                        StatelessProtocol.isFor(request) ? stateless().answer(request) : handshake.answer(request))
                .doFinally(signal -> unanswered.remove(key, answering))
                .subscribe(
                        null,
                        failure -> writer.sendError(request.id(), ErrorCodes.INTERNAL_ERROR, failure.toString())));
    }

    /** Checked here because the SDK would report these as internal errors, with a Java exception as the message. */
    private Optional<String> mistakeInParams(JsonRpc.JSONRPCRequest request) {
        if (request.params() != null && !(request.params() instanceof Map))
            return Optional.of("params must be an object");
        Map<?, ?> params = request.params() instanceof Map<?, ?> given ? given : Map.of();
        for (var key : List.of("_meta", "arguments", "capabilities", "clientInfo")) {
            if (params.get(key) != null && !(params.get(key) instanceof Map))
                return Optional.of("params." + key + " must be an object");
        }
        if (request.method().equals("initialize") && !(params.get("protocolVersion") instanceof String)) {
            return Optional.of("params.protocolVersion must be a revision, such as 2025-11-25");
        }
        if (request.method().equals("prompts/get")) return McpPrompt.mistakeIn(params);
        if (!request.method().equals("tools/call")) return Optional.empty();
        if (!(params.get("name") instanceof String name)) return Optional.of("params.name must be a tool's name");
        return toolNames.contains(name)
                ? Optional.empty()
                : Optional.of("unknown tool '%s'; %s".formatted(Texts.clip(name, 60), Spelling.hint(name, toolNames)));
    }

    /** Ignores every notification except a cancellation. A cancelled request gets no response. */
    private void handleNotification(JsonRpc.JSONRPCNotification notification) {
        if (notification.method().equals("notifications/cancelled")
                && notification.params() instanceof Map<?, ?> params) {
            Optional.ofNullable(params.get("requestId"))
                    .map(McpStdio::idKey)
                    .map(unanswered::remove)
                    .ifPresent(Disposable::dispose);
        }
    }
}
