package dev.codeloop.shared.stacks.node;

import dev.codeloop.shared.base.json.Json;
import dev.codeloop.shared.base.process.Environment;
import dev.codeloop.shared.base.text.Digests;
import dev.codeloop.shared.base.text.Glob;
import dev.codeloop.shared.engine.report.ReportSource;
import dev.codeloop.shared.engine.stack.Execution;
import dev.codeloop.shared.engine.stack.PlanContext;
import dev.codeloop.shared.evidence.run.Shard;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * The scripts that one step loads into its Node processes, and the reports that they write. {@code preload.cjs} is the
 * entry point.
 *
 * @param folder the step's own folder, inside the scratch folder
 */
record Preload(Path folder, Environment environment) {
    private static final List<String> SCRIPTS = List.of(
            "preload.cjs",
            "carrier.cjs",
            "journal.cjs",
            "eslint.cjs",
            "jest.cjs",
            "mocha.cjs",
            "mocha-setup.cjs",
            "node-test.cjs",
            "node-test-reporter.cjs",
            "playwright.cjs",
            "vitest.cjs",
            "vitest-reporter.mjs",
            "whole-suite.cjs",
            "workspace.cjs");

    /**
     * Which tests the runner should run.
     *
     * @param related run only the tests related to these files; empty for all
     */
    record TestSubset(List<String> related, @Nullable Shard shard) {}

    static Preload of(PlanContext context, String stepId) {
        return new Preload(context.scratch().resolve(Digests.sha256(stepId).substring(0, 8)), context.environment());
    }

    Path reports() {
        return folder.resolve("reports");
    }

    /** Whether the preload turned off the tool's selection by change, so that it ran all its tests. */
    boolean widened(String tool) {
        return Files.exists(folder.resolve("widened").resolve(tool));
    }

    Execution observingEslint(Execution execution) {
        return load(execution, Map.of("observes", "eslint"));
    }

    /**
     * @param packages the packages whose test scripts {@code workspace.cjs} should run
     */
    Execution observingTests(
            Execution execution,
            @Nullable String filter,
            PackageManager manager,
            List<PackageJson> packages,
            TestSubset division) {
        var folders =
                packages.stream().map(member -> member.directory().toString()).toList();
        return load(
                execution,
                Map.of(
                        "observes",
                        "tests",
                        "filter",
                        Objects.requireNonNullElse(filter, ""),
                        "manager",
                        manager.program(),
                        "packages",
                        folders,
                        "division",
                        division));
    }

    /** The reports directly in a folder, oldest first. */
    static List<ReportSource> reportsIn(Path directory, String extension) {
        return Glob.of("*." + extension).filesUnder(directory).stream()
                .map(file -> new ReportSource(file, "the runner's report"))
                .toList();
    }

    private Execution load(Execution execution, Map<String, ?> settings) {
        var path = folder.resolve("preload.cjs").toString().replace(File.separatorChar, '/');
        var option = "--require " + (path.contains(" ") ? '"' + path + '"' : path);
        var all = new TreeMap<String, Object>(settings);
        all.put("preloadOption", option);
        var options =
                option + environment.get("NODE_OPTIONS").map(own -> " " + own).orElse("");
        // Turn off the caches of Turborepo and Nx, since a cache hit would start no test runner.
        var command = execution
                .command()
                .with("NODE_OPTIONS", options)
                .with("TURBO_FORCE", "true")
                .with("NX_SKIP_NX_CACHE", "true");
        var loaded = execution.running(command).withFile(folder.resolve("settings.json"), Json.compact(all));
        for (var script : SCRIPTS) loaded = loaded.withResource(Preload.class, folder.resolve(script));
        return loaded;
    }
}
