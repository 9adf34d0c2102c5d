package dev.codeloop.cli;

import dev.codeloop.shared.evidence.project.Preset;
import dev.codeloop.shared.evidence.view.Result;
import dev.codeloop.shared.operations.call.Invocation;
import dev.codeloop.shared.operations.gatecheck.GateCheck;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code codeloop gate-check}. */
@Command(name = "gate-check", description = "Decide from a run's evidence whether the change is done.")
final class GateCheckCommand extends LongCommand {
    @Parameters(arity = "0..1", paramLabel = "RUN", description = "A run's id. Default: the latest full run.")
    @Nullable
    String runId;

    @Option(
            names = "--base",
            paramLabel = "REF",
            description = "What the change is measured against. Default: the agent's session, else the merge base.")
    @Nullable
    String base;

    @Option(
            names = "--preset",
            paramLabel = "PRESET",
            description = "lenient, standard or strict. Default: the configured one.")
    @Nullable
    Preset preset;

    @Mixin
    ChecklistOptions checklists = new ChecklistOptions();

    @Option(
            names = "--waive",
            paramLabel = "ID",
            split = ",",
            description = "Accept this integrity finding, for this check. Repeatable.")
    List<String> waived = new ArrayList<>();

    @Option(names = "--reason", paramLabel = "TEXT", description = "Why the waived findings are right.")
    @Nullable
    String reason;

    @Override
    Result run(Invocation call, Session session) {
        try (var progress = progress(session)) {
            return GateCheck.forPersonWaiving(waived, reason)
                    .run(
                            new GateCheck.Request(
                                    runId, base, preset, checklists.spec(session), checklists.acceptance(session)),
                            call.observedBy(progress));
        }
    }
}
