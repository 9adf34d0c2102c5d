package dev.codeloop.shared.engine.diagnose;

import dev.codeloop.shared.evidence.run.RecordedFinding;
import dev.codeloop.shared.evidence.run.RecordedTest;
import dev.codeloop.shared.evidence.run.StepRecord;
import dev.codeloop.shared.evidence.run.StoredRun;
import dev.codeloop.shared.evidence.run.TestName;
import dev.codeloop.shared.evidence.run.TreeRecord;
import java.util.List;
import java.util.Map;

/**
 * The data that a diagnosis is made from.
 *
 * @param changedFiles the files changed since the last passing run, or else since the base
 * @param contradicted for each flaky test, the id of an earlier run of the same files in which it had another result
 */
public record DiagnosisInput(
        StoredRun run,
        List<RecordedTest> tests,
        List<RecordedFinding> findings,
        TreeRecord tree,
        List<String> changedFiles,
        Map<TestName, String> contradicted) {
    List<StepRecord> steps() {
        return run.manifest().steps();
    }
}
