package dev.codeloop.shared.integrity.experiment;

import dev.codeloop.shared.engine.change.ChangedFile;
import dev.codeloop.shared.engine.scratch.ScratchTrees;
import dev.codeloop.shared.integrity.change.AuditContext;
import dev.codeloop.shared.integrity.change.TestSuite;
import java.util.Set;

/**
 * Do the changed tests pass on the base's code too?
 *
 * @param names the tests that need an outcome
 * @param everyTest whether all the others need one as well
 */
public record NewTestsOnBaseCode(Set<String> names, boolean everyTest) implements Experiment<SuiteResult> {
    /** The base's build files are tried only if nothing runs under the new ones, as when a dependency was dropped. */
    @Override
    public SuiteResult run(AuditContext context, ScratchTrees trees) {
        var result = replay(context, trees, false);
        return result.ranNothing() && result.gap() != null ? replay(context, trees, true) : result;
    }

    private SuiteResult replay(AuditContext context, ScratchTrees trees, boolean withBaseBuild) {
        var changes = context.changes();
        var repairs = new TestLoadRepairs(path -> changes.base()
                .text(changes.file(path).map(ChangedFile::oldPath).orElse(path))
                .orElse(""));
        return new SuiteReplay(trees, context.roles(), repairs)
                .run(
                        "the new tests on the base's code",
                        new TestSuite(ReplayTrees.of(context).newTestsOnBaseCode(withBaseBuild), context.roles()),
                        context.scope(),
                        test -> everyTest || names.contains(test.name()));
    }
}
