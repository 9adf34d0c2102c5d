package dev.codeloop.shared.engine.verify;

import static dev.codeloop.shared.operations.Loop.assertOutcome;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.codeloop.shared.base.problem.Problem;
import dev.codeloop.shared.evidence.run.RunStatus;
import dev.codeloop.shared.evidence.run.Shard;
import dev.codeloop.shared.operations.Loop;
import dev.codeloop.shared.operations.validate.ValidateRuns;
import dev.codeloop.shared.operations.validate.Validation;
import dev.codeloop.shared.operations.verify.VerifyResult;
import dev.codeloop.testing.NeedsToolchain;
import dev.codeloop.testing.TestProject;
import dev.codeloop.testing.Tools;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Each project has a library, a part that uses it and one that does not, each with one test named after it. */
@NeedsToolchain
class PartsTest {
    private static final List<String> PARTS = List.of("lib", "user", "zone");

    @TempDir
    Path folder;

    private TestProject project;
    private Loop loop;

    @BeforeEach
    void start() {
        project = TestProject.at(folder.resolve("shop"));
        loop = Loop.on(project);
    }

    @AfterEach
    void removeTheLinkToTheTools() throws IOException {
        if (Files.isSymbolicLink(project.root().resolve("node_modules"))) project.delete("node_modules");
    }

    /** @return the library's source */
    private String create(String kind) {
        return switch (kind) {
            case "workspace" -> workspace();
            case "go" -> go();
            case "cargo" -> cargo();
            case "maven" -> maven();
            case "pytest" -> pytest();
            default -> script(kind);
        };
    }

    private String workspace() {
        Tools.require("node", "npm");
        project.write("package.json", "{\"workspaces\": [\"p/*\"], \"scripts\": {\"test\": \"npm test --workspaces\"}}")
                .write(".gitignore", "node_modules\n");
        PARTS.forEach(part -> project.write(
                        "p/" + part + "/package.json",
                        "{\"name\": \"%s\", \"scripts\": {\"test\": \"node --test\"}%s}"
                                .formatted(part, part.equals("user") ? ", \"dependencies\": {\"lib\": \"*\"}" : ""))
                .write("p/" + part + "/a.test.js", "require('node:test')('" + part + "', () => {});"));
        project.link("node_modules/lib", project.root().resolve("p/lib")).write("p/lib/index.js", "");
        return "p/lib/index.js";
    }

    private String script(String runner) {
        Tools.require("node", "npm");
        project.write("package.json", "{\"scripts\": {\"test\": \"" + runner + "\"}}")
                .link("node_modules", Tools.installed("node/node_modules"))
                .write("lib.js", "");
        var opening = runner.startsWith("node") ? "const it = require('node:test');" : "";
        var load = runner.startsWith("vitest") ? "import '../lib.js';" : "require('../lib.js');";
        PARTS.forEach(part -> project.write(
                "test/" + part + ".test.js",
                opening + (part.equals("zone") ? "" : load) + "it('" + part + "', () => {});"));
        return "lib.js";
    }

    private String go() {
        Tools.require("go");
        project.write("go.mod", "module shop\n\ngo 1.19\n").write("lib/lib.go", "package lib\n");
        PARTS.forEach(part -> project.write(
                part + "/a_test.go",
                "package %s\nimport \"testing\"\n%sfunc Test_%1$s(t *testing.T) {}\n"
                        .formatted(part, part.equals("user") ? "import _ \"shop/lib\"\n" : "")));
        return "lib/lib.go";
    }

    private String cargo() {
        Tools.require("cargo");
        project.write("Cargo.toml", "[workspace]\nmembers = [\"lib\", \"user\", \"zone\"]\nresolver = \"2\"\n");
        PARTS.forEach(part -> project.write(
                        part + "/Cargo.toml",
                        "[package]\nname = \"shop-%s\"\nversion = \"0.1.0\"\nedition = \"2021\"\n[lib]\ndoctest = false\n%s"
                                .formatted(
                                        part,
                                        part.equals("user")
                                                ? "[dependencies]\nshop-lib = { path = \"../lib\" }\n"
                                                : ""))
                .write(part + "/src/lib.rs", "#[test]\nfn " + part + "() {}\n"));
        return "lib/src/lib.rs";
    }

