package dev.codeloop.shared.stacks.node;

import static dev.codeloop.shared.stacks.node.NodeFixture.manifest;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.codeloop.shared.base.problem.Problem;
import dev.codeloop.shared.base.process.Cancellation;
import dev.codeloop.shared.base.process.Environment;
import dev.codeloop.shared.base.process.ProcessRunner;
import dev.codeloop.shared.engine.stack.Execution;
import dev.codeloop.shared.engine.stack.Missing;
import dev.codeloop.shared.engine.stack.PlanContext;
import dev.codeloop.shared.engine.stack.Step;
import dev.codeloop.shared.evidence.run.StepKind;
import dev.codeloop.testing.TestProject;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class NodePlanTest {
    @TempDir
    Path folder;

    private TestProject project;

    @BeforeEach
    void standInForTheToolchain() {
        project = TestProject.at(folder);
        for (var program : List.of("node", "npm", "pnpm")) project.script("bin/" + program, "exit 1");
    }

    @Test
    void runsTheProjectsScriptsInOrder() {
        project.write(
                "package.json",
                manifest("", "test", "jest", "lint", "standard", "build", "vite build", "typecheck", "vue-tsc"));

        assertThat(plan())
                .containsExactly(
                        "node:build npm run build",
                        "node:types npm run typecheck",
                        "node:lint npm run lint",
                        "node:test npm run test");
    }

    @Test
    void leavesOutWhatChecksNothingWatchesOrWrites() {
        project.write(
                "package.json",
                manifest(
                        "",
                        "test",
                        "echo \"Error: no test specified\" && exit 1",
                        "build",
                        "tsc -w",
                        "lint",
                        "run-s lint:*",
                        "lint:format",
                        "prettier --write ."));

        assertThat(plan()).isEmpty();
    }

    @Test
    void takesEslintOutOfAScriptThatWrites() {
        project.write(
                "package.json",
                manifest(
                        "",
                        "lint",
                        "npm run format && eslint 'src/**' --fix --fix-type layout",
                        "format",
                        "prettier -w ."));

        assertThat(plan()).containsExactly("node:lint npm exec --no -- eslint 'src/**'");
    }

    @Test
    void runsADeclaredRunnerWhereThereIsNoScriptOnceItIsInstalled() {
        project.write("package.json", manifest("\"devDependencies\": {\"vitest\": \"4\"},"))
                .write("package-lock.json", "{}");
        assertThat(plan()).containsExactly("node:test run `npm ci`, or verify with --install");

        project.write("node_modules/vitest/package.json", "{}");
        assertThat(plan()).containsExactly("node:test npm exec --no -- vitest");
    }

    @Test
    void installsWithoutAddingALockFileAndWithThePeerOptionOfTheProjectsCi() {
        project.write("package.json", manifest("\"devDependencies\": {\"mocha\": \"6\"},"))
                .write(".github/workflows/old.yml", "- run: npm install --legacy-peer-deps react@16\n");
        assertThat(plan()).singleElement().asString().contains("`npm install --no-package-lock`");

        project.write(".github/workflows/ci.yml", "- run: npm ci --legacy-peer-deps\n")
                .write("npm-shrinkwrap.json", "{}");
        assertThat(plan()).singleElement().asString().contains("`npm ci --legacy-peer-deps`");
    }

    @Test
    void choosesTheManagerByItsFieldThenByItsLockFile() {
        project.write("package.json", manifest("", "test", "jest")).write("yarn.lock", "");
        assertThat(plan()).singleElement().asString().contains("npm install --global yarn");

        project.write("package-lock.json", "{}");
        assertThat(plan()).containsExactly("node:test npm run test");

        project.write("package.json", manifest("\"packageManager\": \"pnpm@10.0.0\",", "test", "jest"));
        assertThat(plan()).containsExactly("node:test pnpm run test");
    }

    @Test
    void buildsMembersAfterWhatTheyDependOn() {
        project.write("package.json", manifest("\"workspaces\": [\"packages/*\", \"!packages/old\"],"))
                .write(
                        "packages/app/package.json",
                        manifest("\"dependencies\": {\"core\": \"*\"},", "build", "vite build"))
                .write("packages/core/package.json", manifest("\"name\": \"core\",", "build", "vite build"))
                .write("packages/old/package.json", manifest("", "build", "vite build"));

        assertThat(plan())
                .containsExactly("node:build:packages/core npm run build", "node:build:packages/app npm run build");
        assertThat(new NodeStack().includes(project.root(), project.root().resolve("packages/app")))
                .isTrue();
        assertThat(new NodeStack().includes(project.root(), project.root().resolve("packages/old")))
                .isFalse();
    }

    @Test
    void checksEachReferenceOfASolutionUnlessTheBuildCompiles() {
        var typescript = "\"devDependencies\": {\"typescript\": \"5\"},";
        project.write("package.json", manifest(typescript))
                .write("node_modules/typescript/package.json", "{}")
                .write(
                        "tsconfig.json",
                        "{\"files\": [], /* all in the parts */ \"references\": [{\"path\": \"./tsconfig.app.json\"}]}")
                .write("tsconfig.app.json", "{}");
        assertThat(plan()).singleElement().asString().contains("tsc --project tsconfig.app.json --noEmit");

        project.write("package.json", manifest(typescript, "build", "tsc -b"));
        assertThat(plan()).containsExactly("node:build npm run build");
    }

    @Test
    void takesAScriptOfAnotherNameOnlyIfItJustChecksTypes() {
        project.write("package.json", manifest("", "types", "tsc --declaration", "test:types", "tsc --noEmit"));

        assertThat(plan()).containsExactly("node:types npm run test:types");
    }

    @Test
    void goesEasyOnAProjectThatNeverRunsTsc() {
        var typescript = "\"devDependencies\": {\"typescript\": \"5\"},";
        var config = "{\"include\": [%s], \"compilerOptions\": {\"rootDir\": \"./src\"}}";
        project.write("package.json", manifest(typescript, "build", "tsup"))
                .write("node_modules/typescript/package.json", "{}")
                .write("tsconfig.json", config.formatted("\"src\", \"test\""));
        assertThat(plan().get(1)).contains("--rootDir");
        assertThat(steps()).extracting(Step::kind).containsExactly(StepKind.BUILD, StepKind.LINT);

        project.write("tsconfig.json", config.formatted("\"src/**/*\"")).write(".gitlab-ci.yml", "script: npx tsc\n");
        assertThat(plan().get(1)).doesNotContain("--rootDir");
        assertThat(steps()).extracting(Step::kind).containsExactly(StepKind.BUILD, StepKind.BUILD);
    }

    @Test
    void lintsWithBiomeWhereItsScriptWrites() {
        project.write(
                        "package.json",
                        manifest("\"devDependencies\": {\"@biomejs/biome\": \"2\"},", "lint", "biome check --write"))
                .write("node_modules/@biomejs/biome/package.json", "{}")
                .write("biome.json", "{}");

        assertThat(plan()).containsExactly("node:lint npm exec --no -- biome lint --max-diagnostics=10000 .");
    }

    @Test
    void namesThePlaceOfABrokenManifest() {
        project.write("package.json", "{\n\"scripts\": {\"test\" \"jest\"}}");

        assertThatThrownBy(this::plan)
                .isInstanceOf(Problem.class)
                .hasMessageStartingWith("package.json:2: not valid JSON");
    }

    private List<Step> steps() {
        var root = project.root();
        var environment = Environment.of(Map.of("PATH", root.resolve("bin").toString()));
        var context = new PlanContext(
                root,
                root,
                root.resolve("scratch"),
                environment,
                new ProcessRunner(environment, new Cancellation()),
                null);
        return new NodeStack().plan(context);
    }

    private List<String> plan() {
        return steps().stream()
                .map(step -> step.id() + " "
                        + (step.action() instanceof Execution run
                                ? run.command().display()
                                : ((Missing) step.action()).fix()))
                .toList();
    }
}
