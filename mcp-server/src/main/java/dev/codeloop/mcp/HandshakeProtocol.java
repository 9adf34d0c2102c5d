package dev.codeloop.mcp;

import dev.codeloop.shared.base.process.CodeLoopBuild;
import io.modelcontextprotocol.json.TypeRef;
import io.modelcontextprotocol.modern.JsonRpc;
import io.modelcontextprotocol.server.McpAsyncServerExchange;
import io.modelcontextprotocol.server.McpServer;
import io.modelcontextprotocol.server.McpServerFeatures.AsyncPromptSpecification;
import io.modelcontextprotocol.server.McpServerFeatures.AsyncToolSpecification;
import io.modelcontextprotocol.spec.McpError;
import io.modelcontextprotocol.spec.McpSchema;
import io.modelcontextprotocol.spec.McpServerSession;
import io.modelcontextprotocol.spec.McpServerTransport;
import io.modelcontextprotocol.spec.McpServerTransportProvider;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import reactor.core.publisher.Mono;

/** MCP revisions up to 2025-11-25, in which a client opens a session with {@code initialize}. */
final class HandshakeProtocol {
    private static final Duration ROOTS_LIMIT = Duration.ofSeconds(5);

    private final MessageWriter writer;
    private final ToolCalls calls;
    private final McpServerSession session;
    private boolean opened;

    HandshakeProtocol(Toolbox toolbox, ToolCalls calls, MessageWriter writer) {
        this.writer = writer;
        this.calls = calls;
        var transport = new Transport(writer);
        McpServer.async(transport)
                .jsonMapper(MessageWriter.MAPPER)
                .jsonSchemaValidator(MessageWriter.NO_VALIDATION)
                .validateToolInputs(false)
                .serverInfo(ServerInfo.SERVER_NAME, CodeLoopBuild.VERSION)
                .instructions(ServerInfo.INSTRUCTIONS)
                .capabilities(McpSchema.ServerCapabilities.builder()
                        .tools(false)
                        .prompts(false)
                        .build())
                .prompts(McpPrompt.all().stream().map(this::specification).toList())
                .tools(toolbox.tools().stream().map(this::specification).toList())
                .build();
        this.session = Objects.requireNonNull(transport.session);
    }

    /**
     * The SDK holds every request until the client confirms the handshake. This confirms it at once, so that none
     * waits.
     */
    Mono<Void> answer(JsonRpc.JSONRPCRequest request) {
        var answering = session.handle(MessageWriter.MAPPER.convertValue(request, McpSchema.JSONRPCRequest.class));
        if (request.method().equals(McpSchema.METHOD_INITIALIZE)) {
            opened = true;
            return answering.then(session.handle(
                    new McpSchema.JSONRPCNotification("2.0", McpSchema.METHOD_NOTIFICATION_INITIALIZED, null)));
        }
        if (opened) return answering;
        if (request.method().equals(McpSchema.METHOD_PING))
            writer.send(JsonRpc.JSONRPCResponse.result(request.id(), Map.of()));
        else
            writer.sendError(
                    request.id(),
                    McpSchema.ErrorCodes.INVALID_REQUEST,
                    "send initialize first, or name the protocol version in params._meta");
        return Mono.empty();
    }

    /** Takes the client's response to a request of ours, such as {@code roots/list}. */
    void receive(JsonRpc.JSONRPCResponse response) {
        session.handle(MessageWriter.MAPPER.convertValue(response, McpSchema.JSONRPCResponse.class))
                .subscribe();
    }

    private AsyncToolSpecification specification(McpTool<?> tool) {
        return new AsyncToolSpecification(
                MessageWriter.MAPPER.convertValue(tool.definition(), McpSchema.Tool.class),
                (client, request) -> calls.call(
                                tool,
                                request.arguments(),
                                new ToolCalls.Caller(progress(client, request), () -> roots(client)))
                        .map(answer ->
                                MessageWriter.MAPPER.convertValue(answer.wireForm(), McpSchema.CallToolResult.class)));
    }

    private AsyncPromptSpecification specification(McpPrompt prompt) {
        return new AsyncPromptSpecification(
                MessageWriter.MAPPER.convertValue(prompt.definition(), McpSchema.Prompt.class),
                (client, request) -> calls.fill(prompt, request.arguments(), () -> roots(client))
                        .map(filled -> MessageWriter.MAPPER.convertValue(filled, McpSchema.GetPromptResult.class))
                        .onErrorMap(failure -> new McpError(MessageWriter.MAPPER.convertValue(
                                McpPrompt.toError(failure), McpSchema.JSONRPCResponse.JSONRPCError.class))));
    }

    private static ProgressReporter.Sink progress(McpAsyncServerExchange client, McpSchema.CallToolRequest request) {
        var token = request.progressToken();
        return (number, message) -> {
            if (token != null)
                client.progressNotification(McpSchema.ProgressNotification.builder(token, number)
                                .message(message)
                                .build())
                        .subscribe();
        };
    }

    /** Asked again for each call, since the user may have opened another folder. */
    @SuppressWarnings("deprecation") // Roots are deprecated only from revision 2026-07-28 on.
    private static List<String> roots(McpAsyncServerExchange client) {
        var capabilities = client.getClientCapabilities();
        if (capabilities == null || capabilities.roots() == null) return List.of();
        return client.listRoots()
                .map(listed -> listed.roots().stream().map(McpSchema.Root::uri).toList())
                .timeout(ROOTS_LIMIT)
                .onErrorComplete()
                .blockOptional()
                .orElse(List.of());
    }

    /** Connects the SDK's server to our output stream. */
    private static final class Transport implements McpServerTransportProvider, McpServerTransport {
        private final MessageWriter writer;
        private @Nullable McpServerSession session;

        Transport(MessageWriter writer) {
            this.writer = writer;
        }

        @Override
        public void setSessionFactory(McpServerSession.Factory factory) {
            session = factory.create(this);
        }

        @Override
        public Mono<Void> sendMessage(McpSchema.JSONRPCMessage message) {
            return Mono.fromRunnable(() -> writer.send(message));
        }

        @Override
        public Mono<Void> notifyClients(String method, Object params) {
            return sendMessage(new McpSchema.JSONRPCNotification("2.0", method, params));
        }

        @Override
        public <T> T unmarshalFrom(Object data, TypeRef<T> type) {
            return MessageWriter.MAPPER.convertValue(data, type);
        }

        @Override
        public List<String> protocolVersions() {
            return McpServerTransportProvider.super.protocolVersions();
        }

        @Override
        public Mono<Void> closeGracefully() {
            return Mono.empty();
        }

        @Override
        public void close() {}
    }
}
