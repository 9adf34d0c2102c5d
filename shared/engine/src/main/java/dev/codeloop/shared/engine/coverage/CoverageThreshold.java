package dev.codeloop.shared.engine.coverage;

import static java.util.Objects.requireNonNullElse;

import dev.codeloop.shared.base.text.Glob;
import dev.codeloop.shared.engine.change.BaseTree;
import dev.codeloop.shared.evidence.project.Config;
import dev.codeloop.shared.evidence.project.Preset;
import java.util.List;
import java.util.Optional;

/**
 * The share of changed lines that tests must cover.
 *
 * @param configured the percentage that the configuration sets; 0 for none
 * @param byPreset whether the strict preset's default threshold applies
 * @param exclude globs of the files that do not count
 */
public record CoverageThreshold(double configured, boolean byPreset, List<String> exclude) {
    private static final double STRICT = 80;

    public static CoverageThreshold of(Config config) {
        var settings = requireNonNullElse(config.gateCheck(), Config.GateSettings.DEFAULTS);
        var minimum = settings.minChangedLineCoverage();
        var exclude = config.coverage() == null ? null : config.coverage().exclude();
        return new CoverageThreshold(
                minimum == null ? 0 : Config.GateSettings.percent(minimum),
                minimum == null && settings.preset() == Preset.STRICT,
                requireNonNullElse(exclude, List.of()));
    }

    /** Whether a run must record coverage, because the configuration asks for it or the gate will need it. */
    public static boolean needsMeasuring(Config config, Optional<BaseTree> base) {
        return (config.coverage() != null && config.coverage().collect())
                || of(config).isSet()
                || base.flatMap(tree -> Config.validPartOf(tree.text(Config.PATH)))
                        .map(CoverageThreshold::of)
                        .filter(CoverageThreshold::isSet)
                        .isPresent();
    }

    public double percent() {
        return Math.max(configured, byPreset ? STRICT : 0);
    }

    public boolean isSet() {
        return percent() > 0;
    }

    public CoverageThreshold atLeast(CoverageThreshold other) {
        if (!other.isSet()) return this;
        return new CoverageThreshold(
                Math.max(configured, other.configured),
                byPreset || other.byPreset,
                exclude.stream().filter(other.exclude::contains).toList());
    }

    public CoverageThreshold under(Preset asked) {
        return new CoverageThreshold(configured, asked == Preset.STRICT, exclude);
    }

    public boolean excludes(String path) {
        return exclude.stream()
                .anyMatch(glob -> Glob.of("{" + glob.replaceAll("^\\./|/$", "") + "}{,/**}")
                        .matches(path));
    }
}
