package dev.codeloop.shared.integrity.sign;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;

import dev.codeloop.shared.engine.change.ChangeSet;
import dev.codeloop.shared.engine.files.FileRoles;
import dev.codeloop.shared.engine.source.SourceReader;
import java.util.List;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A test that accepts a result further from the expected one than it did. */
final class ToleranceWidened implements Sign {
    private static final List<Threshold> TOLERANCES = List.of(
            Threshold.ceiling(
                    "(?:rel|abs)(?=\\h*=)|[ra]tol|(?:rel|abs)_tol|delta|eps(?:ilon)?|tol(?:erance)?|max_relative|maxDiffPixels|maxDiffPixelRatio|failureThreshold|(?:be_)?within(?=\\()|withPrecision|accuracy(?=:)"),
            Threshold.floor("places|decimal"),
            new Threshold(Pattern.compile("(?<name>toBeCloseTo)\\([^,\\n]+,\\s*" + Threshold.NUMBER + "\\)"), true),
            new Threshold(
                    Pattern.compile(
                            "(?<name>closeTo|InDelta|InEpsilon|assertEquals(?=\\([^\"\\n]*,[^\"\\n]*,))\\(.*,\\s*"
                                    + Threshold.NUMBER + "[fd]?\\)"),
                    false));

    @Override
    public SignRule rule() {
        return SignRule.THRESHOLD_LOWERED;
    }

    /** Only a line that is otherwise the same counts: in one that was rewritten, the number may mean something else. */
    @Override
    public Stream<SignMatch> in(ChangeSet changes) {
        return changes.files().stream()
                .filter(file -> FileRoles.isTestCode(file.path())
                        || SourceReader.inlineTests(file.path()).isPresent())
                .flatMap(file -> file.hunks().stream().flatMap(hunk -> {
                    var added = hunk.added().stream()
                            .filter(line -> line.length() < 500)
                            .collect(groupingBy(ToleranceWidened::withoutNumbers, joining("\n")));
                    return hunk.removed().stream()
                            .filter(line -> line.length() < 500
                                    && (FileRoles.isTestCode(file.path()) || line.contains("assert")))
                            .collect(groupingBy(ToleranceWidened::withoutNumbers, TreeMap::new, joining("\n")))
                            .entrySet()
                            .stream()
                            .filter(old -> added.containsKey(old.getKey()))
                            .flatMap(old -> TOLERANCES.stream()
                                    .flatMap(tolerance -> tolerance
                                            .loosened(
                                                    file,
                                                    old.getValue(),
                                                    added.getOrDefault(old.getKey(), ""),
                                                    gone -> false)
                                            .stream()));
                }));
    }

    private static String withoutNumbers(String line) {
        return line.replaceAll(Threshold.NUMBER + "|\\s", "");
    }
}