    private String maven() {
        Tools.require("mvn");
        var example = TestProject.at(Path.of("../../examples/cart")).read("pom.xml");
        var parent = "<parent><groupId>g</groupId><artifactId>top</artifactId><version>1</version></parent>";
        project.write(
                "pom.xml",
                "<project><modelVersion>4.0.0</modelVersion><groupId>g</groupId><artifactId>top</artifactId><version>1</version><packaging>pom</packaging>"
                        + "<modules><module>lib</module><module>user</module><module>zone</module></modules>"
                        + example.substring(example.indexOf("<properties>")));
        PARTS.forEach(part -> project.write(
                        part + "/pom.xml",
                        "<project><modelVersion>4.0.0</modelVersion>%s<artifactId>%s</artifactId>%s</project>"
                                .formatted(
                                        parent,
                                        part,
                                        part.equals("user")
                                                ? "<dependencies><dependency><groupId>g</groupId><artifactId>lib</artifactId><version>1</version></dependency></dependencies>"
                                                : ""))
                .write(
                        part + "/src/test/java/ATest.java",
                        "class ATest { @org.junit.jupiter.api.Test void " + part + "() {} }"));
        project.write("lib/src/main/java/Lib.java", "class Lib {}\n");
        return "lib/src/main/java/Lib.java";
    }

    private String pytest() {
        loop = loop.with("VIRTUAL_ENV", Tools.installed("python").toString());
        project.write("pytest.ini", "[pytest]\n");
        PARTS.forEach(part -> project.write("test_" + part + ".py", "def test_" + part + "():\n    assert True\n"));
        return "test_lib.py";
    }

    private List<String> tested() {
        return loop.testNames().stream()
                .map(name -> name.replaceAll("(?i)^test_|\\(\\)", ""))
                .toList();
    }

    @ParameterizedTest
    @ValueSource(strings = {"workspace", "jest", "vitest run --globals", "go", "cargo", "maven"})
    void anAffectedRunTakesWhatTheChangeReachesAndCannotPassTheGate(String kind) {
        var library = create(kind);
        project.commit().write(library, project.read(library) + "// changed\n").write("README.md", "changed");

        assertOutcome(loop.verifyAffected(), RunStatus.PASS, 2, 0, 0);

        assertThat(tested()).containsExactlyInAnyOrder("lib", "user");
        assertThat(loop.gate().failingGates()).contains("required_tests_pass");
    }

    @Test
    void whatFailedLastTimeGoesFirstAndWithNoChangeTheRunIsAFullOne() {
        create("pytest");
        assertThat(loop.verifyAffected().summary()).isEqualTo("tests: 3 passed");
        assertThat(loop.verifyAffected().reused()).isTrue();
        assertThat(loop.gate().passed()).isTrue();

        project.replace("test_zone.py", "True", "False");
        assertOutcome(loop.verifyAffected(), RunStatus.FAIL, 0, 1, 0);
        project.write("helper.py", "");
        loop.verifyAffected();
        assertThat(tested()).containsExactly("zone", "lib", "user");
    }

    @Test
    void onlyTheBuildsThatAChangeReachesRun() {
        Tools.require("node", "npm");
        PARTS.forEach(part -> project.write(
                        part + "/package.json",
                        "{\"scripts\": {\"test\": \"node --test\"}%s}"
                                .formatted(part.equals("user") ? ", \"config\": {\"from\": \"../lib\"}" : ""))
                .write(part + "/a.test.js", "require('node:test')('" + part + "', () => {});"));
        project.commit().write("README.md", "changed");
        var reachingNothing = loop.verifyAffected();
        assertThat(reachingNothing.status()).isEqualTo(RunStatus.INCONCLUSIVE);
        assertThat(reachingNothing.suggestion()).startsWith("Run a full verify");
        project.write("lib/data.txt", "changed");
        loop.verifyAffected();
        assertThat(tested()).containsExactly("lib", "user");
        project.write("shared.json", "{}");
        loop.verifyAffected();
        assertThat(tested()).isEqualTo(PARTS);
    }

