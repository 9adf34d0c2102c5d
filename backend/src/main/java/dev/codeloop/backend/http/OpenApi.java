package dev.codeloop.backend.http;

import dev.codeloop.shared.base.json.Json;
import dev.codeloop.shared.base.json.Schemas;
import dev.codeloop.shared.evidence.view.ErrorResult;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.node.ObjectNode;

/** The OpenAPI document of the routes that programs call. */
public final class OpenApi {
    private static final Pattern PARAMETER = Pattern.compile("\\{(\\w+)}");

    private OpenApi() {}

    public static ObjectNode of(List<Route> routes) {
        var document = Json.mapper().createObjectNode().put("openapi", "3.1.0");
        document.putObject("info").put("title", "CodeLoop team server").put("version", "1");
        var paths = document.putObject("paths");
        var components = document.putObject("components");
        components
                .putObject("securitySchemes")
                .putObject("bearer")
                .put("type", "http")
                .put("scheme", "bearer");
        var schemas = components.putObject("schemas");
        for (var route : routes) {
            var path = route.path().replace('<', '{').replace('>', '}');
            if (!route.isPage())
                describe(
                        route,
                        path,
                        paths.withObjectProperty(path).putObject(route.method().toLowerCase(Locale.ROOT)),
                        schemas);
        }
        return document;
    }

    private static void describe(Route route, String path, ObjectNode operation, ObjectNode schemas) {
        operation
                .put("summary", route.summary())
                .put(
                        "description",
                        switch (route.access()) {
                            case KEY -> "Needs a key.";
                            case MEMBER -> "Needs a key or a sign-in's token.";
                            case PERSON, PAGE -> "Needs a sign-in's token.";
                            case SIGNED -> "Needs the vendor's signature.";
                            case OPEN, ANYONE -> "Needs no credential.";
                        });
        if (Set.of(Access.KEY, Access.MEMBER, Access.PERSON).contains(route.access()))
            operation.putArray("security").addObject().putArray("bearer");
        PARAMETER.matcher(path).results().forEach(found -> parameter(operation, found.group(1), "path", true));
        route.query().forEach(name -> parameter(operation, name, "query", name.equals("repository")));
        var request = route.request();
        if (request != null) {
            schemas.set("Given" + request.getSimpleName(), Schemas.ofInput(request));
            content(operation.putObject("requestBody").put("required", true), "application/json")
                    .put("$ref", "#/components/schemas/Given" + request.getSimpleName());
        } else if (route.method().equals("PUT") || route.access() == Access.SIGNED) {
            content(
                    operation.putObject("requestBody").put("required", true),
                    route.access() == Access.SIGNED ? "application/json" : "application/octet-stream");
        }
        var responses = operation.putObject("responses");
        for (int status : route.statuses()) {
            var response = responses
                    .putObject(Integer.toString(status))
                    .put(
                            "description",
                            io.javalin.http.HttpStatus.forStatus(status).getMessage());
            if (status < 300) refer(content(response, route.mediaType()), route.answer(), schemas);
        }
        for (var range : List.of("4XX", "5XX"))
            refer(
                    content(responses.putObject(range).put("description", "An error, with a hint"), "application/json"),
                    ErrorResult.class,
                    schemas);
    }

    private static void parameter(ObjectNode operation, String name, String place, boolean required) {
        operation
                .withArrayProperty("parameters")
                .addObject()
                .put("name", name)
                .put("in", place)
                .put("required", required)
                .putObject("schema")
                .put("type", "string");
    }

    private static ObjectNode content(ObjectNode owner, String mediaType) {
        return owner.putObject("content").putObject(mediaType).putObject("schema");
    }

    private static void refer(ObjectNode schema, @Nullable Class<? extends Record> type, ObjectNode schemas) {
        if (type == null) return;
        var described = Schemas.ofOutput(type);
        var earlier = schemas.replace(type.getSimpleName(), described);
        if (earlier != null && !earlier.equals(described))
            throw new IllegalStateException("two answers are called " + type.getSimpleName());
        schema.put("$ref", "#/components/schemas/" + type.getSimpleName());
    }
}
