package dev.codeloop.shared.integrity.audit;

import static java.util.stream.Collectors.joining;

import dev.codeloop.shared.base.json.Json;
import dev.codeloop.shared.base.text.Glob;
import dev.codeloop.shared.base.text.PathNames;
import dev.codeloop.shared.engine.change.Hunk;
import dev.codeloop.shared.evidence.project.Config;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonPointer;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;
import tools.jackson.dataformat.toml.TomlMapper;

/** Build files hold both what the code needs and what steers its tests. This takes the one from one version and the other from another. */
final class Manifests {
    private static final Glob SCRIPTED = Glob.of(
            "**/{pom.xml,*.gradle,*.gradle.kts,*.versions.toml,gradle.properties,vite.config.*,babel.config.*,.babelrc*,tsconfig*.json,pnpm-workspace.yaml,go.work,"
                    + "CMakeLists.txt,Makefile,GNUmakefile,Rakefile,composer.json,*.csproj,*.sln,Package.swift}");
    /** Gradle's convention plugins configure test tasks as a build script does. */
    private static final Pattern BUILD_LOGIC =
            Pattern.compile("(.*/)?(buildSrc|build-logic)/(.*/)?src/main/.*\\.(java|kt|groovy)");

    private static final Glob SECTIONED = Glob.of("**/{pyproject.toml,setup.cfg,tox.ini}");
    private static final Pattern PYTEST_SECTION = Pattern.compile(
            "(?m)^\\[(tool\\.pytest[\\w.]*|pytest|tool:pytest|project\\.entry-points\\.\"?pytest11\"?)].*(?:\\R(?!\\[).*)*+\\R?");
    private static final List<String> NODE_KEYS = List.of("/jest", "/mocha", "/ava", "/tap", "/vitest", "/config");
    private static final List<String> OWN_KEYS = List.of("/project_type", "/runners", "/units");
    private static final List<String> CARGO_KEYS =
            List.of("/lib/test", "/lib/doctest", "/lib/harness", "/package/autotests", "/test", "/profile/test");
    private static final Pattern NARROWING =
            Pattern.compile("(?i)skip|exclud|includ|ignore|filter|groups?>|surefire|failsafe|enabled|onlyIf|test");
    private static final Pattern DEPENDENCY = Pattern.compile(
            "\\s*(</?(dependenc(y|ies)|groupId|artifactId|version|scope|type|optional|classifier|[\\w.-]+\\.version)>.*|<(Package|Project)Reference .*"
                    + "|(api|implementation|compile|compileOnly|runtimeOnly|annotationProcessor|kapt|test(Implementation|Compile|RuntimeOnly))\\b.*|dependencies \\{|}|(//|#|<!--).*)?");

    private Manifests() {}

    static boolean isOne(String path) {
        return path.equals(Config.PATH)
                || Set.of("package.json", "Cargo.toml").contains(PathNames.fileName(path))
                || SECTIONED.matches(path)
                || SCRIPTED.matches(path)
                || BUILD_LOGIC.matcher(path).matches();
    }

    /**
     * The recipient, steering the tests as the donor does; itself if there is no difference in that.
     *
     * @param narrowly whether to take from a build script only what plainly concerns tests, instead of all but dependencies
     */
    static String withHarnessOf(String path, String donor, String recipient, boolean narrowly) {
        try {
            if (path.equals(Config.PATH)) return ours(donor, recipient);
            if (path.endsWith("package.json")) return node(donor, recipient);
            if (path.endsWith("Cargo.toml")) return cargo(donor, recipient);
        } catch (JacksonException | ClassCastException broken) {
            return recipient;
        }
        if (GoIgnores.mayBeIn(path)) return GoIgnores.withThoseOf(donor, recipient);
        if (path.endsWith(".py")) return DjangoRunner.withSettingOf(donor, recipient);
        if (SECTIONED.matches(path)) {
            return pytestSections(donor)
                            .strip()
                            .equals(pytestSections(recipient).strip())
                    ? recipient
                    : PYTEST_SECTION.matcher(recipient).replaceAll("") + "\n" + pytestSections(donor);
        }
        if (path.endsWith(".versions.toml")) return undo(donor, recipient, hunk -> !narrowly && losesEngine(hunk));
        var merged = undo(donor, recipient, hunk -> steers(hunk, narrowly));
        return path.endsWith("pom.xml") ? SurefireVersions.noOlderThan(donor, merged) : merged;
    }

    private static String undo(String donor, String recipient, Predicate<Hunk> chosen) {
        var merged = Hunk.undo(
                lines(donor),
                lines(recipient),
                hunk -> !versionless(hunk.removed()).equals(versionless(hunk.added())) && chosen.test(hunk));
        return merged.equals(lines(recipient)) ? recipient : String.join("\n", merged) + "\n";
    }

    /** The test script, the scripts that it calls and the runners' settings, as text. */
    static String nodeTestSettings(String packageJson) {
        try {
            var json = Json.mapper().readTree(packageJson);
            var scripts = json.path("scripts").properties().stream()
                    .filter(script -> script.getKey().matches("(pre|post)?test.*"))
                    .map(script -> " " + script.getValue().asString(""));
            return Stream.concat(
                            scripts, NODE_KEYS.stream().map(key -> json.at(key).toString()))
                    .collect(joining(" ;"));
        } catch (JacksonException broken) {
            return "";
        }
    }

