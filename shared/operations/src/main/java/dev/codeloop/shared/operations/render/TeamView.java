package dev.codeloop.shared.operations.render;

import static java.util.Objects.requireNonNullElse;

import dev.codeloop.shared.base.text.Texts;
import dev.codeloop.shared.evidence.upload.TeamApi;
import dev.codeloop.shared.evidence.view.Style;
import dev.codeloop.shared.evidence.view.TextPage;
import dev.codeloop.shared.operations.team.TeamResult;
import java.util.List;
import java.util.stream.Stream;

/** What a team server answered. */
record TeamView(TextPage page, Style style) {
    void show(TeamResult result) {
        if (result instanceof TeamResult.Login login)
            page.line(
                    login.email() == null
                            ? "Signed out of " + login.server()
                            : "Signed in to " + login.server() + " as " + Texts.plain(login.email()));
        else if (result instanceof TeamResult.Keys keys) keys(keys.keys());
        else if (result instanceof TeamResult.Published published) published(published);
        else if (result instanceof TeamResult.Repository found) repository(found.repository());
        else if (result instanceof TeamResult.Usage usage) usage(usage);
    }

    private void keys(List<TeamApi.Key> keys) {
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

    private void published(TeamResult.Published result) {
        page.line((result.created() ? "Published " : "The server already had ")
                + result.runId()
                + (result.uploaded() == 0 ? "" : "; " + Texts.count(result.uploaded(), "file") + " sent"));
        page.line(Texts.plain(result.url()));
        page.line(
                style.in(
                        Style.Tone.DIM,
                        result.onBadge()
                                ? "The badge shows it."
                                : "The badge does not show it: that takes a full run of the default branch's latest commit, with no edits."));
        if (result.commitStatus() != null) page.line("The commit's status: " + Texts.plain(result.commitStatus()));
    }

    private void repository(TeamApi.Repository repository) {
        page.line(
                style.in(Style.Tone.BOLD, Texts.plain(repository.repository())) + "  " + Texts.plain(repository.url()));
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

    private void usage(TeamResult.Usage usage) {
        page.table(
                        "",
                        usage.events().stream()
                                .map(event -> List.of(
                                        event.ts(), event.projectHash(), event.kind(), Integer.toString(event.count())))
                                .toList())
                .gap();
        page.line(
                usage.note() != null
                        ? usage.note()
                        : !usage.enabled()
                                ? "Usage is not counted."
                                : usage.sent() > 0
                                        ? "Sent " + Texts.count(usage.sent(), "counter") + "."
                                        : "Usage is counted; " + Texts.count(usage.queued(), "counter") + " to send.");
    }
}
