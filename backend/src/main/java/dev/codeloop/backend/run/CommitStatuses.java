package dev.codeloop.backend.run;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import dev.codeloop.backend.http.Access;
import dev.codeloop.backend.http.Call;
import dev.codeloop.backend.http.Route;
import dev.codeloop.backend.repository.GitHub;
import dev.codeloop.backend.settings.Settings;
import dev.codeloop.dashboard.Refusal;
import dev.codeloop.shared.base.json.Json;
import dev.codeloop.shared.base.problem.Problem;
import dev.codeloop.shared.base.text.Texts;
import dev.codeloop.shared.evidence.upload.RepositoryName;
import java.security.MessageDigest;
import java.time.Duration;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.JsonNode;

/**
 * Sets commit statuses on GitHub. A status is computed from the stored runs each time, so a late or repeated event
 * cannot undo a verdict.
 */
public record CommitStatuses(Runs runs, GitHub gitHub, Settings settings) {
    /** @param marked how many statuses were set */
    public record Delivery(int marked) {}

    private record Status(
            String state,
            String context,
            String description,
            @Nullable String targetUrl) {}

    private static final int BODY_LIMIT = 1 << 20;
    private static final Set<String> NEW_HEAD = Set.of("opened", "reopened", "synchronize");

    /** A project gets a pending status only if CI has published it within this time. */
    private static final Duration RECENT = Duration.ofDays(30);

    public List<Route> all() {
        return List.of(Route.json(
                "POST /v1/github/webhook",
                Access.SIGNED,
                "Mark a pull request's commit as pending",
                Delivery.class,
                this::receive));
    }

    private Delivery receive(Call call) {
        var secret = Optional.ofNullable(settings.gitHub())
                .map(Settings.GitHub::webhookSecret)
                .orElseThrow(GitHub::off);
        var body = call.bytes(BODY_LIMIT);
        var signature = requireNonNullElse(call.context().header("X-Hub-Signature-256"), "");
        if (!MessageDigest.isEqual(signature.getBytes(UTF_8), sign(secret, body).getBytes(UTF_8)))
            throw new Refusal(
                    401,
                    "the signature does not match",
                    "give the webhook the secret of CODELOOP_GITHUB_WEBHOOK_SECRET");
        if (!"pull_request".equals(call.context().header("X-GitHub-Event"))) return new Delivery(0);
        var event = parse(body);
        if (!NEW_HEAD.contains(event.path("action").asString(""))) return new Delivery(0);
        var repository = RepositoryName.of(event.at("/repository/full_name").asString(""));
        var commit = event.at("/pull_request/head/sha").asString("");
        if (!Submission.COMMIT.matcher(commit).matches())
            throw new Refusal(400, "the event names no commit", "send GitHub's own payload");
        var known = runs.projectsOfCi(repository, RECENT);
        var projects = known.isEmpty() ? List.of("") : known;
        projects.forEach(project -> post(repository, project, commit, call.site()));
        return new Delivery(projects.size());
    }

    private static JsonNode parse(byte[] body) {
        try {
            return Json.mapper().readTree(body);
        } catch (JacksonException e) {
            throw new Refusal(400, "the event is not JSON", "set the webhook's content type to application/json");
        }
    }

    private static String sign(String secret, byte[] body) {
        try {
            var mac = Mac.getInstance("HmacSHA256");
            mac.init(new SecretKeySpec(secret.getBytes(UTF_8), "HmacSHA256"));
            return "sha256=" + HexFormat.of().formatHex(mac.doFinal(body));
        } catch (java.security.GeneralSecurityException e) {
            throw new IllegalStateException(e);
        }
    }

    /** Posts the status for a published run. Returns the state, or why posting failed; null if no status is due. */
    @Nullable
    String postForRun(Run run, Call call) {
        if (!call.caller().ci() || run.headSha() == null || !gitHub.postsStatuses()) return null;
        try {
            return post(run.repository(), run.project(), run.headSha(), call.site());
        } catch (Problem refused) {
            return "not set, as " + refused.message();
        }
    }

    /** Another replica may post between our read and our post, so this repeats until the posted status is current. */
    private String post(String repository, String project, String commit, String site) {
        Status posted = null;
        while (true) {
            var status = statusOf(repository, project, commit, site);
            if (status.equals(posted)) return status.state;
            gitHub.postStatus(repository, commit, status);
            posted = status;
        }
    }

    private Status statusOf(String repository, String project, String commit, String site) {
        var context = Texts.clip("codeloop" + (project.isEmpty() ? "" : "/" + project), 255);
        return runs.latestByCi(repository, project, commit)
                .map(run -> {
                    var verdict = run.read();
                    if (!run.conclusive())
                        return new Status(
                                "failure",
                                context,
                                "This is no gated, full run of the commit's own files",
                                site + run.page());
                    return new Status(
                            Boolean.TRUE.equals(verdict.gatePassed()) ? "success" : "failure",
                            context,
                            Texts.clip(
                                    verdict.headline().title()
                                            + Optional.ofNullable(
                                                            verdict.headline().score())
                                                    .map(score -> ", score " + score)
                                                    .orElse(""),
                                    140),
                            site + run.page());
                })
                .orElse(new Status("pending", context, "Waiting for a run from CI", null));
    }
}
