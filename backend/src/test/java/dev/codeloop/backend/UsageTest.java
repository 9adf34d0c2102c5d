package dev.codeloop.backend;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.codeloop.shared.base.json.Json;
import dev.codeloop.shared.hosts.team.TeamServer;
import dev.codeloop.shared.hosts.usage.UsageQueue;
import dev.codeloop.shared.operations.call.Invocation;
import dev.codeloop.shared.operations.call.NoArguments;
import dev.codeloop.shared.operations.team.UsageCounters;
import dev.codeloop.shared.operations.verify.Verify;
import dev.codeloop.testing.RepairableProject;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Test;

class UsageTest extends OnEachStack {
    private static void verify(Invocation call) {
        try (var verify = new Verify()) {
            verify.run(Verify.Request.WHOLE, call);
        }
    }

    @Test
    void countersAreOptInQueuedOfflineAndCountedOnce() {
        var person = rig.signUp();
        var project = RepairableProject.in(folder, "").repair().files();
        var call = rig.cli(project, rig.key(person, false));
        var queue = new UsageQueue(call.environment());
        verify(call);
        assertThat(UsageCounters.flush(new NoArguments(), call).note()).contains("usage on");

        UsageCounters.set(true, call);
        verify(call);
        verify(call);
        assertThat(Json.mapper().valueToTree(queue.waiting()).get(0).propertyNames())
                .containsExactly("kind", "count", "project_hash", "ts");
        assertThat(UsageCounters.flush(
                                new NoArguments(),
                                call.withEnvironment(call.environment().without(TeamServer.URL)))
                        .sent())
                .isZero();
        assertThatThrownBy(() -> UsageCounters.flush(new NoArguments(), rig.cli(project, "cl_live_wrong")))
                .hasMessageContaining("unknown or ended");

        // The server takes the batch, and its answer is lost.
        var sealed = queue.seal().get(0);
        rig.send("POST /v1/usage", person.token(), sealed.batch(), "Idempotency-Key", sealed.id())
                .expect(200);
        verify(call);
        assertThat(UsageCounters.flush(new NoArguments(), call).queued()).isZero();
        assertThat(UsageCounters.flush(new NoArguments(), call).sent()).isZero();
        assertThat(rig.send("GET /v1/usage", person.token())
                        .json()
                        .get("totals")
                        .toString())
                .isEqualTo("[{\"kind\":\"verify\",\"total\":3,\"projects\":1}]");
    }

    @Test
    void nothingButTheFourFieldsIsTakenAndABadBatchCountsNothing() {
        var person = rig.signUp();
        var good = "{\"kind\": \"verify\", \"count\": 2, \"project_hash\": \"0123abcd\", \"ts\": \"" + Instant.now()
                + "\"}";
        for (var bad : List.of(
                good.replace("{", "{\"path\": \"x\", "),
                good.replace("0123abcd", "my-project"),
                good.replace("\"count\": 2", "\"count\": -2"),
                good.replace("Z", "")))
            rig.send(
                            "POST /v1/usage",
                            person.token(),
                            "{\"events\": [" + good + ", " + bad + "]}",
                            "Idempotency-Key",
                            "one")
                    .expect(400);
        for (int time = 0; time < 2; time++) {
            rig.send("POST /v1/usage", person.token(), "{\"events\": [" + good + "]}", "Idempotency-Key", "one")
                    .expect(200);
            rig.send("POST /v1/usage", person.token(), "{\"events\": [" + good + "]}")
                    .expect(200);
        }
        assertThat(rig.send("GET /v1/usage", person.token()).at("/totals/0/total"))
                .isEqualTo("4");
    }
}
