package dev.codeloop.backend.run;

import dev.codeloop.dashboard.Row;
import dev.codeloop.shared.base.json.Json;
import dev.codeloop.shared.base.text.PathNames;
import org.jspecify.annotations.Nullable;

/**
 * A row of {@code runs}, without its manifest and gate result.
 *
 * @param conclusive whether it is a full run of a clean commit, and is gated or has failed
 * @param verdict a {@link Verdict} as JSON
 */
public record Run(
        String id,
        String repository,
        String runId,
        String project,
        @Nullable String branch,
        @Nullable String commitSha,
        @Nullable String headSha,
        long startedMs,
        boolean byCi,
        boolean conclusive,
        String status,
        String summary,
        String verdict,
        int fileCount) {
    static final String COLUMNS =
            "id, repository, run_id, project, branch, commit_sha, head_sha, started_ms, by_ci, conclusive, status, summary, verdict, file_count";

    public Verdict read() {
        return Json.mapper().readValue(verdict, Verdict.class);
    }

    String page() {
        return "/r/" + repository + "/runs/" + runId;
    }

    String fileAddress(String path) {
        return "/v1/runs/" + repository + "/" + runId + "/files/" + PathNames.inUrl(path);
    }

    public Row row() {
        var shown = read();
        return new Row(
                runId,
                projectName(repository, project),
                status,
                startedMs,
                shown.durationMs() == 0 ? null : (Long) shown.durationMs(),
                branch,
                (project.isEmpty() ? "" : project + ": ") + summary,
                shown.tests(),
                shown.gatePassed(),
                shown.headline());
    }

    static String projectName(String repository, String project) {
        return project.isEmpty() ? repository : project;
    }
}
