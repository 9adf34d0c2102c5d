package dev.codeloop.shared.operations.browser;

import dev.codeloop.sdk.Finding;
import dev.codeloop.shared.base.problem.ExitCode;
import dev.codeloop.shared.evidence.view.Result;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The answer of {@code interact} and {@code screenshot}.
 *
 * @param actionsDone how many actions succeeded
 * @param failure the action that did not, and why
 * @param snapshot the page's accessibility tree, less {@code omittedLines} at its end
 * @param findings what has gone wrong in the page since the last call; the first of {@code findingsTotal}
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
}
