package dev.codeloop.shared.stacks.node;

import dev.codeloop.shared.base.text.PathNames;
import dev.codeloop.shared.engine.stack.CoverageMeter;
import dev.codeloop.shared.engine.stack.Execution;
import dev.codeloop.shared.engine.stack.PlanContext;
import java.io.File;
import java.util.List;
import java.util.Optional;

/** Makes every Node process of a test step write LCOV into one folder. See {@code coverage.cjs} for each runner. */
final class NodeCoverage {
    private static final List<String> SCRIPTS = List.of("coverage.cjs", "coverage-v8.cjs", "coverage-vitest.mjs");

    private NodeCoverage() {}

    static Optional<CoverageMeter> meter(Execution tests, PlanContext context) {
        var options = tests.command().variables().get("NODE_OPTIONS");
        if (options == null) return Optional.empty();
        var folder = context.scratch().resolve("coverage");
        var path = folder.toString().replace(File.separatorChar, '/');
        var execution = tests.running(tests.command()
                .with("NODE_OPTIONS", options + " --require \"" + path + "/coverage.cjs\"")
                .with("CODELOOP_NODE_COVERAGE", path)
                .with("CODELOOP_NODE_PROJECT", context.root().toString()));
        for (var script : SCRIPTS) execution = execution.withResource(NodeCoverage.class, folder.resolve(script));
        return Optional.of(new CoverageMeter(
                execution,
                output -> CoverageMeter.lcovIn(folder)
                        .renamed(file -> PathNames.fromTool(context.directory(), folder, file))));
    }
}
