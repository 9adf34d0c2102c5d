package dev.codeloop.shared.operations.browser;

import dev.codeloop.sdk.Finding;
import dev.codeloop.sdk.Severity;
import dev.codeloop.shared.base.problem.ExitCode;
import dev.codeloop.shared.base.text.Texts;
import dev.codeloop.shared.evidence.view.Result;
import dev.codeloop.shared.evidence.view.Style;
import dev.codeloop.shared.evidence.view.TextPage;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The result of {@code interact} and {@code screenshot}.
 *
 * @param actionsDone how many actions succeeded
 * @param failure the action that failed, and why
 * @param snapshot the page's accessibility tree, without its last {@code omittedLines} lines
 * @param findings the page's errors and warnings since the last call; the first of {@code findingsTotal}
 */
public record PageResult(
        boolean passed,
        int actionsDone,
        @Nullable String failure,
        String url,
        String title,
        String snapshot,
        int omittedLines,
        List<Finding> findings,
        int findingsTotal,
        @Nullable String image)
        implements Result {
    private static final int FEW_FINDINGS = 5;

    @Override
    public ExitCode exit() {
        return passed ? ExitCode.OK : ExitCode.FAILED;
    }

    @Override
    public List<String> images() {
        return Stream.ofNullable(image).toList();
    }

    @Override
    public Optional<Result> smaller() {
        var lines = snapshot.lines().toList();
        if (findings.size() > FEW_FINDINGS || (lines.isEmpty() && !findings.isEmpty())) {
            return Optional.of(new PageResult(
                    passed,
                    actionsDone,
                    failure,
                    url,
                    title,
                    snapshot,
                    omittedLines,
                    Result.fewer(findings),
                    findingsTotal,
                    image));
        }
        if (lines.isEmpty()) return Optional.empty();
        var kept = Result.fewer(lines);
        return Optional.of(new PageResult(
                passed,
                actionsDone,
                failure,
                url,
                title,
                String.join("\n", kept),
                omittedLines + lines.size() - kept.size(),
                findings,
                findingsTotal,
                image));
    }

    @Override
    public void writeText(TextPage page, Style style) {
        if (!url.isEmpty())
            page.line(style.in(Style.Tone.BOLD, Texts.plain(url + "  " + title).strip()));
        page.indented("", snapshot);
        page.omitted(omittedLines, "line").gap();
        for (var finding : findings) {
            var place = finding.location();
            page.line(style.in(
                            finding.severity() == Severity.ERROR ? Style.Tone.RED : Style.Tone.YELLOW,
                            String.valueOf(finding.rule()))
                    + "  " + (place == null ? "" : style.path(place.file(), place.line()) + "  ")
                    + Texts.plain(finding.message()));
        }
        page.omitted(findingsTotal - findings.size(), "finding");
        if (image != null) page.line(style.path(image, null));
        if (failure != null) page.line(style.in(Style.Tone.RED, "FAILED") + "  " + Texts.plain(failure));
    }
}
