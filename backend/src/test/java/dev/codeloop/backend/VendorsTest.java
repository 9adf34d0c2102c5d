package dev.codeloop.backend;

import static org.assertj.core.api.Assertions.assertThat;

import dev.codeloop.shared.evidence.upload.TeamApi;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;

class VendorsTest extends OnEachStack {
    private static final String HEAD = "a".repeat(40);

    private final String repository = Rig.newRepository();

    private Rig.Reply deliver(String event, String action, String secret) {
        var body =
                "{\"action\": \"%s\", \"repository\": {\"full_name\": \"%s\"}, \"pull_request\": {\"title\": \"é\", \"head\": {\"sha\": \"%s\"}}}"
                        .formatted(action, repository, HEAD);
        return rig.send(
                "POST /v1/github/webhook",
                null,
                body,
                "X-GitHub-Event",
                event,
                "X-Hub-Signature-256",
                "sha256=" + Vendors.hmac(secret, body));
    }

    private List<String> statuses() {
        return vendors.statuses.stream()
                .filter(status -> status.startsWith(repository + "@" + HEAD))
                .map(status -> status.split(" ", 2)[1])
                .toList();
    }

    @Test
    void aPullRequestIsPendingUntilARunOfCisSettlesIt() {
        var owner = rig.signUp();
        var ci = rig.key(owner, true);
        var failed = Sample.in(folder, false);
        var dirty = Sample.of(failed.project().write("total.txt", "3"));
        var passed = Sample.of(failed.project().commit());
        var byHand = Sample.of(failed.project());
        BiFunction<Sample, String, Rig.Reply> publish = (sample, key) ->
                rig.send("POST /v1/runs", key, sample.publication(repository).put("head_commit", HEAD));

        deliver("pull_request", "opened", "another secret").expect(401);
        deliver("ping", "opened", Vendors.GITHUB_SECRET).expect(200);
        deliver("pull_request", "closed", Vendors.GITHUB_SECRET).expect(200);
        assertThat(statuses()).isEmpty();
        deliver("pull_request", "opened", Vendors.GITHUB_SECRET).expect(200);
        publish.apply(byHand, rig.key(owner, false)).expect(201);
        deliver("pull_request", "synchronize", Vendors.GITHUB_SECRET);
        assertThat(statuses()).containsExactly("codeloop pending", "codeloop pending");

        assertThat(publish.apply(failed, ci).at("/commit_status")).isEqualTo("failure");
        assertThat(publish.apply(dirty, ci).at("/commit_status")).isEqualTo("failure");
        vendors.down = true;
        assertThat(publish.apply(passed, ci).expect(201).at("/commit_status")).startsWith("not set");
        vendors.down = false;
        assertThat(publish.apply(passed, ci).at("/commit_status")).isEqualTo("success");
        publish.apply(failed, ci).expect(200);
        deliver("pull_request", "reopened", Vendors.GITHUB_SECRET);
        assertThat(statuses()).endsWith("codeloop success", "codeloop success", "codeloop success");
    }

    @Test
    void aPublicServerWantsProofOfOwnership() {
        var sample = Sample.in(folder, true);
        vendors.repository(repository, true, null);
        try (var open = new Rig(rig.variables, Map.of("CODELOOP_PUBLIC", "true"))) {
            var person = open.signUp();
            assertThat(open.send("POST /v1/runs", person.token(), sample.publication(repository))
                            .expect(403)
                            .at("/error/hint"))
                    .contains("repo claim --github");
            open.send("POST /v1/repos", person.token(), new TeamApi.Claim(repository, null))
                    .expect(403);
            open.send("POST /v1/repos", person.token(), new TeamApi.Claim(repository, "readers-token"))
                    .expect(403);
            open.send("POST /v1/repos", person.token(), new TeamApi.Claim("acme/unknown", "admins-token"))
                    .expect(403);
            assertThat(open.send("POST /v1/repos", person.token(), new TeamApi.Claim(repository, "admins-token"))
                            .expect(200)
                            .at("/default_branch"))
                    .isEqualTo("trunk");
            open.send("POST /v1/runs", person.token(), sample.publication(repository))
                    .expect(201);
        }
    }

