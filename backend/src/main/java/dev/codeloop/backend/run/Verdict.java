package dev.codeloop.backend.run;

import dev.codeloop.shared.evidence.export.Badge;
import dev.codeloop.shared.evidence.html.Headline;
import dev.codeloop.shared.evidence.run.TestCounts;
import org.jspecify.annotations.Nullable;

/**
 * What lists, badges and statuses show of a run.
 *
 * @param gatePassed absent where no gate check has judged it
 */
public record Verdict(
        Headline headline,
        @Nullable Boolean gatePassed,
        @Nullable Badge badge,
        TestCounts tests,
        long durationMs) {}
