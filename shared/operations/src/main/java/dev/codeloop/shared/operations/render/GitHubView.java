package dev.codeloop.shared.operations.render;

import dev.codeloop.shared.base.text.Texts;
import dev.codeloop.shared.evidence.view.Result;
import dev.codeloop.shared.evidence.view.Style;
import dev.codeloop.shared.evidence.view.TextPage;
import dev.codeloop.shared.hosts.github.GitHubResult;
import dev.codeloop.shared.operations.badge.BadgeResult;
import dev.codeloop.shared.operations.github.FetchedBase;
import java.util.List;

/** What was posted to GitHub, and the badge. */
record GitHubView(TextPage page, Style style) {
    /** Returns whether the result is one of these. */
    boolean show(Result result) {
        if (result instanceof GitHubResult posted) posted(posted);
        else if (result instanceof BadgeResult badge)
            page.line("Wrote %s: %s".formatted(style.path(badge.file(), null), badge.message()));
        else if (result instanceof FetchedBase fetched)
            page.line("The base is " + fetched.base().describe() + ".");
        else return false;
        return true;
    }

    private void posted(GitHubResult result) {
        page.table(
                "",
                List.of(
                        row("comment", result.comment()),
                        row("check run", result.checkRun()),
                        row("badge", result.badge())));
        page.gap()
                .line(style.in(
                        result.verdict() == GitHubResult.Verdict.PASS ? Style.Tone.GREEN : Style.Tone.RED,
                        "CodeLoop: " + result.summary()));
    }

    private List<String> row(String what, GitHubResult.Posting posting) {
        return List.of(what, style.status(posting.status(), 0), Texts.plain(posting.detail()));
    }
}
