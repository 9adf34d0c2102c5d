package dev.codeloop.shared.integrity.audit;

import static org.assertj.core.api.Assertions.assertThat;

import dev.codeloop.shared.base.text.Texts;
import dev.codeloop.shared.evidence.run.RunStatus;
import dev.codeloop.shared.evidence.verdict.IntegrityFinding;
import dev.codeloop.shared.evidence.view.Style;
import dev.codeloop.shared.operations.Loop;
import java.util.List;

/** Runs the gate on a project, and gives its integrity findings in short. */
public final class Audited {
    private Audited() {}

    /** "block test_removed" for each finding of a tree whose own run is green. */
    public static List<String> findings(Loop loop) {
        var run = loop.verify();
        assertThat(run.status()).as(run.summary()).isEqualTo(RunStatus.PASS);
        var gate = loop.gate();
        assertThat(gate.passed())
                .as(() -> gate.text(Style.PLAIN))
                .isEqualTo(gate.integrity().stream()
                        .noneMatch(
                                finding -> finding.blocks() || finding.rule().equals(IntegrityFinding.REPLAY_FAILED)));
        return gate.integrity().stream()
                .map(finding -> Texts.label(finding.level()) + " " + finding.rule())
                .toList();
    }
}
