package dev.codeloop.shared.evidence.run;

import dev.codeloop.shared.evidence.report.Coverage;
import java.util.List;

/** {@code coverage.json}. */
public record CoverageRecord(CoverageCounts total, List<Coverage.FileLines> files) {}
