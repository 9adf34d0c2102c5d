package dev.codeloop.shared.hosts.github;

import dev.codeloop.shared.base.problem.Problem;
import dev.codeloop.shared.base.process.Cancellation;
import dev.codeloop.shared.base.text.Texts;
import dev.codeloop.shared.engine.gate.GateResults;
import dev.codeloop.shared.evidence.run.StoredRun;
import dev.codeloop.shared.evidence.verdict.GateResult;
import dev.codeloop.shared.evidence.verdict.IntegrityFinding;
import dev.codeloop.shared.hosts.github.GitHubResult.Posting;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Posts a verdict everywhere that the job is permitted to. A failure to post is a warning, and never changes the
 * verdict.
 */
public final class Publisher {
    /**
     * @param author the login that comments appear under if the token is an app's
     * @param label the label that waives findings; empty for none
     * @param badgeBranch empty for no badge
     */
    public record Options(ActionInstance subject, boolean comment, String author, String label, String badgeBranch) {}

    private final ActionsJob job;
    private final ActionsRunner runner;
    private final Options options;
    private final GitHubApi api;
    private final Map<Integer, StickyComment> comments = new HashMap<>();

    public Publisher(ActionsJob job, ActionsRunner runner, Options options, Cancellation cancellation) {
        this.job = job;
        this.runner = runner;
        this.options = options;
        this.api = new GitHubApi(job, cancellation);
    }

    /** The run's latest verdict that no label affected. Labels are looked up again each time. */
    public static Optional<GateResult> verdictOn(StoredRun run) {
        return GateResult.allOf(run).stream()
                .filter(gate -> !LabelWaiver.affected(gate))
                .reduce((older, newer) -> newer);
    }

    /** If a label changes the verdict, the new verdict is stored in the run. */
    public GitHubResult publish(StoredRun run, GateResult stored) {
        var waivers = waivers(stored, run.manifest().source().commit());
        var gate = GateResults.waiving(
                stored, waivers.map(LabelWaiver.Waivers::reasons).orElse(Map.of()));
        if (!GateResult.latestOf(run).equals(Optional.of(gate))) run.directory().append(GateResult.KIND, gate);
        runner.output("score", Integer.toString(gate.confidenceScore()));
        runner.output("run-id", run.id());
        var report = new JobReport.Judged(
                job,
                options.subject(),
                run,
                gate,
                options.label(),
                waivers.map(LabelWaiver.Waivers::remark).orElse(""));
        return post(
                report,
                waivers.map(LabelWaiver.Waivers::state),
                Optional.of(gate),
                Optional.ofNullable(run.manifest().source().commit()));
    }

    public GitHubResult publishNoVerdict() {
        return post(
                new JobReport.Unchecked(job, options.subject()), Optional.empty(), Optional.empty(), Optional.empty());
    }

    /** Empty where there is no label to look for, or GitHub does not answer: nothing is waived then. */
    private Optional<LabelWaiver.Waivers> waivers(GateResult gate, @Nullable String checkedOut) {
        var open = gate.integrity().stream()
                .filter(finding -> finding.waiver() == null)
                .map(IntegrityFinding::id)
                .toList();
        boolean storesState = options.comment() && job.pullRequest().isPresent();
        if (options.label().isEmpty() || job.token().isEmpty() || (open.isEmpty() && !storesState))
            return Optional.empty();
        try {
            return job.pullRequest()
                    .or(job::queuedPullRequest)
                    .or(this::mergedPullRequest)
                    .map(number -> new LabelWaiver(api, job, options.label())
                            .decide(
                                    number,
                                    options.comment() ? comment(number).state() : CommentState.EMPTY,
                                    open,
                                    checkedOut));
        } catch (Problem unanswered) {
            if (!open.isEmpty()) runner.warn("Could not look for a waiver: " + describe(unanswered));
            return Optional.empty();
        }
    }

    /** What was waived on a pull request must not fail the branch that it is merged into. */
    private Optional<Integer> mergedPullRequest() {
        if (!job.eventName().equals("push")) return Optional.empty();
        return job.commit()
                .flatMap(commit -> api.all("/commits/" + commit + "/pulls").stream()
                        .filter(pull -> pull.path("merged_at").isString()
                                && pull.path("merge_commit_sha").asString("").equals(commit))
                        .map(pull -> pull.path("number").asInt(0))
                        .findFirst());
    }

    private StickyComment comment(int pullRequest) {
        return comments.computeIfAbsent(
                pullRequest, number -> new StickyComment(api, number, options.subject(), options.author()));
    }

    /** @param state empty to keep the state that the comment has */
    private GitHubResult post(
            JobReport report, Optional<CommentState> state, Optional<GateResult> gate, Optional<String> checkedOut) {
        runner.output("verdict", Texts.label(report.verdict()));
        runner.summary(report.markdown(ActionsRunner.SUMMARY_LIMIT));
        var comment = !options.comment()
                ? Posting.skipped("it is switched off")
                : job.pullRequest()
                        .map(number -> attempt("post the comment", () -> write(number, report, state)))
                        .orElse(Posting.skipped("the event is not a pull request's"));
        var badge = options.badgeBranch().isEmpty()
                ? Posting.skipped("no branch is named")
                : attempt(
                        "commit the badge",
                        () -> new BadgeBranch(api, job, options.subject(), options.badgeBranch())
                                .commit(report.badge(), checkedOut));
        // The check run gets only the annotations beyond the runner's limit, so that none appears twice.
        var rest = runner.annotate(report.annotations());
        var check = attempt(
                "create the check run",
                () -> new CheckRun(api, job, options.subject())
                        .post(
                                report.verdict() == GitHubResult.Verdict.PASS,
                                report.headline(),
                                report.markdown(CheckRun.SUMMARY_LIMIT),
                                rest));
        return new GitHubResult(
                gate.map(GateResult::runId).orElse(null),
                report.verdict(),
                gate.map(GateResult::confidenceScore).orElse(null),
                report.headline(),
                comment,
                check,
                badge,
                runner.warnings());
    }

    private Posting write(int pullRequest, JobReport report, Optional<CommentState> state) {
        var response = api.send("GET", "/pulls/" + pullRequest, null);
        var newest = response.body().at("/head/sha").asString("");
        if (!newest.isEmpty()
                && job.commitAt("/pull_request/head/sha")
                        .filter(head -> !head.equals(newest))
                        .isPresent()) return Posting.skipped("the pull request has a newer commit");
        var comment = comment(pullRequest);
        return comment.write(state.orElseGet(comment::state), report::markdown, runner::warn);
    }

    private Posting attempt(String what, Supplier<Posting> posting) {
        try {
            return posting.get();
        } catch (Problem problem) {
            runner.warn("Could not " + what + ": " + describe(problem));
            return new Posting(Posting.Status.FAILED, problem.message());
        }
    }

    private static String describe(Problem problem) {
        return problem.message() + " (" + problem.hint() + ").";
    }
}
