package dev.codeloop.shared.stacks.node;

import dev.codeloop.shared.engine.ecosystem.Linter;
import dev.codeloop.shared.engine.ecosystem.SelectionOption;
import dev.codeloop.shared.engine.ecosystem.StackTools;
import dev.codeloop.shared.engine.ecosystem.UsualCheck;
import java.util.List;
import java.util.regex.Pattern;

/** The programs of Node's ecosystem. */
final class NodeTools implements StackTools {
    private static final String GIT_FILTER = "(?:--filter(?:-prod)?|-F)[= ][\"']?\\S*\\[[^]]+]";

    private static final Pattern BOILERPLATE = Pattern.compile("(?i)^npm (err!|error)|ELIFECYCLE");

    @Override
    public List<String> programs() {
        return List.of(
                "node",
                "npm",
                "npx",
                "pnpm",
                "yarn",
                "tsx",
                "jest",
                "vitest",
                "playwright",
                "mocha",
                "turbo",
                "nx",
                "lerna");
    }

    @Override
    public List<String> interpreters() {
        return List.of("node", "tsx");
    }

    @Override
    public List<String> runnersTakingFiles() {
        return List.of("jest", "vitest", "mocha", "ava", "tap", "--test");
    }

    @Override
    public List<SelectionOption> selectionOptions() {
        return List.of(
                SelectionOption.of("jest", "-o|-f"),
                // Wrappers and package managers pass these on, and no other tool has them.
                SelectionOption.of(
                        "jest",
                        "\\w+",
                        "--(?:onlyChanged|changedSince|lastCommit|changedFilesWithAncestor|onlyFailures|findRelatedTests)"),
                SelectionOption.of(
                        "jest", "--(?:only-changed|changed-since|last-commit|only-failures|find-related-tests)"),
                SelectionOption.of("vitest", "--changed|related"),
                SelectionOption.of("playwright", "--only-changed|--last-failed"),
                SelectionOption.of("node", "--test-rerun-failures"),
                SelectionOption.of("turbo", "--affected|" + GIT_FILTER),
                SelectionOption.of("pnpm", GIT_FILTER),
                SelectionOption.of("nx", "affected"),
                SelectionOption.of("lerna", "--since"),
                SelectionOption.of("yarn", "yarn workspaces foreach", "--since"),
                SelectionOption.of("lage", "--since"),
                SelectionOption.of("rush", "git:\\S+"),
                SelectionOption.of("moon", "--affected|ci"),
                SelectionOption.of("tap", "--changed|--only-changed"),
                SelectionOption.of("bun", "bun test", "--changed"),
                SelectionOption.of("deno", "deno test", "--changed|--related"));
    }

    @Override
    public List<Linter> linters() {
        return List.of(
                Linter.named("eslint").inSection("eslint"),
                Linter.named("oxlint"),
                Linter.named("stylelint"),
                Linter.named("biome"),
                Linter.named("tsconfig").runningWithoutSettings(),
                Linter.named("nyc").inSection("nyc").runningWithoutSettings(),
                Linter.named("c8").inSection("c8").runningWithoutSettings());
    }

    @Override
    public List<UsualCheck> usualChecks() {
        return List.of(
                new UsualCheck(
                        UsualCheck.Kind.LINT,
                        "eslint|biome|oxlint|\"(lint|standard|xo)\"",
                        "ESLint",
                        "run `npm init @eslint/config`"),
                new UsualCheck(
                        UsualCheck.Kind.TYPES,
                        "[tj]sconfig|flowconfig",
                        "TypeScript",
                        "run `npm install -D typescript` and `npx tsc --init`; checkJs covers JavaScript"),
                new UsualCheck(
                        UsualCheck.Kind.COVERAGE,
                        "coverage[\"' :-]|\"(c8|nyc)\"",
                        "c8",
                        "run `npm install -D c8`, or turn on the test runner's own coverage"));
    }

    @Override
    public boolean isBoilerplate(String line) {
        return BOILERPLATE.matcher(line).find();
    }

    /** After a script, npm's own lines only repeat that it failed. After an installation, they begin with the cause. */
    @Override
    public boolean explainsFailedInstall(String line) {
        return line.matches("npm (ERR!|error) +\\S.*");
    }

    @Override
    public boolean drivesAnApp(String path) {
        return path.contains(".config.") && path.matches("(.*/)?(playwright|cypress)\\.config\\.\\w+");
    }

    @Override
    public List<String> coverageTools() {
        return List.of("nyc", "\\bc8");
    }
}
