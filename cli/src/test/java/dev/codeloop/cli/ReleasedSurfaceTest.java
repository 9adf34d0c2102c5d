package dev.codeloop.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import dev.codeloop.shared.base.json.Json;
import dev.codeloop.shared.base.text.Glob;
import dev.codeloop.testing.TestProject;
import java.io.IOException;
import java.lang.reflect.Modifier;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import tools.jackson.databind.JsonNode;

/**
 * What programs are written against, as one fact a line. A line that is in a file must stay true for ever, so
 * {@code -Dcodeloop.update=true} only adds lines.
 */
class ReleasedSurfaceTest {
    private static final TestProject CHECKOUT = TestProject.at(Path.of(".."));

    private static void assertOnlyGrows(String name, Stream<String> facts) {
        var path = "cli/src/test/resources/released/surface/" + name + ".txt";
        var present = facts.collect(Collectors.toCollection(TreeSet::new));
        var released = CHECKOUT.has(path) ? CHECKOUT.read(path).lines().toList() : List.<String>of();

        assertThat(released.stream().filter(fact -> !present.contains(fact)))
                .as("released, and no longer true: put it back, and add what is new beside it")
                .isEmpty();
        Snapshots.assertMatches(path, String.join("\n", present) + "\n");
    }

    @Test
    void commandsAndFlags() {
        assertOnlyGrows(
                "commands",
                Commands.all().entrySet().stream()
                        .flatMap(command -> facts(command.getValue()).map(fact -> command.getKey() + ": " + fact)));
    }

    @Test
    void toolsAndTheirArguments() throws IOException {
        var core = ToolHost.listing("--tools", "core")
                .path("tools")
                .valueStream()
                .map(tool -> tool.path("name").asString() + " is in core");
        var schemas = ToolHost.listing()
                .path("tools")
                .valueStream()
                .flatMap(tool -> facts(tool.path("name").asString(), tool.path("inputSchema"), true));

        assertOnlyGrows("tools", Stream.concat(core, schemas));
    }

    @Test
    void resultsAndFiles() {
        assertOnlyGrows(
                "documents",
                Glob.of("docs/schemas/*.json").filesUnder(CHECKOUT.root()).stream()
                        .flatMap(file -> {
                            var name = file.getFileName().toString().replace(".json", "");
                            boolean written = Set.of("config", "flow", "fragment", "plugins", "suite", "workflow")
                                    .contains(name);
                            return facts(name, Json.mapper().readTree(file), written);
                        }));
    }

    @Test
    void theTeamServersRoutes() {
        var api = Json.mapper().readTree(CHECKOUT.read("docs/openapi.json"));
        var routes = api.path("paths")
                .propertyStream()
                .flatMap(path -> path.getValue().propertyNames().stream().map(method -> method + " " + path.getKey()));
        var bodies = api.at("/components/schemas")
                .propertyStream()
                .flatMap(body -> facts(body.getKey(), body.getValue(), false));

        assertOnlyGrows("routes", Stream.concat(routes, bodies));
    }

    @Test
    void theJavaApi() {
        var classes = new ClassFileImporter()
                .importPackages("dev.codeloop.sdk").stream()
                        .map(JavaClass::reflect)
                        .filter(type -> Modifier.isPublic(type.getModifiers()));
        var members =
                classes.flatMap(type -> Stream.of(type.getConstructors(), type.getDeclaredMethods(), type.getFields())
                        .flatMap(Stream::of));

        assertOnlyGrows(
                "plugins-sdk",
                members.filter(member -> Modifier.isPublic(member.getModifiers()))
                        .map(Object::toString));
    }

    private static Stream<String> facts(CommandSpec command) {
        var options = command.options().stream()
                .flatMap(option -> Stream.of(option.names()).flatMap(name -> facts(name, option)));
        var parameters = command.positionalParameters().stream()
                .flatMap(parameter -> facts("parameter " + parameter.index().min(), parameter));
        // As one fact, so that a newly required argument is a break.
        var needs = "needs " + command.args().stream().filter(ArgSpec::required).count() + " arguments";
        return Stream.of(Stream.of(needs), options, parameters).flatMap(facts -> facts);
    }

    private static Stream<String> facts(String name, ArgSpec argument) {
        var values = argument.auxiliaryTypes()[0].getEnumConstants();
        return Stream.of(
                        Stream.of(name + (argument.arity().max() > 0 ? " has a value" : " is a switch")),
                        argument.isMultiValue() ? Stream.of(name + " repeats") : Stream.<String>empty(),
                        Stream.ofNullable(values)
                                .flatMap(Stream::of)
                                .map(value ->
                                        name + " = " + ((Enum<?>) value).name().toLowerCase(Locale.ROOT)))
                .flatMap(facts -> facts);
    }

    /** @param input whether others write it: then nothing more may become required, where in output nothing may become optional */
    private static Stream<String> facts(String path, JsonNode schema, boolean input) {
        var required = schema.path("required")
                .valueStream()
                .map(JsonNode::asString)
                .sorted()
                .toList();
        var facts = new ArrayList<String>();
        if (schema.has("type"))
            facts.add(path + " is " + schema.get("type").toString().replace("\"", ""));
        if (schema.has("enum")) schema.get("enum").forEach(value -> facts.add(path + " = " + value));
        if (input && schema.has("properties")) facts.add(path + " needs " + required);
        schema.path("properties")
                .forEachEntry((key, value) -> facts(
                                path + (input || required.contains(key) ? "." : "?.") + key, value, input)
                        .forEach(facts::add));
        for (var inner : List.of("items", "additionalProperties"))
            if (schema.path(inner).isObject())
                facts(path + "[]", schema.get(inner), input).forEach(facts::add);
        return facts.stream();
    }
}