    @Test
    void onlyAPublicRepositoryWithAnOpenLicenceIsApproved() {
        var owner = rig.signUp();
        rig.send("POST /v1/repos", owner.token(), new TeamApi.Claim(repository, null))
                .expect(200);
        Supplier<String> apply = () -> rig.send("POST /v1/oss?repository=" + repository, owner.token())
                .expect(200)
                .at("/approved");
        assertThat(apply.get()).isEqualTo("false");
        for (var license : new String[] {null, "NOASSERTION", "CC-BY-4.0", "Apache-2.0"}) {
            vendors.repository(repository, false, license);
            assertThat(apply.get()).as(license).isEqualTo(Boolean.toString("Apache-2.0".equals(license)));
        }
        assertThat(rig.send("GET /v1/oss?repository=" + repository, owner.token())
                        .at("/license"))
                .isEqualTo("Apache-2.0");
        vendors.repository(repository, true, "MIT");
        assertThat(apply.get()).isEqualTo("false");
    }

    private static Rig.Reply tell(String customer, String secret, long secondsAgo) {
        var body =
                "{\"id\": \"evt_1\", \"type\": \"customer.subscription.updated\", \"data\": {\"object\": {\"customer\": \"%s\", \"status\": \"active\"}}}"
                        .formatted(customer);
        long time = Instant.now().getEpochSecond() - secondsAgo;
        return rig.send(
                "POST /v1/billing/webhook",
                null,
                body,
                "Stripe-Signature",
                "t=" + time + ",v1=" + Vendors.hmac(secret, time + "." + body) + ",v0=00");
    }

    @Test
    void aPlanIsWhatStripeSaysNow() {
        var person = rig.signUp();
        var customer = Vendors.customerOf(person);
        Supplier<String> plan =
                () -> rig.send("GET /v1/billing", person.token()).expect(200).at("/plan");
        Function<String, Rig.Reply> change =
                wanted -> rig.send("POST /v1/billing/plan", person.token(), Map.of("plan", wanted));
        rig.send("GET /v1/billing/invoice", person.token()).expect(404);
        change.apply("taem").expect(400);
        assertThat(change.apply("team").expect(200).at("/checkout_url"))
                .endsWith("/subscription/" + customer + "/price_team");
        vendors.subscribe(customer, "price_team", "incomplete");
        tell(customer, Vendors.STRIPE_SECRET, 0).expect(200);
        assertThat(plan.get()).isEqualTo("free");

        vendors.subscribe(customer, "price_team", "active");
        tell(customer, "whsec_other", 0).expect(400);
        tell(customer, Vendors.STRIPE_SECRET, 600).expect(400);
        rig.send("POST /v1/billing/webhook", null, "{}", "Stripe-Signature", "t=x,v1")
                .expect(400);
        assertThat(plan.get()).isEqualTo("free");
        tell(customer, Vendors.STRIPE_SECRET, 0).expect(200);
        assertThat(plan.get()).isEqualTo("team");
        assertThat(rig.send("GET /v1/billing/invoice", person.token()).at("/url"))
                .endsWith(customer);

        assertThat(change.apply("business").at("/plan")).isEqualTo("business");
        assertThat(change.apply("free").at("/plan"))
                .as("until the paid period ends")
                .isEqualTo("business");
        assertThat(vendors.subscriptions
                        .get(customer)
                        .path("cancel_at_period_end")
                        .asBoolean())
                .isTrue();
        vendors.subscribe(customer, "price_business", "canceled");
        tell(customer, Vendors.STRIPE_SECRET, 0).expect(200);
        assertThat(plan.get()).isEqualTo("free");

        vendors.down = true;
        assertThat(change.apply("team").expect(502).text()).doesNotContain("sk_test");
        vendors.down = false;
    }
}
