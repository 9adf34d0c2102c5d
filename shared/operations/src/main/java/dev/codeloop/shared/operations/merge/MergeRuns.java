package dev.codeloop.shared.operations.merge;

import dev.codeloop.shared.base.option.Positional;
import dev.codeloop.shared.base.option.WorkingDirectory;
import dev.codeloop.shared.base.problem.Problem;
import dev.codeloop.shared.engine.verify.Merger;
import dev.codeloop.shared.evidence.history.DownloadedRuns;
import dev.codeloop.shared.evidence.run.RunDirectory;
import dev.codeloop.shared.evidence.run.RunStore;
import dev.codeloop.shared.evidence.run.StoredRun;
import dev.codeloop.shared.operations.call.Invocation;
import dev.codeloop.shared.operations.call.Operation;
import dev.codeloop.shared.operations.validate.RunValidator;
import dev.codeloop.shared.operations.validate.Validation;
import dev.codeloop.shared.operations.verify.VerifyResult;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Joins the shards of a run into one that can be gated. */
public final class MergeRuns implements Operation<MergeRuns.Request, VerifyResult> {

    public record Request(
            @Positional(label = "SHARD", help = "A run's id, latest, or a folder or zip file with runs in it.")
            List<String> shards,

            @WorkingDirectory Path from) {}

    @Override
    public VerifyResult run(Request request, Invocation call) {
        var downloads = new ArrayList<DownloadedRuns>();
        try {
            var runs = new ArrayList<StoredRun>();
            for (var name : request.shards()) {
                if (call.store().isReference(name)) {
                    runs.add(call.store().find(name, any -> true));
                    continue;
                }
                var download = DownloadedRuns.of(request.from().resolve(name));
                downloads.add(download);
                new RunStore(download.project())
                        .directories()
                        .map(RunDirectory::load)
                        .forEach(runs::add);
            }
            for (var run : runs) {
                RunValidator.faultsOf(
                                run.directory(),
                                run.manifest().status().hasVerdict() ? Validation.Level.STRICT : Validation.Level.BASIC)
                        .stream()
                        .findFirst()
                        .ifPresent(fault -> {
                            throw new Problem(
                                    Problem.Code.DAMAGED_RUN,
                                    run.id() + ": " + fault,
                                    "download it again, whole, or run that shard again");
                        });
            }
            return VerifyResult.of(new Merger(call.workspace()).merge(runs), null);
        } finally {
            downloads.forEach(DownloadedRuns::close);
        }
    }
}
