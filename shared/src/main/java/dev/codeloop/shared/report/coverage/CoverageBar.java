package dev.codeloop.shared.report.coverage;

import static java.util.Objects.requireNonNullElse;

import dev.codeloop.shared.project.Config;
import dev.codeloop.shared.project.Preset;
import dev.codeloop.shared.project.change.BaseTree;
import dev.codeloop.shared.text.Glob;
import java.util.List;
import java.util.Optional;

/**
 * What the policy asks of the changed lines.
 *
 * @param configured the percentage that the configuration sets; 0 for none
 * @param byPreset whether the strict preset's own bar applies
 * @param exclude globs of the files that do not count
 */
public record CoverageBar(double configured, boolean byPreset, List<String> exclude) {
    private static final double STRICT = 80;

    public static CoverageBar of(Config config) {
        var settings = requireNonNullElse(config.gateCheck(), Config.GateSettings.DEFAULTS);
        var bar = settings.minChangedLineCoverage();
        var exclude = config.coverage() == null ? null : config.coverage().exclude();
        return new CoverageBar(
                bar == null ? 0 : Config.GateSettings.percent(bar),
                bar == null && settings.preset() == Preset.STRICT,
                requireNonNullElse(exclude, List.of()));
    }

    /** Whether a run is to measure coverage: because the configuration asks, or because the gate will. */
    public static boolean needsMeasuring(Config config, Optional<BaseTree> base) {
        return (config.coverage() != null && config.coverage().collect())
                || of(config).isSet()
                || base.flatMap(tree -> Config.soundPartOf(tree.text(Config.PATH)))
                        .map(CoverageBar::of)
                        .filter(CoverageBar::isSet)
                        .isPresent();
    }

    public double percent() {
        return Math.max(configured, byPreset ? STRICT : 0);
    }

    public boolean isSet() {
        return percent() > 0;
    }

    public CoverageBar atLeast(CoverageBar other) {
        if (!other.isSet()) return this;
        return new CoverageBar(
                Math.max(configured, other.configured),
                byPreset || other.byPreset,
                exclude.stream().filter(other.exclude::contains).toList());
    }

    public CoverageBar under(Preset asked) {
        return new CoverageBar(configured, asked == Preset.STRICT, exclude);
    }

    boolean excludes(String path) {
        return exclude.stream()
                .anyMatch(glob -> Glob.of("{" + glob.replaceAll("^\\./|/$", "") + "}{,/**}")
                        .matches(path));
    }
}
