package dev.codeloop.shared.integrity.experiment;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toMap;

import dev.codeloop.sdk.TestStatus;
import dev.codeloop.shared.base.text.PathNames;
import dev.codeloop.shared.engine.change.ChangedFile;
import dev.codeloop.shared.engine.scratch.ScratchTrees;
import dev.codeloop.shared.engine.scratch.TreeOverlay;
import dev.codeloop.shared.evidence.run.ChangeKind;
import dev.codeloop.shared.integrity.change.AuditContext;
import dev.codeloop.shared.integrity.change.ReplayRoles;
import dev.codeloop.shared.integrity.change.ResultsByTest;
import dev.codeloop.shared.integrity.change.TestSuite;
import dev.codeloop.shared.syntax.DeclaredTest;
import dev.codeloop.shared.syntax.Edits;
import dev.codeloop.shared.syntax.Language;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * Does the new harness report a failure? A few tests that pass are made to fail on purpose, and replayed.
 *
 * @param suspects tests to try besides a sample, since a hook may pick its tests by name
 */
public record Canary(List<DeclaredTest.Key> suspects) implements Experiment<Canary.Result> {
    private static final int SAMPLED_FOLDERS = 5;

    /**
     * @param causes the changed files that could rewrite an outcome
     * @param madeToFail empty if there was nothing to try
     */
    public record Result(List<ChangedFile> causes, List<DeclaredTest> madeToFail, ResultsByTest reported) {
        private static final Result NOT_TRIED =
                new Result(List.of(), List.of(), new ResultsByTest(Map.of(), List.of()));
    }

    @Override
    public Result run(AuditContext context, ScratchTrees trees) {
        var causes = context.shared().stream()
                .filter(file -> file.kind() != ChangeKind.DELETED)
                .filter(file -> context.roles().of(file) != ReplayRoles.Role.TEST
                        || (!suspects.isEmpty() && Language.of(file.path()).isPresent())
                        || file.kind() == ChangeKind.ADDED)
                .toList();
        if (causes.isEmpty()) return Result.NOT_TRIED;
        var chosen = choose(context, causes);
        var failing = new TestSuite(withFailures(context.current(), chosen), context.roles());
        // A file that would not parse after the edit was left as it is.
        var madeToFail = chosen.stream()
                .filter(test ->
                        !failing.text(test.file()).equals(context.current().text(test.file())))
                .toList();
        if (madeToFail.isEmpty()) return Result.NOT_TRIED;
        var outcome = trees.run("a test that must fail", failing.tree(), context.scope());
        return new Result(causes, madeToFail, ResultsByTest.of(outcome.tests(), failing.tests(), failing));
    }

    /** The suspects, and for each folder with a cause the test that lies nearest to it. */
    private List<DeclaredTest> choose(AuditContext context, List<ChangedFile> causes) {
        var results = context.currentResults();
        var usable = context.current().tests().stream()
                .filter(test -> test.failingStatement().isPresent()
                        && ResultsByTest.executed(results.cases(test)) > 0
                        && ResultsByTest.with(TestStatus.FAILED, results.cases(test))
                                .isEmpty())
                .toList();
        var sample = causes.stream()
                .map(file -> PathNames.parent(file.path()))
                .distinct()
                .limit(SAMPLED_FOLDERS)
                .flatMap(folder -> usable.stream()
                        .max(Comparator.comparingInt(test -> Arrays.mismatch(
                                (folder + "/").toCharArray(), test.file().toCharArray())))
                        .stream());
        var byKey = usable.stream().collect(toMap(DeclaredTest::key, test -> test));
        return Stream.concat(suspects.stream().flatMap(key -> Stream.ofNullable(byKey.get(key))), sample)
                .distinct()
                .toList();
    }

    private static TreeOverlay withFailures(TestSuite suite, List<DeclaredTest> tests) {
        var tree = suite.tree();
        for (var inFile : tests.stream().collect(groupingBy(DeclaredTest::file)).entrySet()) {
            var edits = new Edits(suite.outline(inFile.getKey()).orElseThrow());
            for (var test : inFile.getValue())
                edits.insertBefore(
                        test.statement().children().get(0),
                        test.failingStatement().orElseThrow());
            var edited = edits.apply();
            if (edited.isPresent()) tree = tree.with(inFile.getKey(), edited.get());
        }
        return tree;
    }
}
