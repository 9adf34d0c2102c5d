package dev.codeloop.shared.stacks.node;

import static dev.codeloop.shared.operations.Loop.assertOutcome;
import static org.assertj.core.api.Assertions.assertThat;

import dev.codeloop.shared.evidence.diagnosis.Issue;
import dev.codeloop.shared.evidence.run.RunStatus;
import dev.codeloop.shared.operations.Loop;
import dev.codeloop.testing.NeedsToolchain;
import dev.codeloop.testing.Tools;
import java.io.File;
import java.util.List;
import org.junit.jupiter.api.Test;

@NeedsToolchain
class NodeProjectTest extends NodeFixture {
    private static final String PASSING = "require('node:test').test('passes', () => {});";

    @Test
    void checksTypesAndLintsWithoutWritingAnything() {
        var project = installed()
                .write(
                        "package.json",
                        manifest(
                                "\"devDependencies\": {\"typescript\": \"*\", \"eslint\": \"*\"},",
                                "lint",
                                "eslint --fix src"))
                .write(
                        "tsconfig.json",
                        "{\"compilerOptions\": {\"composite\": true, \"types\": [], \"lib\": [\"es5\"], \"skipLibCheck\": true}}")
                .write(
                        "eslint.config.js",
                        "require('eslint/use-at-your-own-risk'); module.exports = [{ rules: { 'prefer-const': 'error', eqeqeq: 'warn' } }];")
                .write("src/price.ts", "\nexport const cents: number = 'one';\n")
                .write("src/stock.js", "let count = 1;\nexports.empty = count == 0;\n")
                .commit();
        var loop = Loop.on(project);

        assertThat(loop.verify().status()).isEqualTo(RunStatus.FAIL);
        assertThat(issueAt(loop, "src/price.ts", 2).description()).endsWith("[TS2322]");
        assertThat(issueAt(loop, "src/stock.js", 1).description()).endsWith("[prefer-const]");
        assertThat(issueAt(loop, "src/stock.js", 2).severity()).isEqualTo(Issue.Level.INFO);
        assertThat(project.git("status", "--porcelain")).isEmpty();
    }

    @Test
    void aDeclaredModuleIsMissingUntilItIsInstalled() {
        var project = bare().write(
                        "package.json",
                        manifest("\"dependencies\": {\"prices\": \"file:local\"},", "test", "node --test"))
                .write(".npmrc", "offline=true\naudit=false\n")
                .write("local/package.json", "{\"name\": \"prices\", \"version\": \"1.0.0\"}")
                .write("local/index.js", "")
                .write("a.test.js", "require('prices');\n" + PASSING);
        var loop = Loop.on(project);

        assertUnproved(loop.verify(), "prices is declared in package.json but not installed");
        assertThat(loop.issues().get(0).repairTask()).contains("npm install");
        assertThat(project.has("node_modules")).isFalse();
        assertOutcome(loop.verifyInstalling(), RunStatus.PASS, 1, 0, 0);
        assertThat(project.has("package-lock.json")).isFalse();
    }

    @Test
    void aFailedInstallationQuotesNpm() {
        var project = bare().write("package.json", manifest("\"dependencies\": {\"prices\": \"nowhere:1\"},"))
                .write(".npmrc", "offline=true\naudit=false\n");
        var loop = Loop.on(project);

        assertUnproved(loop.verifyInstalling(), "the installation exited with 1");
        assertThat(loop.issues().get(0).evidence().toString()).contains("Unsupported URL Type");
    }

    @Test
    void anUnknownRunnerCountsOnlyWithAReport() {
        var project =
                bare("test", "node check.js").write("check.js", "console.log('TAP version 13\\nok 1 - adds\\n1..1');");
        assertOutcome(Loop.on(project).verify(), RunStatus.PASS, 1, 0, 0);

        project.write("check.js", "console.log('all is well');");
        assertUnproved(Loop.on(project).verify(), "printed no report");
    }

    @Test
    void runsEachPackageOfAWorkspaceOnceAndGivesPathsFromTheRoot() {
        Tools.require("pnpm");
        var project = installed("test", "node --test packages/a/a.test.js")
                .write("pnpm-workspace.yaml", "packages:\n  - packages/*\n")
                .write("packages/a/package.json", manifest("", "test", "node --test"))
                .write("packages/a/a.test.js", PASSING)
                .write("packages/b/package.json", manifest("", "test", "mocha"))
                .write("packages/b/lib.js", "\nexports.fail = () => null.name;")
                .write("packages/b/test/b.js", "it('passes', () => {});\nit('fails', () => require('../lib').fail());")
                .write("packages/c/package.json", manifest("", "test", "echo \"Error: no test specified\" && exit 1"));
        var loop = Loop.on(project);

        assertOutcome(loop.verify(), RunStatus.FAIL, 2, 1, 0);
        assertThat(rerun(project, issueAt(loop, "packages/b/lib.js", 2))).contains("0 passing", "1 failing");
    }

    @Test
    void followsAYarnScriptThatFansOut() {
        Tools.require("yarn");
        var project = bare().write(
                        "package.json",
                        manifest(
                                "\"private\": true, \"workspaces\": [\"a\", \"b\"],",
                                "test",
                                "yarn workspaces run test"))
                .write("yarn.lock", "");
        for (var name : List.of("a", "b")) {
            project.write(
                            name + "/package.json",
                            manifest("\"name\": \"" + name + "\", \"version\": \"1.0.0\",", "test", "node --test"))
                    .write(name + "/a.test.js", PASSING);
        }

        assertOutcome(Loop.on(project).verify(), RunStatus.PASS, 2, 0, 0);
    }

    @Test
    void needsTheYarnThatTheProjectNamesAndItsInstallation() {
        Tools.require("yarn");
        var project = bare().write(
                        "package.json",
                        manifest(
                                "\"packageManager\": \"yarn@4.18.1\",",
                                "test",
                                "NODE_OPTIONS=--no-deprecation node --test"))
                .write(".yarnrc.yml", "enableNetwork: false\nenableTelemetry: false\n")
                .write("a.test.js", PASSING);
        var berry = Tools.installed("yarn-berry/node_modules/.bin");
        var loop = Loop.on(project)
                .with("PATH", berry + File.pathSeparator + Tools.environment().get("PATH"));

        assertUnproved(Loop.on(project).verify(), "the project's version of yarn is not installed");
        assertUnproved(loop.verify(), "the dependencies are not installed");
        assertOutcome(loop.verifyInstalling(), RunStatus.PASS, 1, 0, 0);
    }
}
