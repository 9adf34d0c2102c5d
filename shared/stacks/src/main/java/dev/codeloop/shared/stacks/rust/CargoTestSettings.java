package dev.codeloop.shared.stacks.rust;

import dev.codeloop.shared.base.json.Json;
import dev.codeloop.shared.engine.ecosystem.JsonSettings;
import dev.codeloop.shared.engine.ecosystem.TestSettings;
import java.util.List;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;
import tools.jackson.dataformat.toml.TomlMapper;

/** The keys of a {@code Cargo.toml} that decide which tests are built and run. */
final class CargoTestSettings implements TestSettings {
    private static final List<String> KEYS =
            List.of("/lib/test", "/lib/doctest", "/lib/harness", "/package/autotests", "/test", "/profile/test");

    @Override
    public String copy(String donor, String recipient, boolean narrowly) {
        var toml = new TomlMapper();
        return JsonSettings.edit(toml, toml::writeValueAsString, donor, recipient, settings -> {
            KEYS.forEach(settings::take);
            settings.keepEntries("/workspace/members");
            settings.dropNewEntries("/workspace/exclude");
            for (var kind : List.of("bin", "example"))
                takeTargetSettings(settings.from().path(kind), settings.into().path(kind));
            boolean featuresRemain = settings.from()
                    .at("/features/default")
                    .valueStream()
                    .allMatch(feature -> settings.into().path("features").has(feature.asString("")));
            if (featuresRemain) settings.keepEntries("/features/default");
        });
    }

    /** A target that the donor does not list was auto-discovered by Cargo, and so had the default settings. */
    private static void takeTargetSettings(JsonNode from, JsonNode into) {
        for (var target : into) {
            var namesake = from.valueStream()
                    .filter(other -> other.path("name").equals(target.path("name")))
                    .findFirst()
                    .orElseGet(Json.mapper()::createObjectNode);
            if (namesake instanceof ObjectNode donor && target instanceof ObjectNode recipient)
                List.of("/test", "/harness").forEach(new JsonSettings(donor, recipient)::take);
        }
    }
}
