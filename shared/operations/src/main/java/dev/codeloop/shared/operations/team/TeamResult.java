package dev.codeloop.shared.operations.team;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import dev.codeloop.shared.base.text.Texts;
import dev.codeloop.shared.evidence.upload.TeamApi;
import dev.codeloop.shared.evidence.upload.UsageEvent;
import dev.codeloop.shared.evidence.view.Result;
import dev.codeloop.shared.evidence.view.Style;
import dev.codeloop.shared.evidence.view.TextPage;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The results of the commands that talk to a team server. */
public sealed interface TeamResult extends Result {
    /** @param email absent after a sign-out */
    record Login(String server, @Nullable String email) implements TeamResult {
        @Override
        public void writeText(TextPage page, Style style) {
            page.line(
                    email == null ? "Signed out of " + server : "Signed in to " + server + " as " + Texts.plain(email));
        }
    }

    /** All keys, or the one that was just made. */
    record Keys(List<TeamApi.Key> keys) implements TeamResult {
        @Override
        public void writeText(TextPage page, Style style) {
            if (keys.isEmpty()) page.line("There is no key; `codeloop keys create NAME` makes one.");
            page.table(
                    "",
                    keys.stream()
                            .map(key -> Stream.of(
                                            key.id(),
                                            key.prefix() + "…",
                                            key.name(),
                                            key.ci() ? "CI" : "",
                                            requireNonNullElse(key.repository(), ""))
                                    .map(Texts::plain)
                                    .toList())
                            .toList());
            keys.stream()
                    .flatMap(key -> Stream.ofNullable(key.key()))
                    .forEach(secret -> page.gap()
                            .line("Keep it now, as it is not shown again:")
                            .line(style.in(Style.Tone.BOLD, Texts.plain(secret))));
        }
    }

    /** @param uploaded how many of the run's files were sent this time */
    record Published(
            String runId,
            String repository,
            String url,
            boolean created,
            boolean onBadge,
            int uploaded,
            @Nullable String commitStatus)
            implements TeamResult {
        @Override
        public void writeText(TextPage page, Style style) {
            page.line((created ? "Published " : "The server already had ")
                    + runId
                    + (uploaded == 0 ? "" : "; " + Texts.count(uploaded, "file") + " sent"));
            page.line(Texts.plain(url));
            page.line(
                    style.in(
                            Style.Tone.DIM,
                            onBadge
                                    ? "The badge shows it."
                                    : "The badge does not show it: that takes a full run of the default branch's latest commit, with no edits."));
            if (commitStatus != null) page.line("The commit's status: " + Texts.plain(commitStatus));
        }
    }

    /** A repository as the server has it. */
    record Repository(@JsonUnwrapped TeamApi.Repository repository) implements TeamResult {
        @Override
        public void writeText(TextPage page, Style style) {
            page.line(style.in(Style.Tone.BOLD, Texts.plain(repository.repository())) + "  "
                    + Texts.plain(repository.url()));
            page.table(
                    "",
                    List.of(
                            List.of("owner", Texts.plain(repository.owner())),
                            List.of(
                                    "members",
                                    Texts.plain(
                                            repository.members().isEmpty()
                                                    ? "none"
                                                    : String.join(", ", repository.members()))),
                            List.of("default branch", Texts.plain(repository.defaultBranch())),
                            List.of("badge", repository.badge() ? "public" : "off"),
                            List.of("showcase", repository.showcase() ? "public" : "off")));
        }
    }

    /**
     * @param sent how many counters this call sent
     * @param events the first of the {@code queued} counters that are not sent yet
     * @param note why a flush sent nothing
     */
    record Usage(
            boolean enabled,
            int sent,
            int queued,
            List<UsageEvent> events,
            @Nullable String note) implements TeamResult {
        @Override
        public void writeText(TextPage page, Style style) {
            page.table(
                            "",
                            events.stream()
                                    .map(event -> List.of(
                                            event.ts(),
                                            event.projectHash(),
                                            event.kind(),
                                            Integer.toString(event.count())))
                                    .toList())
                    .gap();
            page.line(
                    note != null
                            ? note
                            : !enabled
                                    ? "Usage is not counted."
                                    : sent > 0
                                            ? "Sent " + Texts.count(sent, "counter") + "."
                                            : "Usage is counted; " + Texts.count(queued, "counter") + " to send.");
        }

        @Override
        public Optional<Result> smaller() {
            return events.isEmpty()
                    ? Optional.empty()
                    : Optional.of(new Usage(enabled, sent, queued, Result.fewer(events), note));
        }
    }
}
