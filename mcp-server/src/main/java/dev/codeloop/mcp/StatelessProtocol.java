package dev.codeloop.mcp;

import dev.codeloop.shared.base.process.CodeLoopBuild;
import io.modelcontextprotocol.common.McpTransportContext;
import io.modelcontextprotocol.modern.JsonRpc;
import io.modelcontextprotocol.modern.McpException;
import io.modelcontextprotocol.modern.McpSchema;
import io.modelcontextprotocol.modern.server.McpAsyncNotifier;
import io.modelcontextprotocol.modern.server.McpAsyncResponse;
import io.modelcontextprotocol.modern.server.McpHeaders;
import io.modelcontextprotocol.modern.server.McpRequestContext;
import io.modelcontextprotocol.modern.server.McpServer;
import io.modelcontextprotocol.modern.server.McpTransportResponse;
import io.modelcontextprotocol.modern.server.feature.McpAsyncPrompt;
import io.modelcontextprotocol.modern.server.feature.McpAsyncPromptRepository;
import io.modelcontextprotocol.modern.server.feature.McpAsyncTool;
import io.modelcontextprotocol.modern.server.feature.McpAsyncToolRepository;
import io.modelcontextprotocol.modern.server.feature.PromptsFeature;
import io.modelcontextprotocol.modern.server.feature.PromptsPage;
import io.modelcontextprotocol.modern.server.feature.ToolsFeature;
import io.modelcontextprotocol.modern.server.feature.ToolsPage;
import java.util.List;
import java.util.Map;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

/** Revision 2026-07-28, in which each request carries its own version and there is no session. */
final class StatelessProtocol {
    private static final McpTransportContext NO_HEADERS =
            McpTransportContext.create(Map.of(McpHeaders.TRANSPORT_CONTEXT_KEY, McpHeaders.NOT_MIRRORED));

    private final MessageWriter writer;
    private final ToolCalls calls;
    private final McpServer server;

    StatelessProtocol(Toolbox toolbox, ToolCalls calls, MessageWriter writer) {
        this.writer = writer;
        this.calls = calls;
        var tools = new ToolRepository(
                toolbox.tools().stream().map(this::specification).toList());
        var prompts = new PromptRepository(
                McpPrompt.all().stream().map(this::specification).toList());
        this.server = McpServer.builder()
                .jsonMapper(MessageWriter.MAPPER)
                .serverInfo(McpSchema.Implementation.builder(ServerInfo.SERVER_NAME, CodeLoopBuild.VERSION)
                        .build())
                .instructions(ServerInfo.INSTRUCTIONS)
                .feature(ToolsFeature.ofAsync(
                        tools, MessageWriter.MAPPER, MessageWriter.NO_VALIDATION, 0, McpSchema.CacheScope.PRIVATE))
                .feature(PromptsFeature.ofAsync(prompts, MessageWriter.MAPPER, 0, McpSchema.CacheScope.PRIVATE))
                .build();
    }

    static boolean isFor(JsonRpc.JSONRPCRequest request) {
        if (request.method().equals("initialize")) return false;
        return request.method().equals("server/discover")
                || (request.params() instanceof Map<?, ?> params
                        && params.get("_meta") instanceof Map<?, ?> meta
                        && meta.containsKey(McpSchema.MetaKeys.PROTOCOL_VERSION));
    }

    Mono<Void> answer(JsonRpc.JSONRPCRequest request) {
        return server.handle(NO_HEADERS, request)
                .flatMapMany(StatelessProtocol::messages)
                .doOnNext(writer::send)
                .then();
    }

    private static Flux<JsonRpc.JSONRPCMessage> messages(McpTransportResponse response) {
        if (response instanceof McpTransportResponse.Result result) return Flux.just(result.response());
        if (response instanceof McpTransportResponse.Error error) return Flux.just(error.response());
        return ((McpTransportResponse.Streaming) response).messages();
    }

    private McpAsyncTool specification(McpTool<?> tool) {
        return McpAsyncTool.of(
                MessageWriter.MAPPER.convertValue(tool.definition(), McpSchema.Tool.class),
                (context, request) -> Mono.just(McpAsyncResponse.streaming(client -> call(tool, request, client))));
    }

    private McpAsyncPrompt specification(McpPrompt prompt) {
        return McpAsyncPrompt.of(
                MessageWriter.MAPPER.convertValue(prompt.definition(), McpSchema.Prompt.class),
                (context, request) -> calls.fill(prompt, request.arguments(), List::of)
                        .map(filled -> McpAsyncResponse.<McpSchema.GetPromptOutcome>result(
                                MessageWriter.MAPPER.convertValue(filled, McpSchema.GetPromptResult.class)))
                        .onErrorMap(failure -> new McpException(McpPrompt.toError(failure))));
    }

    /** This revision deprecates roots, so the host's workspace is not asked for. */
    private Mono<McpSchema.CallToolOutcome> call(
            McpTool<?> tool, McpSchema.CallToolRequest request, McpAsyncNotifier client) {
        var caller = new ToolCalls.Caller(
                (number, message) -> client.progress(number, null, message).subscribe(), List::of);
        return calls.call(tool, request.arguments(), caller)
                .map(answer -> MessageWriter.MAPPER.convertValue(answer.wireForm(), McpSchema.CallToolResult.class));
    }

    private record PromptRepository(List<McpAsyncPrompt> prompts) implements McpAsyncPromptRepository {
        @Override
        public Mono<PromptsPage> list(McpRequestContext context, String cursor) {
            return Mono.just(PromptsPage.of(
                    prompts.stream().map(McpAsyncPrompt::definition).toList()));
        }

        @Override
        public Mono<McpAsyncPrompt> find(McpRequestContext context, String name) {
            return Flux.fromIterable(prompts)
                    .filter(prompt -> prompt.definition().name().equals(name))
                    .next();
        }
    }

    private record ToolRepository(List<McpAsyncTool> tools) implements McpAsyncToolRepository {
        @Override
        public Mono<ToolsPage> list(McpRequestContext context, String cursor) {
            return Mono.just(
                    ToolsPage.of(tools.stream().map(McpAsyncTool::definition).toList()));
        }

        @Override
        public Mono<McpAsyncTool> find(McpRequestContext context, String name) {
            return Flux.fromIterable(tools)
                    .filter(tool -> tool.definition().name().equals(name))
                    .next();
        }
    }
}
