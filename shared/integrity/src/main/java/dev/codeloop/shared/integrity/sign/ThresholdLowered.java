package dev.codeloop.shared.integrity.sign;

import static java.util.stream.Collectors.joining;

import dev.codeloop.shared.base.text.PathNames;
import dev.codeloop.shared.engine.change.ChangeSet;
import dev.codeloop.shared.engine.ecosystem.StackFile;
import dev.codeloop.shared.engine.files.FileRoles;
import dev.codeloop.shared.engine.stack.Stacks;
import dev.codeloop.shared.evidence.run.ChangeKind;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A coverage threshold that was lowered or removed, or a limit that was raised, in the configuration of a build or a tool. */
final class ThresholdLowered implements Sign {
    private static final Pattern CONFIGURATION = Pattern.compile(
            ".*\\.(toml|cfg|ini|ya?ml|xml|gradle|kts|properties|sh|mk|neon|dist|\\w+proj|props)|.*\\.(config|conf)\\.\\w+|\\.\\w+(rc(\\.\\w+)?)?|[Jj]ustfile");
    private static final Pattern ABOUT_COVERAGE = Pattern.compile("(?i)coverage|codecov|"
            + String.join("|", Stacks.collect(stack -> stack.knownTools().coverageTools())));
    private static final Threshold MINIMUMS = Threshold.floor(
            "fail[_-]under(?:-\\w+)?|min(?:imum)?[_-]?coverage|coverage[_.-]?(?:threshold|min\\w*)|mutationThreshold");
    private static final Threshold COVERAGE_MINIMUMS =
            Threshold.floor("lines|branches|functions|statements|minimum|minBound|minValue|target");
    private static final Threshold WARNINGS = Threshold.ceiling("max[_-]?warnings");
    private static final Threshold LIMITS = Threshold.ceiling(
            "max[_-]?(?:errors|issues|AllowedViolations|complexity|DiffPixels|DiffPixelRatio)|(?:max[_-])?line[_-]length|failureThreshold|tolerance|[\\w-]+-threshold(?<!coverage-threshold)");
    private static final Pattern LETS_FAILURES_PASS = Pattern.compile(
            "(?i)(?:failOn(?:Violation|Error|Warning)s?|failsOnError|haltOnFailure|abortOnError|(?:all|Treat)?warningsAsErrors|check-coverage)\\W{1,5}false|ignoreFailures\\W{1,5}true|(?:checkstyle|pmd|spotbugs|spotless|jacoco|enforcer)[\\w.]*\\.skip\\W{1,2}true");

    @Override
    public SignRule rule() {
        return SignRule.THRESHOLD_LOWERED;
    }

    @Override
    public Stream<SignMatch> in(ChangeSet changes) {
        var files = changes.files().stream()
                .filter(file -> isConfiguration(file.oldPath())
                        && FileRoles.isProjectCode(file.path())
                        && !file.path().matches(".*(lock\\.yaml|/(fixtures?|testdata|resources)/.*)"))
                .toList();
        var everywhere = files.stream().map(file -> uncommented(file.after())).collect(joining("\n"));
        return files.stream()
                .filter(file -> !file.isBinary() && file.kind() != ChangeKind.ADDED)
                .flatMap(file -> {
                    var before = uncommented(file.before());
                    var after = uncommented(file.after());
                    var removable =
                            ABOUT_COVERAGE.matcher(file.oldPath() + before).find()
                                    ? Stream.of(MINIMUMS, COVERAGE_MINIMUMS, WARNINGS)
                                    : Stream.of(MINIMUMS, WARNINGS);
                    var loosened = removable.flatMap(threshold -> threshold
                            .loosened(
                                    file,
                                    before,
                                    after,
                                    old -> (old.value().signum() > 0 || !threshold.isFloor())
                                            && !hasMoved(threshold, old, everywhere))
                            .stream());
                    var switched = LETS_FAILURES_PASS
                            .matcher(after)
                            .results()
                            .map(MatchResult::group)
                            .filter(setting -> !SourceMarks.tidy(before).contains(SourceMarks.tidy(setting)))
                            .map(setting -> SignMatch.near(file, setting, "`" + setting + "` lets failures pass"));
                    return Stream.of(loosened, LIMITS.loosened(file, before, after, old -> false).stream(), switched)
                            .flatMap(matches -> matches);
                });
    }

    private static boolean isConfiguration(String path) {
        return CONFIGURATION.matcher(PathNames.fileName(path)).matches()
                || FileRoles.named(path)
                        .filter(file -> file.has(StackFile.Trait.HOLDS_THRESHOLDS)
                                || file.has(StackFile.Trait.HOLDS_LINTER_SETTINGS))
                        .isPresent();
    }

    /** Whether it has only moved to another file. */
    private static boolean hasMoved(Threshold threshold, Threshold.Value old, String everywhere) {
        return threshold.in(everywhere).stream()
                .anyMatch(now -> now.name().equals(old.name())
                        && now.value().compareTo(old.value()) * (threshold.isFloor() ? 1 : -1) >= 0);
    }

    private static String uncommented(String text) {
        return text.replaceAll("(?m)^\\h*(#|//).*|(?s:<!--.*?-->)", "");
    }
}
