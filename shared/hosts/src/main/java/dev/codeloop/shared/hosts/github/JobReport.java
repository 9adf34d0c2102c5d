package dev.codeloop.shared.hosts.github;

import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toSet;

import dev.codeloop.shared.base.git.Base;
import dev.codeloop.shared.base.text.PathNames;
import dev.codeloop.shared.evidence.export.Badge;
import dev.codeloop.shared.evidence.export.Markdown;
import dev.codeloop.shared.evidence.export.MarkdownReport;
import dev.codeloop.shared.evidence.export.SourceLinks;
import dev.codeloop.shared.evidence.run.StoredRun;
import dev.codeloop.shared.evidence.verdict.GateResult;
import dev.codeloop.shared.evidence.verdict.IntegrityFinding;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** A job's result, in each form that GitHub shows: headline, badge, annotations and Markdown. */
sealed interface JobReport {
    GitHubResult.Verdict verdict();

    String headline();

    Badge badge();

    List<Annotation> annotations();

    String markdown(int bytes);

    private static String logLink(ActionsJob job, String label) {
        return job.runUrl().map(url -> Markdown.link(label, url)).orElse("");
    }

    /** @param remark a sentence on the waiver label, or empty */
    record Judged(ActionsJob job, ActionInstance subject, StoredRun run, GateResult gate, String label, String remark)
            implements JobReport {
        @Override
        public GitHubResult.Verdict verdict() {
            return gate.passed() ? GitHubResult.Verdict.PASS : GitHubResult.Verdict.FAIL;
        }

        @Override
        public String headline() {
            return gate.headline();
        }

        @Override
        public Badge badge() {
            return Badge.of(gate);
        }

        @Override
        public List<Annotation> annotations() {
            return Annotation.of(run, gate, subject);
        }

        @Override
        public String markdown(int bytes) {
            var notice = Stream.of(
                            lacksBase()
                                    ? "The change was not compared with the pull request's base, so a hidden failure would not show. Run `codeloop github fetch-base`, and give its commit to `--base`."
                                    : "",
                            remark)
                    .filter(line -> !line.isEmpty())
                    .map(line -> "> " + Markdown.sentence(line))
                    .collect(joining("\n\n"));
            var advice = job.pullRequest().isEmpty() || label.isEmpty() || !remark.isEmpty()
                    ? ""
                    : "A maintainer can accept these findings with the label " + Markdown.code(label) + ".";
            var footer = job.runUrl().isEmpty() ? "" : " · " + logLink(job, "log and evidence");
            return new MarkdownReport(
                            run,
                            Optional.of(gate),
                            new MarkdownReport.Setting(subject.title(), links(), notice, advice, footer))
                    .within(bytes);
        }

        /** True in a shallow clone, for example, where the gate falls back on HEAD as the base. */
        private boolean lacksBase() {
            return job.pullRequest().isPresent()
                    && base().filter(commit -> !job.isAbout(commit)).isEmpty();
        }

        private Optional<String> base() {
            return Optional.ofNullable(gate.base()).map(Base::commit);
        }

        /**
         * Links go to the commit that was checked, so that line numbers match. A file outside the repository gets no
         * link.
         */
        private SourceLinks links() {
            var tree = run.tree();
            var deleted = gate.integrity().stream()
                    .map(IntegrityFinding::file)
                    .filter(file -> !tree.files().containsKey(file))
                    .collect(toSet());
            return (place, side) -> {
                boolean onBase = side == SourceLinks.Side.BASE || deleted.contains(place.file());
                if (!onBase && !tree.files().containsKey(place.file())) return Optional.empty();
                var commit = onBase
                        ? base()
                        : Optional.ofNullable(run.manifest().source().commit());
                return commit.map(
                        id -> job.repositoryUrl() + "/blob/" + id + "/" + PathNames.inUrl(subject.path(place.file()))
                                + (place.line() == null ? "" : "#L" + place.line()));
            };
        }
    }

    /**
     * The report of a job with no verdict. It replaces an earlier commit's verdict, which would otherwise stay visible.
     */
    record Unchecked(ActionsJob job, ActionInstance subject) implements JobReport {
        @Override
        public GitHubResult.Verdict verdict() {
            return GitHubResult.Verdict.NONE;
        }

        @Override
        public String headline() {
            return "no verdict";
        }

        @Override
        public Badge badge() {
            return Badge.NO_VERDICT;
        }

        @Override
        public List<Annotation> annotations() {
            return List.of();
        }

        @Override
        public String markdown(int bytes) {
            return MarkdownReport.heading("❌", subject.title(), headline()) + "\n\nThe checks could not be carried out"
                    + job.head().map(commit -> " on `%.10s`".formatted(commit)).orElse("") + ". "
                    + (job.runUrl().isEmpty() ? "The job's log" : logLink(job, "The job's log")) + " says why.\n";
        }
    }
}
