package dev.codeloop.backend;

import dev.codeloop.shared.base.json.Json;
import dev.codeloop.shared.base.process.Environment;
import dev.codeloop.shared.evidence.run.RunStore;
import dev.codeloop.shared.evidence.run.StoredRun;
import dev.codeloop.shared.evidence.upload.TeamApi;
import dev.codeloop.shared.evidence.verdict.GateResult;
import dev.codeloop.shared.operations.call.Invocation;
import dev.codeloop.shared.operations.gatecheck.GateCheck;
import dev.codeloop.shared.operations.verify.Verify;
import dev.codeloop.testing.RepairableProject;
import dev.codeloop.testing.TestProject;
import dev.codeloop.testing.Tools;
import java.nio.file.Path;
import java.util.function.Consumer;
import tools.jackson.databind.node.ObjectNode;

/** A real run of a small project, to publish as it is or with changes. */
record Sample(TestProject project, StoredRun run) {
    static Sample in(Path folder, boolean passing) {
        var repairable = RepairableProject.in(folder, "echo a-line-of-the-log");
        return of((passing ? repairable.repair() : repairable).files().commit());
    }

    static Sample of(TestProject project) {
        var call = Invocation.in(project.root(), ".", Environment.of(Tools.environment()));
        try (var verify = new Verify()) {
            var id = verify.run(new Verify.Request(null, false, null, null, true, false, true, null, null), call)
                    .runId();
            return new Sample(project, new RunStore(call.project()).find(id, any -> true));
        }
    }

    /** Gates it once more. */
    Sample gatedAgain() {
        return gatedAgainst(null);
    }

    Sample gatedAgainst(String base) {
        GateCheck.forPerson()
                .run(
                        new GateCheck.Request(run.id(), base, null),
                        Invocation.in(project.root(), ".", Environment.of(Tools.environment())));
        return new Sample(project, run.directory().load());
    }

    String text(String file) {
        return project.read(run.directory().shown(file));
    }

    ObjectNode publication(String repository) {
        var gate = GateResult.latestFileIn(run.manifest()).orElseThrow();
        return Json.mapper()
                .valueToTree(new TeamApi.Publication(
                        repository, Json.compact(run.manifest()), text(gate.path()), null, null, null, null));
    }

    ObjectNode publication(String repository, Consumer<ObjectNode> editManifest) {
        ObjectNode manifest = Json.mapper().valueToTree(run.manifest());
        editManifest.accept(manifest);
        return publication(repository).put("manifest", manifest.toString());
    }

    String address(String repository) {
        return "/v1/runs/" + repository + "/" + run.id();
    }

    String commit() {
        return run.manifest().source().commit();
    }
}
