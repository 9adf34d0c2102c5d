package dev.codeloop.shared.operations.team;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import dev.codeloop.shared.evidence.upload.TeamApi;
import dev.codeloop.shared.evidence.upload.UsageEvent;
import dev.codeloop.shared.evidence.view.Result;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The answers of the commands that speak to a team server. */
public sealed interface TeamResult extends Result {
    /** @param email absent after a sign-out */
    record Login(String server, @Nullable String email) implements TeamResult {}

    /** All keys, or the one that was just made. */
    record Keys(List<TeamApi.Key> keys) implements TeamResult {}

    /** @param uploaded how many of the run's files were sent this time */
    record Published(
            String runId,
            String repository,
            String url,
            boolean created,
            boolean onBadge,
            int uploaded,
            @Nullable String commitStatus)
            implements TeamResult {}

    /** A repository as the server has it. */
    record Repository(@JsonUnwrapped TeamApi.Repository repository) implements TeamResult {}

    /**
     * @param sent how many counters this call sent
     * @param events the first of the {@code queued} counters that wait
     * @param note why nothing was sent, if a flush sent nothing
     */
    record Usage(
            boolean enabled,
            int sent,
            int queued,
            List<UsageEvent> events,
            @Nullable String note) implements TeamResult {
        @Override
        public Optional<Result> smaller() {
            return events.isEmpty()
                    ? Optional.empty()
                    : Optional.of(new Usage(enabled, sent, queued, Result.fewer(events), note));
        }
    }
}
