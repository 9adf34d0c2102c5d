package dev.codeloop.shared.hosts.github;

import static java.util.stream.Collectors.toMap;

import dev.codeloop.shared.base.text.PathNames;
import dev.codeloop.shared.evidence.verdict.GateResult;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** Finds out which findings a maintainer has accepted by putting a label on the pull request. */
record LabelWaiver(Api api, Job job, String label) {
    private static final String REASON = "the pull request was labelled ";

    /**
     * @param reasons by the finding's id
     * @param ledger for the comment to keep
     * @param remark why the label, although it is there, does not do all that a reader may expect; else empty
     */
    record Ruling(Map<String, String> reasons, CommentState ledger, String remark) {
        /** A ledger that did not learn of the label must not learn of new findings, or the label would seem to come after them. */
        static Ruling none(CommentState kept) {
            return new Ruling(Map.of(), kept, "");
        }
    }

    /** Whether a label has had its say in the result. It may have been taken off since. */
    static boolean shaped(GateResult gate) {
        return gate.integrity().stream()
                .anyMatch(
                        finding -> finding.waiver() != null && finding.waiver().startsWith(REASON));
    }

    /**
     * @param open the ids of the findings that nobody has waived
     * @param checkedOut the commit that they were found in
     * @throws Problem if GitHub does not say who applied the label, or what that person may do
     */
    Ruling rule(int pullRequest, CommentState ledger, List<String> open, @Nullable String checkedOut) {
        if (open.isEmpty() && ledger.shown().isEmpty()) return Ruling.none(ledger);
        var labelling = labelling(pullRequest).orElse(null);
        if (labelling == null) return Ruling.none(new CommentState(0, List.of(), open));
        long id = labelling.path("id").asLong(0);
        var person = labelling.at("/actor/login").asString("");
        if (!isMaintainer(labelling.path("actor")))
            return new Ruling(
                    Map.of(),
                    new CommentState(id, List.of(), open),
                    open.isEmpty()
                            ? ""
                            : "The label `%s` waives nothing: `%s` is not a person with write access."
                                    .formatted(label, person));
        var covered = new LinkedHashSet<String>(startedThisJob(person) && job.isAbout(checkedOut) ? open : List.of());
        covered.addAll(ledger.coveredBy(id));
        var reason = REASON + label + " by " + person;
        return new Ruling(
                open.stream()
                        .filter(covered::contains)
                        .distinct()
                        .collect(toMap(finding -> finding, finding -> reason)),
                new CommentState(id, List.copyOf(covered), open),
                covered.containsAll(open)
                        ? ""
                        : "The label `%s` covers only the findings that were there when it was applied. To waive the others, remove it and apply it again."
                                .formatted(label));
    }

    /** The event that put the label where it now is. */
    private Optional<JsonNode> labelling(int pullRequest) {
        return api.all("/issues/" + pullRequest + "/events").stream()
                .filter(event -> event.at("/label/name").asString("").equalsIgnoreCase(label))
                .max(Comparator.comparingLong(event -> event.path("id").asLong(0)))
                .filter(event -> event.path("event").asString("").equals("labeled"));
    }

    /** The triage role can label too, and so can a workflow that the change brings with it. */
    private boolean isMaintainer(JsonNode actor) {
        if (!actor.path("type").asString("").equals("User")) return false;
        var response = api.send(
                "GET", "/collaborators/" + PathNames.inUrl(actor.path("login").asString("")) + "/permission", null);
        return response.status() != 404
                && List.of("admin", "write")
                        .contains(Api.accepted(response).path("permission").asString(""));
    }

    /** Such a job checks the very commit that was labelled, which needs no comment to prove it. */
    private boolean startedThisJob(String person) {
        return job.text("/action").equals("labeled")
                && job.text("/label/name").equalsIgnoreCase(label)
                && job.text("/sender/login").equalsIgnoreCase(person);
    }
}
