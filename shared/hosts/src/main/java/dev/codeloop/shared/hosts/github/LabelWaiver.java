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
record LabelWaiver(GitHubApi api, ActionsJob job, String label) {
    private static final String REASON = "the pull request was labelled ";

    /**
     * @param reasons the reason for each waived finding, by its id
     * @param state the state to store in the comment
     * @param remark why the label is present but does not waive everything; otherwise empty
     */
    record Waivers(Map<String, String> reasons, CommentState state, String remark) {
        /**
         * Pass the old state unchanged if the label was not looked up. With new findings in it, an older label would
         * seem to cover them.
         */
        static Waivers none(CommentState kept) {
            return new Waivers(Map.of(), kept, "");
        }
    }

    /** Whether the label waived a finding of this result. The label may have been removed since. */
    static boolean affected(GateResult gate) {
        return gate.integrity().stream()
                .anyMatch(
                        finding -> finding.waiver() != null && finding.waiver().startsWith(REASON));
    }

    /**
     * @param open the ids of the findings that nobody has waived
     * @param checkedOut the commit that they were found in
     * @throws Problem if GitHub does not say who applied the label, or what that person may do
     */
    Waivers decide(int pullRequest, CommentState state, List<String> open, @Nullable String checkedOut) {
        if (open.isEmpty() && state.shown().isEmpty()) return Waivers.none(state);
        var labelEvent = labelEvent(pullRequest).orElse(null);
        if (labelEvent == null) return Waivers.none(new CommentState(0, List.of(), open));
        long id = labelEvent.path("id").asLong(0);
        var person = labelEvent.at("/actor/login").asString("");
        if (!isMaintainer(labelEvent.path("actor")))
            return new Waivers(
                    Map.of(),
                    new CommentState(id, List.of(), open),
                    open.isEmpty()
                            ? ""
                            : "The label `%s` waives nothing: `%s` is not a person with write access."
                                    .formatted(label, person));
        var covered = new LinkedHashSet<String>(startedThisJob(person) && job.isAbout(checkedOut) ? open : List.of());
        covered.addAll(state.coveredBy(id));
        var reason = REASON + label + " by " + person;
        return new Waivers(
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

    /** The latest event that applied the label; empty if the label is not on the pull request. */
    private Optional<JsonNode> labelEvent(int pullRequest) {
        return api.all("/issues/" + pullRequest + "/events").stream()
                .filter(event -> event.at("/label/name").asString("").equalsIgnoreCase(label))
                .max(Comparator.comparingLong(event -> event.path("id").asLong(0)))
                .filter(event -> event.path("event").asString("").equals("labeled"));
    }

    /**
     * Requires a user with write access, because the triage role can apply labels too, and so can a workflow that the
     * change adds.
     */
    private boolean isMaintainer(JsonNode actor) {
        if (!actor.path("type").asString("").equals("User")) return false;
        var response = api.send(
                "GET", "/collaborators/" + PathNames.inUrl(actor.path("login").asString("")) + "/permission", null);
        return response.status() != 404
                && List.of("admin", "write")
                        .contains(GitHubApi.bodyOrThrow(response)
                                .path("permission")
                                .asString(""));
    }

    /** A job that the label triggered checks exactly the labelled commit, so the comment's state is not needed. */
    private boolean startedThisJob(String person) {
        return job.text("/action").equals("labeled")
                && job.text("/label/name").equalsIgnoreCase(label)
                && job.text("/sender/login").equalsIgnoreCase(person);
    }
}
