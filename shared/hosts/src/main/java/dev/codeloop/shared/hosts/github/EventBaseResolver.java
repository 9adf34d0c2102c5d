package dev.codeloop.shared.hosts.github;

import static java.util.Objects.requireNonNull;

import dev.codeloop.shared.base.git.Base;
import dev.codeloop.shared.base.git.OwnPaths;
import dev.codeloop.shared.base.problem.Problem;
import dev.codeloop.shared.base.process.Cancellation;
import dev.codeloop.shared.base.text.Texts;
import dev.codeloop.shared.evidence.project.Project;
import dev.codeloop.shared.evidence.run.OwnFolders;
import java.nio.file.Files;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Finds and fetches the base: the commit that the event's change is compared with. */
public final class EventBaseResolver {
    /** The fetch depths to try. To git, the last means the whole history. */
    private static final List<Integer> DEPTHS = List.of(50, 1000, Integer.MAX_VALUE);

    /** A line of {@code git ls-files --stage} for a symbolic link or a submodule in place of an evidence folder. */
    private static final Pattern LINKED_EVIDENCE_FOLDER = Pattern.compile("(?i)1[26]0000 .*\t(artifacts|\\.codeloop)");

    private final ActionsJob job;
    private final Checkout checkout;

    public EventBaseResolver(ActionsJob job, Project project, Cancellation cancellation) {
        this.job = job;
        this.checkout = new Checkout(job, project.root(), cancellation);
    }

    /**
     * Fetches as little history as possible.
     *
     * @throws Problem if the right base cannot be fetched; against another, a hidden failure might not show
     */
    public Base fetch(ActionsRunner runner) {
        var head = checkout.query("rev-parse", "--verify", "HEAD")
                .orElseThrow(
                        () -> new Problem(
                                Problem.Code.BAD_USAGE,
                                "git finds no commit in " + checkout.root(),
                                "run actions/checkout first; in a container, install git before it and list the folder under safe.directory"));
        refuseCommittedEvidence();
        if (checkout.keepsToken())
            runner.warn(
                    "The checkout has kept its token, where the project's tests can read it. Give actions/checkout `persist-credentials: false`.");
        var base = choose(head);
        if (!BaseContentFetcher.fetch(checkout, requireNonNull(base.commit())))
            runner.warn("Some of the base's files could not be fetched. The gate is blocked if it needs them.");
        return base;
    }

    private Base choose(String head) {
        var parents = checkout.parents(head);
        if (job.pullRequest().isPresent()) {
            // The payload's base can be older than the one that GitHub merged with.
            if (parents.size() == 2
                    && job.commit().equals(Optional.of(head))
                    && job.head().equals(Optional.of(parents.get(1))))
                return fetched(parents.get(0), "the commit that the pull request is merged into");
            var target = job.commitAt("/pull_request/base/sha").orElseThrow(() -> unknown("the pull request's base"));
            return mergeBase(head, target, target, "the pull request's target");
        }
        var queued = job.commitAt("/merge_group/base_sha");
        if (queued.isPresent()) return fetched(queued.get(), "the commit that the merge queue builds on");
        if (job.isOnDefaultBranch()) return beforePush(head, parents);
        // Use the merge base and not the commit before the push, or a second push would clear the findings of the
        // first.
        var main = job.defaultBranch().orElseThrow(() -> unknown("the default branch"));
        var tracking = "refs/remotes/origin/" + main;
        return mergeBase(head, tracking, "+refs/heads/" + main + ":" + tracking, main);
    }

    private Base beforePush(String head, List<String> parents) {
        try {
            var before = job.commitAt("/before");
            if (before.isPresent()) return fetched(before.get(), "the commit before the push");
        } catch (Problem gone) {
            if (!job.event().path("forced").asBoolean(false)) throw gone;
        }
        return job.eventName().equals("push") && !parents.isEmpty()
                ? fetched(parents.get(0), "the pushed commit's parent")
                : new Base(head, "HEAD, as nothing was changed");
    }

    private Base fetched(String commit, String reason) {
        if (checkout.commit(commit).isEmpty()) checkout.fetch(1, commit);
        return new Base(commit, reason);
    }

    private Base mergeBase(String head, String target, String refspec, String name) {
        var found = checkout.query("merge-base", head, target);
        for (int depth : DEPTHS) {
            if (found.isPresent()) break;
            if (checkout.isShallow())
                checkout.fetch(
                        depth, refspec, job.isAbout(head) ? head : job.head().orElse(head));
            else checkout.fetch(depth, refspec);
            found = checkout.query("merge-base", head, target);
        }
        return found.map(commit -> new Base(commit, "the merge base with " + name))
                .orElseThrow(() -> new Problem(
                        Problem.Code.BAD_USAGE,
                        "the checkout shares no history with " + name,
                        "run the Action only on branches that come from it"));
    }

    /** Otherwise a change could commit a forged replay result or a forged run of the base. */
    private void refuseCommittedEvidence() {
        var listed = checkout.query("ls-files", "--stage", "--", ":(icase)artifacts", ":(icase).codeloop")
                .orElse("");
        listed.lines()
                .filter(entry -> isEvidence(entry)
                        || (LINKED_EVIDENCE_FOLDER.matcher(entry).matches() && holdsEvidence()))
                .findFirst()
                .ifPresent(entry -> {
                    throw new Problem(
                            Problem.Code.BAD_USAGE,
                            Texts.clip(entry.substring(entry.indexOf('\t') + 1), 200)
                                    + " is committed, and would pass for evidence of this job",
                            "take artifacts/runs and .codeloop/state out of the repository with `git rm -r --cached`");
                });
    }

    /** A project may keep files of its own in artifacts/runs. Case is ignored, as on macOS and Windows. */
    private static boolean isEvidence(String entry) {
        var path =
                entry.substring(entry.indexOf('\t') + 1).replaceFirst("^\"", "").toLowerCase(Locale.ROOT);
        return path.equals(OwnPaths.RUNS)
                || (OwnPaths.contains(path)
                        && !List.of(OwnPaths.RUNS + "/.gitignore", OwnPaths.STATE + "/.gitignore")
                                .contains(path));
    }

    private boolean holdsEvidence() {
        return Stream.of(OwnFolders.RUNS, OwnFolders.STATE)
                .map(checkout.root()::resolve)
                .anyMatch(Files::exists);
    }

    private static Problem unknown(String what) {
        return new Problem(
                Problem.Code.BAD_USAGE,
                "the event does not name " + what,
                "start the workflow on pull_request, push or merge_group");
    }
}