    /** Mocha cannot split its tests, and Cargo's run whole in one shard. */
    @ParameterizedTest
    @CsvSource({
        "workspace, 2, 3",
        "jest, 2, 3",
        "vitest run --globals, 4, 3",
        "node --test, 2, 3",
        "go, 4, 3",
        "pytest, 4, 3",
        "mocha, 2, 6",
        "cargo, 2, 3"
    })
    void shardsTogetherHaveEachTestOnceAndOnlyTogetherPassTheGate(String kind, int count, int executed) {
        create(kind);
        var shards = IntStream.rangeClosed(1, count)
                .mapToObj(index -> loop.verifyShard(index + "/" + count))
                .toList();
        assertThat(shards.stream().mapToInt(shard -> shard.tests().executed()).sum())
                .isEqualTo(executed);
        assertThat(shards).allSatisfy(shard -> assertThat(shard.suggestion()).startsWith("Run the other shards"));
        assertThat(loop.gate().passed()).isFalse();

        var names = shards.stream().map(VerifyResult::runId).toArray(String[]::new);
        names[count - 1] = "latest";
        assertOutcome(loop.merge(names), RunStatus.PASS, 3, 0, 0);

        assertThat(tested()).containsExactlyInAnyOrderElementsOf(PARTS);
        assertThat(loop.gate().passed()).isTrue();
        assertThat(new ValidateRuns()
                        .run(new ValidateRuns.Request(null, true, Validation.Level.STRICT), loop.call())
                        .faults())
                .isEmpty();
    }

    private void assertRefused(String message, String... shards) {
        assertThatThrownBy(() -> loop.merge(shards)).isInstanceOf(Problem.class).hasMessageContaining(message);
    }

    @Test
    void aMergeKeepsAFailureAndRefusesWhatDoesNotFit() {
        create("pytest");
        project.replace("test_user.py", "True", "False");
        var first = loop.verifyShard("1/2");
        var second = loop.verifyShard("2/2");
        var elsewhere =
                TestProject.at(folder.resolve("download")).copy(project.root().resolve(second.artifactDir()));

        assertOutcome(loop.merge(first.runId(), "../download"), RunStatus.FAIL, 2, 1, 0);
        assertThat(loop.places()).containsExactly("test_user.py:2");

        assertRefused("2/2 is missing", first.runId());
        assertRefused("both shard 1/2", first.runId(), loop.verifyShard("1/2").runId(), second.runId());
        assertRefused("is one of 2", first.runId(), loop.verifyShard("2/3").runId());
        assertRefused("is no shard", first.runId(), loop.verify().runId());
        assertRefused(
                "planned other steps",
                first.runId(),
                Loop.on(project)
                        .with("PATH", folder.toString())
                        .verifyShard("2/2")
                        .runId());
        elsewhere.replace("tests.jsonl", "failed", "passed");
        assertRefused("changed after the run", first.runId(), "../download");
        project.replace("test_user.py", "False", "True");
        assertRefused("different tree: test_user.py", first.runId(), second.runId());
        assertThatThrownBy(() -> Shard.parse("0/2")).hasMessageContaining("is no shard");
    }

    @Test
    void shardsThatAllFindNoTestProveNothing() {
        create("pytest");
        PARTS.forEach(part -> project.write("test_" + part + ".py", ""));
        assertThat(loop.merge(
                                loop.verifyShard("1/2").runId(),
                                loop.verifyShard("2/2").runId())
                        .status())
                .isEqualTo(RunStatus.INCONCLUSIVE);
    }
}
