package dev.codeloop.shared.stacks.rust;

import dev.codeloop.shared.engine.stack.BuildFiles;
import java.nio.file.Path;
import java.util.stream.Stream;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.JsonNode;
import tools.jackson.dataformat.toml.TomlMapper;

/** A {@code Cargo.toml}. A missing or broken one counts as empty; cargo reports the error. */
record CargoManifest(JsonNode toml) {
    private static final TomlMapper TOML = new TomlMapper();

    static CargoManifest in(Path directory) {
        try {
            return new CargoManifest(TOML.readTree(
                    BuildFiles.read(directory.resolve("Cargo.toml")).orElse("")));
        } catch (JacksonException e) {
            return new CargoManifest(TOML.createObjectNode());
        }
    }

    boolean isWorkspace() {
        return toml.has("workspace");
    }

    /**
     * Whether the folder belongs to this workspace. Cargo rejects a nested package that is neither a member nor
     * excluded, so whatever is not excluded belongs.
     */
    boolean claims(String folder) {
        return isWorkspace() && (lists("members", folder) || !lists("exclude", folder));
    }

    private boolean lists(String key, String folder) {
        return toml.path("workspace")
                .path(key)
                .valueStream()
                .map(entry -> entry.asString("").replaceAll("^\\./|/$", ""))
                .anyMatch(entry -> (folder + "/").startsWith(entry + "/"));
    }

    boolean configuresClippy() {
        return toml.path("lints").has("clippy")
                || toml.path("workspace").path("lints").has("clippy");
    }

    /** Whether the target has {@code harness = false}, and so a {@code main} of its own in place of libtest. */
    boolean replacesHarness(String kind, String name) {
        var sections = kind.equals("lib")
                ? Stream.of(toml.path("lib"))
                : toml.path(kind)
                        .valueStream()
                        .filter(section -> section.path("name").asString("").equals(name));
        return sections.anyMatch(section -> !section.path("harness").asBoolean(true));
    }
}
