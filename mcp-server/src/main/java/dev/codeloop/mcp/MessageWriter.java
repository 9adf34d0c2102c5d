package dev.codeloop.mcp;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.codeloop.shared.base.text.Texts;
import io.modelcontextprotocol.json.McpJsonMapper;
import io.modelcontextprotocol.json.jackson3.JacksonMcpJsonMapper;
import io.modelcontextprotocol.json.schema.JsonSchemaValidator;
import io.modelcontextprotocol.modern.JsonRpc.JSONRPCResponse.JSONRPCError;
import java.io.PrintStream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.json.JsonMapper;

/** Writes to the client, one whole message a line. Thread-safe. */
final class MessageWriter {
    static final McpJsonMapper MAPPER = new JacksonMcpJsonMapper(JsonMapper.shared());

    /** {@link McpTool#bind} validates the arguments instead, because its errors have a hint and the SDK's do not. */
    static final JsonSchemaValidator NO_VALIDATION =
            (schema, value) -> JsonSchemaValidator.ValidationResponse.asValid("");

    private final PrintStream out;
    private final Runnable onClientGone;

    MessageWriter(PrintStream out, Runnable onClientGone) {
        this.out = out;
        this.onClientGone = onClientGone;
    }

    synchronized void send(Object message) {
        out.writeBytes((JsonMapper.shared().writeValueAsString(message) + "\n").getBytes(UTF_8));
        out.flush();
        if (out.checkError()) onClientGone.run();
    }

    /**
     * @param id null if the message was too damaged to have one; MCP then omits the key, where plain JSON-RPC sends
     *     null
     */
    void sendError(@Nullable Object id, int code, String reason) {
        var response = JsonMapper.shared().createObjectNode().put("jsonrpc", "2.0");
        if (id != null) response.putPOJO("id", id);
        send(response.putPOJO("error", new JSONRPCError(code, Texts.clip(reason, 2000))));
    }
}
