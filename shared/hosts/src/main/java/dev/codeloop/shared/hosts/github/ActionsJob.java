package dev.codeloop.shared.hosts.github;

import dev.codeloop.shared.base.json.Json;
import dev.codeloop.shared.base.problem.Problem;
import dev.codeloop.shared.base.process.Environment;
import dev.codeloop.shared.base.text.TextFiles;
import java.io.IOException;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.JsonNode;

/**
 * A GitHub Actions job, as the runner's variables and the event's payload describe it.
 *
 * @param server the web URL, with no trailing slash
 * @param repository {@code owner/name}
 */
public record ActionsJob(Environment environment, String server, String repository, String eventName, JsonNode event) {
    private static final Pattern COMMIT = Pattern.compile("(?!0+$)[0-9a-f]{40}");
    private static final Pattern QUEUED = Pattern.compile("/pr-(\\d{1,9})-[0-9a-f]+$");

    /**
     * @throws Problem outside a job, and for {@code pull_request_target}, whose checkout is not the pull request's code
     */
    public static ActionsJob of(Environment environment) {
        var repository = environment
                .get("GITHUB_REPOSITORY")
                .filter(name -> name.matches("[\\w-][\\w.-]*/(?!\\.+$)[\\w.-]+"))
                .orElseThrow(() -> new Problem(
                        Problem.Code.BAD_USAGE,
                        "GITHUB_REPOSITORY does not name a repository as owner/name",
                        "run this in a GitHub Actions job; elsewhere, use `codeloop gate-check`"));
        var eventName = environment.get("GITHUB_EVENT_NAME").orElse("");
        if (eventName.equals("pull_request_target"))
            throw new Problem(
                    Problem.Code.BAD_USAGE,
                    "pull_request_target checks out the base, or else runs a stranger's code with the repository's secrets",
                    "start the workflow `on: pull_request`");
        var server = environment
                .get("GITHUB_SERVER_URL")
                .orElse("https://github.com")
                .replaceAll("/+$", "");
        return new ActionsJob(
                environment,
                server,
                repository,
                eventName,
                environment
                        .get("GITHUB_EVENT_PATH")
                        .map(ActionsJob::payload)
                        .orElseGet(Json.mapper()::createObjectNode));
    }

    private static JsonNode payload(String path) {
        var hint = "GITHUB_EVENT_PATH must name the event's payload, as the runner writes it";
        try (var reader = TextFiles.open(Path.of(path))) {
            var event = Json.mapper().readTree(reader);
            if (event.isObject()) return event;
            throw new Problem(Problem.Code.BAD_USAGE, path + ": it holds no JSON object", hint);
        } catch (JacksonException e) {
            var line = e.getLocation() == null
                    ? ""
                    : ":" + Math.max(1, e.getLocation().getLineNr());
            throw new Problem(Problem.Code.BAD_USAGE, path + line + ": it is not JSON", hint);
        } catch (IOException | InvalidPathException e) {
            throw new Problem(Problem.Code.BAD_USAGE, path + ": it cannot be read", hint);
        }
    }

    Optional<String> token() {
        return environment
                .get("GITHUB_TOKEN")
                .or(() -> environment.get("GH_TOKEN"))
                .map(String::strip);
    }

    Optional<Integer> pullRequest() {
        var number = event.at("/pull_request/number");
        return number.isInt() ? Optional.of(number.intValue()) : Optional.empty();
    }

    /** The pull request that a merge queue is testing. */
    Optional<Integer> queuedPullRequest() {
        return QUEUED.matcher(text("/merge_group/head_ref"))
                .results()
                .map(match -> Integer.valueOf(match.group(1)))
                .findFirst();
    }

    /** What the runner checks out: for a pull request, GitHub's test merge commit. */
    Optional<String> commit() {
        return environment.get("GITHUB_SHA").filter(COMMIT.asMatchPredicate());
    }

    /** The commit that was pushed, to which a check run belongs. */
    public Optional<String> head() {
        return commitAt("/pull_request/head/sha").or(this::commit);
    }

    public boolean isAbout(@Nullable String checkedOut) {
        return checkedOut != null
                && (commit().equals(Optional.of(checkedOut)) || head().equals(Optional.of(checkedOut)));
    }

    /** Empty if it is missing, or all zeros, which stands for no commit. */
    Optional<String> commitAt(String pointer) {
        return Optional.of(text(pointer)).filter(COMMIT.asMatchPredicate());
    }

    String text(String pointer) {
        var value = event.at(pointer);
        return value.isString() ? value.stringValue() : "";
    }

    /** A scheduled run's payload may lack the repository, but such a run is always on that branch. */
    public Optional<String> defaultBranch() {
        var named = text("/repository/default_branch");
        if (!named.isEmpty()) return Optional.of(named);
        if (!eventName.equals("schedule")) return Optional.empty();
        return environment.get("GITHUB_REF").map(ref -> ref.replaceFirst("^refs/heads/", ""));
    }

    /**
     * Only for these events. Others, such as a comment, also name the default branch, whatever the workflow checked
     * out.
     */
    boolean isOnDefaultBranch() {
        return List.of("push", "schedule", "workflow_dispatch").contains(eventName)
                && defaultBranch()
                        .map(name -> "refs/heads/" + name)
                        .filter(ref -> environment.get("GITHUB_REF").equals(Optional.of(ref)))
                        .isPresent();
    }

    /**
     * The branch to report a run under. Git cannot tell: the checkout may be detached, or a fork's branch may have the
     * default branch's name.
     */
    public Optional<String> branch() {
        return isOnDefaultBranch() ? defaultBranch() : pullRequest().map(number -> "pull/" + number);
    }

    String repositoryUrl() {
        return server + "/" + repository;
    }

    /** The workflow run's page, which has the log and the uploaded run. */
    Optional<String> runUrl() {
        return environment
                .get("GITHUB_RUN_ID")
                .filter(id -> id.matches("\\d+"))
                .map(id -> repositoryUrl() + "/actions/runs/" + id);
    }
}
