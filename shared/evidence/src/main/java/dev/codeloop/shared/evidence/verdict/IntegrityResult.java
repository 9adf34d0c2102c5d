package dev.codeloop.shared.evidence.verdict;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What the integrity check found.
 *
 * @param findings the blocking ones first
 * @param postponed why the tests were not replayed although the change touches them; a later run may replay them
 */
public record IntegrityResult(
        List<IntegrityFinding> findings, @Nullable String postponed) {
    public IntegrityResult {
        findings = findings.stream()
                .distinct()
                .sorted(Comparator.comparing((IntegrityFinding finding) -> finding.waiver() != null)
                        .thenComparing(IntegrityFinding::level))
                .toList();
    }

    public IntegrityResult plus(IntegrityResult other) {
        return new IntegrityResult(
                Stream.concat(findings.stream(), other.findings.stream()).toList(),
                postponed == null ? other.postponed : postponed);
    }

    /** @param reasons the waivers' reasons, by finding id */
    public IntegrityResult waiving(Map<String, String> reasons) {
        return new IntegrityResult(
                findings.stream()
                        .map(finding -> Optional.ofNullable(reasons.get(finding.id()))
                                .map(finding::waivedFor)
                                .orElse(finding))
                        .toList(),
                postponed);
    }
}
