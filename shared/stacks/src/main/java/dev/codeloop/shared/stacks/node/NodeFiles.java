package dev.codeloop.shared.stacks.node;

import static dev.codeloop.shared.engine.ecosystem.StackFile.Trait.HOLDS_LINTER_SETTINGS;
import static dev.codeloop.shared.engine.ecosystem.StackFile.Trait.HOLDS_THRESHOLDS;
import static dev.codeloop.shared.engine.ecosystem.StackFile.Trait.MAY_BE_IGNORED;
import static dev.codeloop.shared.engine.ecosystem.StackFile.Trait.MAY_DRIVE_A_NATIVE_BUILD;
import static dev.codeloop.shared.engine.ecosystem.StackFile.Trait.MAY_POINT_OUTSIDE;
import static dev.codeloop.shared.engine.ecosystem.StackFile.build;
import static dev.codeloop.shared.engine.ecosystem.StackFile.lock;
import static dev.codeloop.shared.engine.ecosystem.StackFile.other;
import static dev.codeloop.shared.engine.ecosystem.StackFile.testRunner;

import dev.codeloop.shared.base.git.TreeRules;
import dev.codeloop.shared.engine.change.ChangeSet;
import dev.codeloop.shared.engine.ecosystem.ChangeHarness;
import dev.codeloop.shared.engine.ecosystem.SourceLanguage;
import dev.codeloop.shared.engine.ecosystem.StackFile;
import dev.codeloop.shared.engine.ecosystem.StackFiles;
import java.util.List;
import java.util.stream.Stream;

/** Node's source, build and output files. */
final class NodeFiles implements StackFiles {
    /** {@code TestPanel.tsx} is a component, not a test, and no runner picks up {@code api-spec.ts} by default. */
    @Override
    public List<SourceLanguage> languages() {
        return List.of(SourceLanguage.of("js", "jsx", "mjs", "cjs", "ts", "tsx", "mts", "cts", "vue", "svelte")
                .testsNamed("*.{test,spec}{,s}.*", "*{_,-}test{,s}.*", "*.*-spec.*", "test{_,-,.}*", "tests.*")
                .testsIn("spec", "specs"));
    }

    @Override
    public List<StackFile> named() {
        return List.of(
                build("package.json", new PackageTestSettings())
                        .with(MAY_POINT_OUTSIDE, HOLDS_LINTER_SETTINGS, MAY_DRIVE_A_NATIVE_BUILD),
                build("vite.config.*", new ViteConfig()).with(HOLDS_LINTER_SETTINGS),
                build("tsconfig*.json").with(MAY_POINT_OUTSIDE),
                build("pnpm-workspace.yaml"),
                build("babel.config.*"),
                build(".babelrc*"),
                testRunner("jest.config.*").with(HOLDS_LINTER_SETTINGS),
                testRunner("vitest.config.*").with(HOLDS_LINTER_SETTINGS),
                testRunner("jest.setup.*"),
                testRunner("jest-setup.*"),
                testRunner("vitest.workspace.*"),
                testRunner("vitest.setup.*"),
                testRunner("setupTests.*"),
                testRunner(".mocharc*"),
                testRunner("playwright.config.*"),
                testRunner("node.config.json"),
                testRunner(".npmrc"),
                lock("package-lock.json"),
                lock("pnpm-lock.yaml"),
                lock("yarn.lock"),
                other("eslint.config.*"),
                other(".eslintrc*"),
                other(".eslintignore"),
                other(".c8rc*"),
                other(".nycrc*"),
                other("biome.json{,c}").with(MAY_BE_IGNORED, HOLDS_THRESHOLDS));
    }

    @Override
    public List<TreeRules.Output> outputs() {
        return Stream.concat(
                        Stream.of("node_modules", "*.tsbuildinfo").map(TreeRules.Output::anywhere),
                        Stream.of(
                                        "package-lock.json",
                                        "pnpm-lock.yaml",
                                        "yarn.lock",
                                        ".yarn",
                                        ".pnp.*",
                                        "dist",
                                        "coverage",
                                        ".nyc_output",
                                        ".eslintcache",
                                        ".next",
                                        ".nuxt",
                                        ".svelte-kit",
                                        ".turbo",
                                        ".nx",
                                        ".vitest",
                                        ".tap",
                                        ".parcel-cache",
                                        "test-results",
                                        "playwright-report",
                                        "blob-report")
                                .map(name -> new TreeRules.Output(name, List.of(PackageJson.FILE))))
                .toList();
    }

    @Override
    public List<String> tooling() {
        return List.of(
                "*.{config,conf,setup,stories,bench,test-d}.{js,jsx,mjs,cjs,ts,tsx,mts,cts}",
                "{gulp,Grunt}file.*",
                "*.d.{ts,mts,cts}");
    }

    @Override
    public List<String> generated() {
        return List.of("*.min.js");
    }

    @Override
    public List<String> vendoredFolders() {
        return List.of("node_modules", ".yarn");
    }

    @Override
    public List<String> unsearchedFolders() {
        return List.of("bower_components");
    }

    @Override
    public ChangeHarness harnessOf(ChangeSet changes) {
        return ChangeHarness.ofTestSupport(LoadedScripts.in(changes));
    }
}