    /** A file that is absent has no settings. */
    private static String ours(String donor, String recipient) {
        var from = (ObjectNode) Json.mapper().readTree(donor.isBlank() ? "{}" : donor);
        var original = (ObjectNode) Json.mapper().readTree(recipient.isBlank() ? "{}" : recipient);
        var merged = original.deepCopy();
        OWN_KEYS.forEach(key -> take(from, merged, key));
        return merged.equals(original) ? recipient : Json.pretty(merged);
    }

    private static String node(String donor, String recipient) {
        var from = (ObjectNode) Json.mapper().readTree(donor);
        var original = (ObjectNode) Json.mapper().readTree(recipient);
        var merged = original.deepCopy();
        NODE_KEYS.forEach(key -> take(from, merged, key));
        var names = new TreeSet<>(from.path("scripts").propertyNames());
        names.addAll(original.path("scripts").propertyNames());
        var called = nodeTestSettings(donor);
        for (var name : names) {
            boolean disabled = name.matches("build|lint|type-?check")
                    && original.path("scripts").path(name).asString("").matches("(echo [^&;|]*|true|exit 0|:)?");
            if (disabled
                    || name.matches("(pre|post)?test(:unit)?")
                    || (!name.equals("build")
                            && Pattern.compile("[ :]" + Pattern.quote(name) + "( |$)")
                                    .matcher(called)
                                    .find())) {
                take(from, merged, "/scripts/" + name.replace("~", "~0").replace("/", "~1"));
            }
        }
        keepEntries(from, merged, "/workspaces");
        return merged.equals(original) ? recipient : Json.pretty(merged);
    }

    private static String cargo(String donor, String recipient) {
        var toml = new TomlMapper();
        var from = (ObjectNode) toml.readTree(donor);
        var original = (ObjectNode) toml.readTree(recipient);
        var merged = original.deepCopy();
        CARGO_KEYS.forEach(key -> take(from, merged, key));
        keepEntries(from, merged, "/workspace/members");
        dropNewEntries(from, merged, "/workspace/exclude");
        for (var kind : List.of("bin", "example")) takeTargetSettings(from.path(kind), merged.path(kind));
        if (from.at("/features/default")
                .valueStream()
                .allMatch(feature -> original.path("features").has(feature.asString(""))))
            keepEntries(from, merged, "/features/default");
        return merged.equals(original) ? recipient : toml.writeValueAsString(merged);
    }

    /** A target that the donor does not list was found by Cargo itself, and so had the default settings. */
    private static void takeTargetSettings(JsonNode from, JsonNode into) {
        for (var target : into) {
            var namesake = from.valueStream()
                    .filter(other -> other.path("name").equals(target.path("name")))
                    .findFirst()
                    .orElseGet(Json.mapper()::createObjectNode);
            for (var key : List.of("/test", "/harness")) take((ObjectNode) namesake, (ObjectNode) target, key);
        }
    }

    private static void dropNewEntries(ObjectNode from, ObjectNode into, String key) {
        var old = from.at(key).valueStream().toList();
        if (into.at(key) instanceof ArrayNode entries) entries.removeIf(entry -> !old.contains(entry));
    }

    private static void take(ObjectNode from, ObjectNode into, String key) {
        var pointer = JsonPointer.compile(key);
        var value = from.at(pointer);
        var name = pointer.last().getMatchingProperty();
        if (!value.isMissingNode()) into.withObject(pointer.head()).set(name, value);
        else if (into.at(pointer.head()) instanceof ObjectNode parent) parent.remove(name);
    }

    /** A list may have grown, but what was taken from it is put back. */
    private static void keepEntries(ObjectNode from, ObjectNode into, String key) {
        if (!from.at(key).isArray() || into.at(key).isObject()) return;
        var entries = Stream.concat(into.at(key).valueStream(), from.at(key).valueStream())
                .distinct()
                .toList();
        if (entries.size() > into.at(key).size())
            into.withArray(key).removeAll().addAll(entries);
    }

    private static String pytestSections(String text) {
        return PYTEST_SECTION
                .matcher(text)
                .results()
                .map(section -> section.group().strip() + "\n")
                .collect(joining());
    }

    /** XML may come as one line. */
    private static List<String> lines(String text) {
        return (text.stripLeading().startsWith("<")
                        ? text.replaceAll("(</[\\w.-]+>|<[\\w.-]+>)(?=<[^/])|(</[\\w.-]+>)(?=</)", "$1$2\n")
                        : text)
                .lines()
                .toList();
    }

    private static boolean steers(Hunk hunk, boolean narrowly) {
        var all = Stream.concat(hunk.removed().stream(), hunk.added().stream()).toList();
        if (all.stream().allMatch(DEPENDENCY.asMatchPredicate())) return losesEngine(hunk) && !narrowly;
        return !narrowly
                || all.stream().filter(DEPENDENCY.asMatchPredicate().negate()).anyMatch(NARROWING.asPredicate());
    }

    /** Without its engine, a test is compiled and never run. */
    private static boolean losesEngine(Hunk hunk) {
        return hunk.removed().stream().anyMatch(line -> line.matches("(?i).*(junit|testng|spock).*"));
    }

    private static String versionless(List<String> lines) {
        return String.join("", lines).replaceAll("\\d+(\\.\\d+)+[\\w.-]*", "0").replaceAll("\\s+", "");
    }
}
