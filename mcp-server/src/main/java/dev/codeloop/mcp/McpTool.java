package dev.codeloop.mcp;

import dev.codeloop.shared.base.json.Doc;
import dev.codeloop.shared.base.json.Json;
import dev.codeloop.shared.base.json.JsonInput;
import dev.codeloop.shared.base.json.Schemas;
import dev.codeloop.shared.base.problem.Problem;
import dev.codeloop.shared.base.text.Spelling;
import dev.codeloop.shared.base.text.Texts;
import dev.codeloop.shared.evidence.view.Result;
import dev.codeloop.shared.operations.call.Invocation;
import dev.codeloop.shared.operations.call.Operation;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** An operation as a tool. Its schema and the checks of its arguments both come from the request record. */
record McpTool<Q extends Record>(
        String name,
        String title,
        ToolSet set,
        ToolEffect effect,
        Class<Q> request,
        Operation<Q, ?> operation,
        String description) {

    /** The argument that every tool has. */
    record ProjectArgument(
            @Doc("The project's root. Default: the workspace.") @Nullable
            String projectDir) {}

    /** A call whose arguments have been validated. */
    record Bound(@Nullable String projectDir, Function<Invocation, Result> operation) {}

    private static final String PROJECT_DIR = "project_dir";
    private static final JsonNode PROJECT_DIR_SCHEMA =
            Schemas.ofInput(ProjectArgument.class).path("properties").path(PROJECT_DIR);

    /** A tool that every server offers. */
    static <Q extends Record> McpTool<Q> core(
            String name,
            String title,
            ToolEffect effect,
            Class<Q> request,
            Operation<Q, ?> operation,
            String description) {
        return new McpTool<>(name, title, ToolSet.CORE, effect, request, operation, description);
    }

    /** A tool outside the core set. */
    static <Q extends Record> McpTool<Q> optional(
            String name,
            String title,
            ToolEffect effect,
            Class<Q> request,
            Operation<Q, ?> operation,
            String description) {
        return new McpTool<>(name, title, ToolSet.ALL, effect, request, operation, description);
    }

    /** The entry of {@code tools/list}, which is the same in both protocols. */
    Map<String, Object> definition() {
        return Map.of(
                "name",
                name,
                "title",
                title,
                "description",
                description,
                "inputSchema",
                inputSchema(),
                "annotations",
                effect.annotations());
    }

    /** @throws Problem naming the first argument that is wrong */
    Bound bind(@Nullable Map<String, Object> arguments) {
        ObjectNode given = Json.mapper().valueToTree(Objects.requireNonNullElse(arguments, Map.of()));
        var known = inputSchema().path("properties").propertyNames();
        for (var key : given.propertyNames()) {
            if (!known.contains(key)) {
                throw new Problem(
                        Problem.Code.BAD_USAGE,
                        "%s has no argument '%s'".formatted(name, Texts.clip(key, 60)),
                        Spelling.hint(key, known));
            }
        }
        var project = JsonInput.bind(given.deepCopy().retain(PROJECT_DIR), ProjectArgument.class, name);
        var bound = JsonInput.bind(given.without(PROJECT_DIR), request, name);
        return new Bound(project.projectDir(), call -> operation.run(bound, call));
    }

    private ObjectNode inputSchema() {
        var schema = Schemas.ofInput(request);
        schema.withObjectProperty("properties").set(PROJECT_DIR, PROJECT_DIR_SCHEMA);
        return schema;
    }
}
