package dev.codeloop.shared.stacks.rust;

import dev.codeloop.shared.base.json.Json;
import dev.codeloop.shared.base.text.TextFiles;
import dev.codeloop.shared.engine.files.FileRoles;
import dev.codeloop.shared.engine.stack.PlanContext;
import dev.codeloop.shared.engine.stack.TestFocus;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.JsonNode;

/**
 * What {@code cargo metadata} says about the packages to check. It has no targets if that command failed.
 *
 * @param root the folder that the compiler's paths are relative to; it is above the project if that is a member of a
 *     larger workspace
 */
record CargoWorkspace(Path root, Path buildDirectory, List<CargoTarget> targets) {
    private static final Pattern CLIPPY_LEVEL = Pattern.compile("#!\\[[^]]*\\b(deny|warn|forbid)\\([^]]*\\bclippy::");

    static CargoWorkspace of(PlanContext context) {
        var answer = context.processes()
                .capture(Cargo.command(context, "metadata", "--no-deps", "--offline", "--format-version=1"));
        try {
            return answer.output()
                    .lines()
                    .filter(line -> line.startsWith("{"))
                    .findFirst()
                    .map(line -> parse(Json.mapper().readTree(line), context.directory()))
                    .orElseGet(() -> unknown(context));
        } catch (JacksonException e) {
            return unknown(context);
        }
    }

    private static CargoWorkspace unknown(PlanContext context) {
        return new CargoWorkspace(context.directory(), context.directory().resolve("target"), List.of());
    }

    private static CargoWorkspace parse(JsonNode metadata, Path directory) {
        var root = Path.of(metadata.path("workspace_root").asString(""));
        var targets = new ArrayList<CargoTarget>();
        for (var member : metadata.path("packages")) {
            var home = Objects.requireNonNullElse(
                    Path.of(member.path("manifest_path").asString("")).getParent(), root);
            if (!root.equals(directory) && !home.startsWith(directory)) continue;
            var manifest = CargoManifest.in(home);
            for (var target : member.path("targets")) {
                var kind = CargoTarget.kindOf(target);
                var name = target.path("name").asString("");
                targets.add(new CargoTarget(
                        member.path("name").asString(""),
                        home,
                        kind,
                        name,
                        Path.of(target.path("src_path").asString("")).normalize(),
                        !manifest.replacesHarness(kind, name)));
            }
        }
        var built = metadata.path(metadata.has("build_directory") ? "build_directory" : "target_directory");
        return new CargoWorkspace(root, Path.of(built.asString("")), targets);
    }

    /** The arguments that name each package. */
    List<String> packages() {
        return targets.stream()
                .map(CargoTarget::packageName)
                .distinct()
                .flatMap(name -> Stream.of("-p", name))
                .toList();
    }

    /** The arguments that select the packages affected by the changed sources; empty if those are unknown. */
    Optional<List<String>> reachedBy(TestFocus focus, Path directory) {
        if (targets.isEmpty()
                || focus.traceable(directory, file -> file.toString().endsWith(".rs"))
                        .filter(files -> !files.isEmpty())
                        .isEmpty()) return Optional.empty();
        var manifests = new HashMap<Path, String>();
        var reached = focus.reached(
                targets,
                CargoTarget::packageDirectory,
                (one, other) -> manifests
                        .computeIfAbsent(
                                one.packageDirectory(),
                                folder -> TextFiles.peek(folder.resolve("Cargo.toml"))
                                        .orElse(""))
                        .contains(other.packageName()));
        return Optional.of(new CargoWorkspace(root, buildDirectory, reached).packages());
    }

    boolean configuresClippy() {
        var folders = Stream.concat(Stream.of(root), targets.stream().map(CargoTarget::packageDirectory))
                .distinct();
        return folders.anyMatch(CargoWorkspace::configuresClippy)
                || targets.stream()
                        .filter(target -> target.isLibrary() || target.kind().equals("bin"))
                        .anyMatch(target -> CLIPPY_LEVEL
                                .matcher(TextFiles.peek(target.source()).orElse(""))
                                .find());
    }

    private static boolean configuresClippy(Path folder) {
        return Files.exists(folder.resolve("clippy.toml"))
                || Files.exists(folder.resolve(".clippy.toml"))
                || CargoManifest.in(folder).configuresClippy();
    }

    /** A path that the compiler printed, made absolute. */
    String absolute(String printed) {
        try {
            return root.resolve(printed).normalize().toString();
        } catch (InvalidPathException e) {
            return printed;
        }
    }

    /** Whether the file is a source of the workspace, rather than a library's or a generated one. */
    boolean owns(String absolutePath) {
        return absolutePath.startsWith(root + File.separator)
                && !absolutePath.startsWith(buildDirectory + File.separator)
                && !FileRoles.isVendored(absolutePath.substring(root.toString().length()));
    }
}
