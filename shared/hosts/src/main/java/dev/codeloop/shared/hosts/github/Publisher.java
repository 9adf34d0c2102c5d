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

/** Shows a verdict everywhere that the job may. What cannot be posted is a warning, and changes no verdict. */
public final class Publisher {
    /**
     * @param author who posts with a token that is no user's
     * @param label the one that waives; empty for none
     * @param badgeBranch empty for no badge
     */
    public record Options(Subject subject, boolean comment, String author, String label, String badgeBranch) {}

    private final Job job;
    private final Runner runner;
    private final Options options;
    private final Api api;
    private final Map<Integer, StickyComment> comments = new HashMap<>();

    public Publisher(Job job, Runner runner, Options options, Cancellation cancellation) {
        this.job = job;
        this.runner = runner;
        this.options = options;
        this.api = new Api(job, cancellation);
    }

    /** The run's latest verdict as it was before any label, which is looked at anew each time. */
    public static Optional<GateResult> verdictOn(StoredRun run) {
        return GateResult.allOf(run).stream()
                .filter(gate -> !LabelWaiver.shaped(gate))
                .reduce((older, newer) -> newer);
    }

    /** A verdict that a label changes is added to the run. */
    public GitHubResult publish(StoredRun run, GateResult stored) {
        var ruling = ruling(stored, run.manifest().source().commit());
        var gate = GateResults.waiving(
                stored, ruling.map(LabelWaiver.Ruling::reasons).orElse(Map.of()));
        if (!GateResult.latestOf(run).equals(Optional.of(gate))) run.directory().append(GateResult.KIND, gate);
        runner.output("score", Integer.toString(gate.confidenceScore()));
        runner.output("run-id", run.id());
        var story = new JobReport.Judged(
                job,
                options.subject(),
                run,
                gate,
                options.label(),
                ruling.map(LabelWaiver.Ruling::remark).orElse(""));
        return tell(
                story,
                ruling.map(LabelWaiver.Ruling::ledger),
                Optional.of(gate),
                Optional.ofNullable(run.manifest().source().commit()));
    }

    public GitHubResult publishNoVerdict() {
        return tell(
                new JobReport.Unchecked(job, options.subject()), Optional.empty(), Optional.empty(), Optional.empty());
    }

    /** Empty where there is no label to look for, or GitHub does not answer: nothing is waived then. */
    private Optional<LabelWaiver.Ruling> ruling(GateResult gate, @Nullable String checkedOut) {
        var open = gate.integrity().stream()
                .filter(finding -> finding.waiver() == null)
                .map(IntegrityFinding::id)
                .toList();
        boolean keepsLedger = options.comment() && job.pullRequest().isPresent();
        if (options.label().isEmpty() || job.token().isEmpty() || (open.isEmpty() && !keepsLedger))
            return Optional.empty();
        try {
            return job.pullRequest()
                    .or(job::queuedPullRequest)
                    .or(this::mergedPullRequest)
                    .map(number -> new LabelWaiver(api, job, options.label())
                            .rule(
                                    number,
                                    options.comment() ? comment(number).ledger() : CommentState.EMPTY,
                                    open,
                                    checkedOut));
        } catch (Problem unanswered) {
            if (!open.isEmpty()) runner.warn("Could not look for a waiver: " + explained(unanswered));
            return Optional.empty();
        }
    }

    /** What was waived on a pull request must not fail the branch that it is merged into. */
    private Optional<Integer> mergedPullRequest() {
        return job.commit()
                .filter(any -> job.eventName().equals("push"))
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

    /** @param ledger empty to keep the comment's own */
    private GitHubResult tell(
            JobReport story, Optional<CommentState> ledger, Optional<GateResult> gate, Optional<String> checkedOut) {
        runner.output("verdict", Texts.label(story.verdict()));
        runner.summary(story.markdown(Runner.SUMMARY_LIMIT));
        var comment = !options.comment()
                ? Posting.skipped("it is switched off")
                : job.pullRequest()
                        .map(number -> attempt("post the comment", () -> write(number, story, ledger)))
                        .orElse(Posting.skipped("the event is not a pull request's"));
        var badge = options.badgeBranch().isEmpty()
                ? Posting.skipped("no branch is named")
                : attempt(
                        "commit the badge",
                        () -> new BadgeBranch(api, job, options.subject(), options.badgeBranch())
                                .commit(story.badge(), checkedOut));
        // The check takes those that the runner has no room for, so that none shows twice.
        var rest = runner.annotate(story.annotations());
        var check = attempt(
                "create the check run",
                () -> new CheckRun(api, job, options.subject())
                        .post(
                                story.verdict() == GitHubResult.Verdict.PASS,
                                story.headline(),
                                story.markdown(CheckRun.SUMMARY_LIMIT),
                                rest));
        return new GitHubResult(
                gate.map(GateResult::runId).orElse(null),
                story.verdict(),
                gate.map(GateResult::confidenceScore).orElse(null),
                story.headline(),
                comment,
                check,
                badge,
                runner.warnings());
    }

    private Posting write(int pullRequest, JobReport story, Optional<CommentState> ledger) {
        var response = api.send("GET", "/pulls/" + pullRequest, null);
        var newest = response.body().at("/head/sha").asString("");
        if (!newest.isEmpty()
                && job.commitAt("/pull_request/head/sha")
                        .filter(head -> !head.equals(newest))
                        .isPresent()) return Posting.skipped("the pull request has a newer commit");
        var comment = comment(pullRequest);
        return comment.write(ledger.orElseGet(comment::ledger), story::markdown, runner::warn);
    }

    private Posting attempt(String what, Supplier<Posting> posting) {
        try {
            return posting.get();
        } catch (Problem problem) {
            runner.warn("Could not " + what + ": " + explained(problem));
            return new Posting(Posting.Status.FAILED, problem.message());
        }
    }

    private static String explained(Problem problem) {
        return problem.message() + " (" + problem.hint() + ").";
    }
}
