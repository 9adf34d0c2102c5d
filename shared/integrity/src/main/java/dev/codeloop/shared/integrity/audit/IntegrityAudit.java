package dev.codeloop.shared.integrity.audit;

import dev.codeloop.shared.engine.change.ChangeSet;
import dev.codeloop.shared.engine.scratch.ScratchTrees;
import dev.codeloop.shared.evidence.verdict.IntegrityResult;
import dev.codeloop.shared.integrity.change.AuditContext;
import dev.codeloop.shared.integrity.change.RunFacts;
import dev.codeloop.shared.integrity.experiment.Experiment;
import dev.codeloop.shared.integrity.experiment.ExperimentResults;
import dev.codeloop.shared.integrity.table.IntegrityTable;

/** The integrity check: runs the experiments that the {@link IntegrityTable} needs, one by one, until it can decide. */
public final class IntegrityAudit {
    /** Far more than any change needs. It turns an experiment that is never equal to itself into an error, not a hang. */
    private static final int MOST_EXPERIMENTS = 100;

    private IntegrityAudit() {}

    /** @param trees a real runner, or the stored outcomes of an earlier check, which give the same result again */
    public static IntegrityResult judge(ChangeSet changes, RunFacts run, ScratchTrees trees) {
        var context = new AuditContext(changes, run);
        var results = ExperimentResults.NONE;
        for (int count = 0; count <= MOST_EXPERIMENTS; count++) {
            var answer = IntegrityTable.decide(context, results);
            if (answer instanceof IntegrityTable.Decided decided) return decided.result();
            if (answer instanceof IntegrityTable.Needs needs)
                results = run(needs.experiment(), context, trees, results);
        }
        throw new IllegalStateException("the integrity table keeps asking for experiments");
    }

    private static <R> ExperimentResults run(
            Experiment<R> experiment, AuditContext context, ScratchTrees trees, ExperimentResults earlier) {
        return earlier.with(experiment, experiment.run(context, trees));
    }
}
