package dev.codeloop.mcp;

import dev.codeloop.shared.base.problem.Problem;
import dev.codeloop.shared.base.text.Spelling;
import dev.codeloop.shared.base.text.Texts;
import dev.codeloop.shared.evidence.view.ErrorResult;
import dev.codeloop.shared.operations.call.Invocation;
import dev.codeloop.shared.operations.prompt.Prompt;
import dev.codeloop.shared.operations.prompt.Prompts;
import io.modelcontextprotocol.modern.JsonRpc;
import io.modelcontextprotocol.modern.McpSchema;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A prompt template as an MCP prompt, which hosts offer to the user as a command. Its JSON is the same in both
 * protocols.
 */
record McpPrompt(Prompt template) {
    static List<McpPrompt> all() {
        return Stream.of(Prompt.values()).map(McpPrompt::new).toList();
    }

    /** The entry of {@code prompts/list}. */
    Map<String, Object> definition() {
        var arguments = template.arguments().stream()
                .map(name -> Map.of("name", name, "description", "A section's id.", "required", false))
                .toList();
        return Map.of("name", Texts.label(template), "description", template.description(), "arguments", arguments);
    }

    /** The result of {@code prompts/get}. */
    Map<String, Object> fill(@Nullable Map<String, ?> arguments, Invocation call) {
        var section = arguments != null && arguments.get(Prompt.SECTION) instanceof String given ? given : null;
        var filled = Prompts.get(new Prompts.Request(template, section), call);
        var message = Map.of("role", "user", "content", Map.of("type", "text", "text", filled.text()));
        return Map.of("description", filled.description(), "messages", List.of(message));
    }

    /** What is wrong with the params of {@code prompts/get}, if anything. */
    static Optional<String> mistakeIn(Map<?, ?> params) {
        var names = Prompt.names();
        if (!(params.get("name") instanceof String name)) return Optional.of("params.name must be a prompt's name");
        if (!names.contains(name))
            return Optional.of("unknown prompt '%s'; %s".formatted(Texts.clip(name, 60), Spelling.hint(name, names)));
        Map<?, ?> arguments = params.get("arguments") instanceof Map<?, ?> given ? given : Map.of();
        return arguments.entrySet().stream()
                .filter(argument ->
                        !Prompt.SECTION.equals(argument.getKey()) || !(argument.getValue() instanceof String))
                .findFirst()
                .map(wrong -> "the only argument of a prompt is '%s', a string".formatted(Prompt.SECTION));
    }

    /** A prompt's result has no {@code isError}, so a failure is reported as a JSON-RPC error. */
    static JsonRpc.JSONRPCResponse.JSONRPCError toError(Throwable failure) {
        return failure instanceof Problem problem
                ? new JsonRpc.JSONRPCResponse.JSONRPCError(
                        McpSchema.ErrorCodes.INVALID_PARAMS,
                        ErrorResult.of(problem).describe())
                : new JsonRpc.JSONRPCResponse.JSONRPCError(
                        McpSchema.ErrorCodes.INTERNAL_ERROR,
                        ErrorResult.ofBug(failure).describe());
    }
}
