package dev.codeloop.shared.stacks.node;

import dev.codeloop.shared.base.json.Json;
import dev.codeloop.shared.base.text.Digests;
import dev.codeloop.shared.base.text.PathNames;
import dev.codeloop.shared.engine.stack.BuildFiles;
import dev.codeloop.shared.engine.stack.CiScripts;
import dev.codeloop.shared.engine.stack.Execution;
import dev.codeloop.shared.engine.stack.Step;
import dev.codeloop.shared.evidence.run.StepId;
import dev.codeloop.shared.evidence.run.StepKind;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.JsonNode;

/** Plans the {@code build} scripts and the type checks. */
record BuildSteps(NodeProject project) {
    private static final List<String> TYPE_SCRIPTS =
            List.of("typecheck", "type-check", "check-types", "check:types", "types:check");
    /** Script names that may or may not be a type check; some only write declarations. */
    private static final List<String> OTHER_SCRIPTS =
            List.of("types", "tsc", "check", "test:types", "lint:types", "lint:ts", "lint:tsc", "typescript");
    /** Frameworks with their own type checkers, since plain tsc cannot read their component files. */
    private static final List<String> OWN_CHECKERS = List.of("vue", "nuxt", "svelte", "astro");

    private static final String TSCONFIG = "tsconfig.json";

    /** The top package's script, if any, builds the whole workspace. Otherwise the members are built in order. */
    List<Step> builds() {
        var scripts = buildScript(project.top())
                .map(List::of)
                .orElseGet(() -> project.members().stream()
                        .flatMap(member -> buildScript(member).stream())
                        .toList());
        var steps = new ArrayList<Step>();
        for (var script : scripts) {
            var step = step(project.id("build", script.owner().directory()), StepKind.BUILD, project.run(script));
            steps.add(
                    steps.isEmpty()
                            ? step
                            : step.after(steps.get(steps.size() - 1).id()));
        }
        return steps;
    }

    List<Step> typeChecks() {
        var own = typeChecks(project.top());
        if (!own.isEmpty() || compiles(project.top())) return own;
        return project.members().stream()
                .flatMap(member -> typeChecks(member).stream())
                .toList();
    }

    private static Optional<Script> buildScript(PackageJson owner) {
        return owner.script("build").filter(script -> !script.isPlaceholder() && !script.watches());
    }

    private static boolean compiles(PackageJson owner) {
        return buildScript(owner).filter(script -> script.mentions("tsc")).isPresent()
                || LintSteps.readOnlyScript(owner)
                        .filter(script -> script.mentions("tsc"))
                        .isPresent();
    }

    private List<Step> typeChecks(PackageJson owner) {
        var script = Stream.concat(
                        TYPE_SCRIPTS.stream().flatMap(name -> owner.script(name).stream()),
                        OTHER_SCRIPTS.stream()
                                .flatMap(name -> owner.script(name).stream())
                                .filter(Script::onlyChecksTypes))
                .filter(found -> !found.isPlaceholder() && !found.watches())
                .findFirst();
        if (script.isPresent())
            return List.of(step(project.id("types", owner.directory()), StepKind.BUILD, project.run(script.get())));
        var installation = project.installation();
        // At the top of a workspace, tsconfig.json is usually just a base for the members to extend.
        boolean onlyABase =
                owner.equals(project.top()) && project.members().stream().anyMatch(member -> member.has(TSCONFIG));
        if (onlyABase
                || compiles(owner)
                || !installation.declares(owner, "typescript")
                || OWN_CHECKERS.stream().anyMatch(name -> installation.declares(owner, name))) return List.of();
        return configurations(owner.directory().resolve(TSCONFIG)).stream()
                .map(config -> tsc(owner, config))
                .toList();
    }

    /**
     * The tsconfig files to check. One that lists references is replaced by those, except any that have references
     * themselves and so need build output.
     */
    private static List<Path> configurations(Path file) {
        if (!Files.isRegularFile(file)) return List.of();
        var json = peek(file);
        if (json.path("references").isEmpty()) return List.of(file);
        return json.path("references")
                .valueStream()
                .map(reference ->
                        file.resolveSibling(reference.path("path").asString("")).normalize())
                .map(path -> Files.isDirectory(path) ? path.resolve(TSCONFIG) : path)
                .filter(path -> Files.isRegularFile(path)
                        && peek(path).path("references").isEmpty())
                .distinct()
                .toList();
    }

    /** A broken file counts as empty; tsc reports the error. */
    private static JsonNode peek(Path file) {
        try {
            return Json.mapper().readTree(BuildFiles.read(file).orElse("{}"));
        } catch (JacksonException e) {
            return Json.mapper().createObjectNode();
        }
    }

    private Step tsc(PackageJson owner, Path config) {
        var id = project.id("types", config.equals(owner.directory().resolve(TSCONFIG)) ? owner.directory() : config);
        // Even with --noEmit, an incremental project writes its build information.
        var buildInfo =
                project.context().scratch().resolve(Digests.sha256(id.text()).substring(0, 8) + ".tsbuildinfo");
        var words = new ArrayList<>(List.of(
                "tsc",
                "--project",
                PathNames.relative(owner.directory(), config),
                "--noEmit",
                "--emitDeclarationOnly",
                "false",
                "--incremental",
                "--tsBuildInfoFile",
                buildInfo.toString(),
                "--pretty",
                "false"));
        if (reachesBeyondRootDir(peek(config)))
            words.addAll(List.of("--rootDir", project.context().root().toString()));
        return step(id, mustPassTsc(owner) ? StepKind.BUILD : StepKind.LINT, project.exec(owner, words));
    }

    /**
     * Whether the configuration includes files outside its {@code rootDir}. Bundlers and test runners accept that, but
     * tsc refuses to start, even with {@code --noEmit}.
     */
    private static boolean reachesBeyondRootDir(JsonNode config) {
        var rootDir = config.at("/compilerOptions/rootDir").asString("").replaceAll("^\\./?(?!\\.)|/$", "");
        if (rootDir.isEmpty() || rootDir.startsWith("..")) return false;
        var inputs = Stream.of("include", "files")
                .flatMap(key -> config.path(key).valueStream())
                .map(input -> input.asString("").replaceFirst("^\\./", "") + "/")
                .toList();
        return inputs.isEmpty() || inputs.stream().anyMatch(input -> !input.startsWith(rootDir + "/"));
    }

    /**
     * Whether type errors fail the build. A project that builds without tsc and never runs it may have old type errors,
     * so there the check counts as lint, and only new errors fail the gate.
     */
    private boolean mustPassTsc(PackageJson owner) {
        return buildScript(owner).isEmpty()
                || owner.scriptNames().stream()
                        .flatMap(name -> owner.script(name).stream())
                        .anyMatch(script -> script.mentions("tsc"))
                || CiScripts.lines(project.context().root()).anyMatch(line -> line.matches(".*\\btsc\\b.*"));
    }

    private Step step(StepId id, StepKind kind, NodeProject.Call call) {
        var reader = new FindingReader(project, call.command().directory());
        return project.step(id, kind, call, Execution.of(call.command(), output -> reader.read(output, List.of())));
    }
}
