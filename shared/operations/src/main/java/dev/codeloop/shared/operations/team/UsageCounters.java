package dev.codeloop.shared.operations.team;

import dev.codeloop.shared.base.http.Endpoint;
import dev.codeloop.shared.evidence.upload.TeamApi;
import dev.codeloop.shared.hosts.team.TeamServer;
import dev.codeloop.shared.hosts.usage.UsageQueue;
import dev.codeloop.shared.operations.call.Invocation;
import dev.codeloop.shared.operations.call.NoArguments;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Turns usage counters on and off, shows them, and sends them. */
public final class UsageCounters {
    private UsageCounters() {}

    /** @param on null to leave it as it is */
    public static TeamResult.Usage set(@Nullable Boolean on, Invocation call) {
        var queue = new UsageQueue(call.environment());
        if (Boolean.TRUE.equals(on)) queue.switchOn();
        if (Boolean.FALSE.equals(on)) queue.switchOff();
        return state(queue, 0, null);
    }

    /** @throws Problem if the server does not take them; they then stay queued */
    public static TeamResult.Usage flush(NoArguments request, Invocation call) {
        var queue = new UsageQueue(call.environment());
        if (!queue.isOn())
            return state(queue, 0, "Nothing was sent: usage is counted only after a person runs `codeloop usage on`.");
        if (call.environment().get(TeamServer.URL).isEmpty())
            return state(queue, 0, "Nothing was sent: " + TeamServer.URL + " is not set.");
        var server = new TeamServer(call.environment(), call.cancellation());
        int sent = 0;
        for (var sealed : queue.seal()) {
            server.asPublisher(
                    Endpoint.Request.of("POST", "/v1/usage", sealed.batch())
                            .with(Map.of("Idempotency-Key", sealed.id())),
                    TeamApi.Done.class);
            queue.acknowledge(sealed);
            sent += sealed.batch().events().size();
        }
        return state(queue, sent, null);
    }

    private static TeamResult.Usage state(UsageQueue queue, int sent, @Nullable String note) {
        var waiting = queue.waiting();
        return new TeamResult.Usage(
                queue.isOn(), sent, waiting.size(), waiting.stream().limit(50).toList(), note);
    }
}
