package dev.codeloop.shared.engine.gate;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.toMap;

import dev.codeloop.shared.engine.change.BaseTree;
import dev.codeloop.shared.engine.coverage.CoverageThreshold;
import dev.codeloop.shared.evidence.project.Config;
import dev.codeloop.shared.evidence.project.MetricBound;
import dev.codeloop.shared.evidence.project.Preset;
import dev.codeloop.shared.evidence.project.Project;
import dev.codeloop.shared.evidence.run.StepKind;
import dev.codeloop.shared.evidence.run.StepRecord;
import dev.codeloop.shared.evidence.run.StepStatus;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The gate's settings.
 *
 * @param threshold the lowest score that passes
 * @param bounds by metric; one metric may have both the base's bound and the working tree's
 * @param checklists the paths of the acceptance checklists
 * @param waivers the reason for each accepted finding, by its id
 * @param note why this differs from the working tree's configuration, if it does
 */
public record Policy(
        Preset preset,
        double threshold,
        boolean allowImported,
        List<Map.Entry<String, MetricBound>> bounds,
        CoverageThreshold coverage,
        List<String> checklists,
        Map<String, String> waivers,
        @Nullable String note) {
    /** The stricter of the base's configuration and the working tree's, so that a change cannot relax its own gate. */
    public static Policy of(Project project, List<BaseTree> bases) {
        var ofBases = bases.stream().flatMap(base -> committed(base).stream()).toList();
        var strictest = ofBases.stream().map(Policy::of).reduce(of(project.config()), Policy::stricterOf);
        // Waivers come only from the last base, which an agent cannot choose.
        var waivers = bases.isEmpty()
                ? Map.<String, String>of()
                : committed(bases.get(bases.size() - 1)).map(Policy::waiversOf).orElse(Map.of());
        return strictest.withWaiversAndNote(waivers, strictest.note);
    }

    private static Map<String, String> waiversOf(Config config) {
        var listed = config.gateCheck() == null ? null : config.gateCheck().waivers();
        return requireNonNullElse(listed, List.<Config.Waiver>of()).stream()
                .filter(waiver -> !waiver.reason().isBlank())
                .collect(toMap(Config.Waiver::id, Config.Waiver::reason, (first, second) -> first));
    }

    /** The policy under the preset that the caller asks for. The note is dropped, since the caller's choice explains the difference. */
    public Policy under(Preset asked) {
        if (asked == preset) return this;
        return new Policy(
                asked,
                asked.isAtLeast(preset) ? Math.max(threshold, asked.threshold()) : asked.threshold(),
                allowImported,
                bounds,
                coverage.under(asked),
                checklists,
                waivers,
                null);
    }

    /** Whether the lint step would fail the gate if all its findings were new. */
    public boolean failsLint(StepRecord step) {
        return step.kind() == StepKind.LINT
                && (step.status() == StepStatus.FAIL
                        || (preset == Preset.STRICT && step.findings().warning() > 0));
    }

    private static Policy of(Config config) {
        var settings = requireNonNullElse(config.gateCheck(), Config.GateSettings.DEFAULTS);
        var preset = requireNonNullElse(settings.preset(), Preset.STANDARD);
        var lowest = settings.minConfidence();
        var bounds = new TreeMap<>(requireNonNullElse(settings.metrics(), Map.of()));
        return new Policy(
                preset,
                lowest == null ? preset.threshold() : Config.GateSettings.percent(lowest),
                settings.allowImported(),
                List.copyOf(bounds.entrySet()),
                CoverageThreshold.of(config),
                Stream.ofNullable(settings.acceptance()).toList(),
                Map.of(),
                null);
    }

    /**
     * The base's configuration. Empty if it is not JSON, so that the change that fixes it can pass; that change is
     * listed for review.
     */
    private static Optional<Config> committed(BaseTree base) {
        return Config.validPartOf(base.text(Config.PATH));
    }

    /** Keeps the stricter value of every setting. One that is missing here could be switched off by the change under test. */
    private Policy stricterOf(Policy ofBase) {
        var strictest = new Policy(
                preset.isAtLeast(ofBase.preset) ? preset : ofBase.preset,
                Math.max(threshold, ofBase.threshold),
                allowImported && ofBase.allowImported,
                Stream.concat(bounds.stream(), ofBase.bounds.stream())
                        .distinct()
                        .toList(),
                coverage.atLeast(ofBase.coverage),
                Stream.concat(checklists.stream(), ofBase.checklists.stream())
                        .distinct()
                        .toList(),
                waivers,
                note);
        return strictest.equals(this)
                ? this
                : strictest.withWaiversAndNote(
                        waivers,
                        "the base's policy is stricter than the working tree's, and applies until the change is merged");
    }

    private Policy withWaiversAndNote(Map<String, String> otherWaivers, @Nullable String otherNote) {
        return new Policy(preset, threshold, allowImported, bounds, coverage, checklists, otherWaivers, otherNote);
    }
}
