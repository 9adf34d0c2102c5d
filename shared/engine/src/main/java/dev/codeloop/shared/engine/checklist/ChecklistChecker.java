package dev.codeloop.shared.engine.checklist;

import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toSet;

import dev.codeloop.sdk.Location;
import dev.codeloop.sdk.Metric;
import dev.codeloop.sdk.TestCase;
import dev.codeloop.sdk.TestStatus;
import dev.codeloop.shared.base.git.Fingerprints;
import dev.codeloop.shared.base.text.Glob;
import dev.codeloop.shared.base.text.Texts;
import dev.codeloop.shared.evidence.run.RecordedTest;
import dev.codeloop.shared.evidence.run.StepId;
import dev.codeloop.shared.evidence.run.StepRecord;
import dev.codeloop.shared.evidence.run.StoredRun;
import dev.codeloop.shared.evidence.run.TestCounts;
import dev.codeloop.shared.evidence.verdict.Criterion;
import java.text.Normalizer;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Checks the proofs of checklist items against one run. */
public final class ChecklistChecker {
    private static final String EMPTY_FILE = Fingerprints.blobId(new byte[0]);

    private record ProofResult(boolean holds, String evidence) {}

    private final List<RecordedTest> tests;
    private final List<Metric> metrics;
    private final Map<String, String> files;

    public ChecklistChecker(StoredRun run) {
        var steps = run.steps();
        var exitCodeOnly = steps.stream()
                .filter(StepRecord::exitCodeOnly)
                .map(StepRecord::id)
                .collect(toSet());
        this.tests = run.tests().stream()
                .filter(test -> !exitCodeOnly.contains(test.step()))
                .toList();
        this.metrics = steps.stream().flatMap(step -> step.metrics().stream()).toList();
        this.files = run.tree().files();
    }

    /** An item is proved only if it names proofs and all of them hold. Ticking its box proves nothing. */
    public Criterion judge(Checklist.Item item) {
        var text = Texts.clip(item.text(), 160);
        if (item.proofs().isEmpty()) {
            return item.ticked()
                    ? new Criterion(
                            item.file(),
                            item.line(),
                            text,
                            Criterion.Status.CLAIMED,
                            "it is ticked but names no proof, so it is only a claim")
                    : new Criterion(item.file(), item.line(), text, Criterion.Status.OPEN, "it names no proof");
        }
        var results = item.proofs().stream().map(this::examine).toList();
        var firstFailed = results.stream().filter(result -> !result.holds).findFirst();
        var evidence = firstFailed
                .map(ProofResult::evidence)
                .orElseGet(() -> results.stream().map(ProofResult::evidence).collect(joining("; ")));
        return new Criterion(
                item.file(),
                item.line(),
                text,
                firstFailed.isEmpty() ? Criterion.Status.PROVED : Criterion.Status.UNPROVED,
                Texts.clip(Texts.plain(evidence), 200));
    }

    private ProofResult examine(Proof proof) {
        var whole = wildcards(proof.target()).asMatchPredicate();
        return switch (proof.kind()) {
            case TEST -> ofTests(proof, named(proof.target()));
            case FLOW ->
                ofTests(
                        proof,
                        matching(test -> test.step().equals(StepId.FLOWS)
                                && whole.test(test.test().name())));
            case SCREEN ->
                ofTests(
                        proof,
                        matching(test -> test.step().equals(StepId.SCREENS)
                                && (whole.test(test.test().name())
                                        || whole.test(test.test().name().replaceFirst("@[^@]*$", "")))));
            case FILE -> ofFile(proof.target());
            case METRIC -> ofMetric(proof.target());
        };
    }

    /**
     * The tests that match. Exact matches are preferred, so that a test with a longer name cannot replace a skipped
     * one.
     */
    private List<TestCase> named(String target) {
        var pattern = wildcards(target);
        var exact = matching(test -> spellings(test.test()).anyMatch(pattern.asMatchPredicate()));
        return exact.isEmpty() ? matching(test -> spellings(test.test()).anyMatch(pattern.asPredicate())) : exact;
    }

    private static Stream<String> spellings(TestCase test) {
        var name = test.name();
        var qualified = Stream.of(" > ", "::", ".", "#").map(separator -> test.suite() + separator + name);
        var file = Stream.ofNullable(test.location()).map(Location::file);
        return Stream.of(Stream.of(name, name.replaceAll("^.*( > |::)|[(\\[].*", "")), qualified, file)
                .flatMap(names -> names)
                .map(spelling ->
                        Normalizer.normalize(spelling, Normalizer.Form.NFC).replaceAll("\\p{Zs}", " "));
    }

    private List<TestCase> matching(Predicate<RecordedTest> which) {
        return tests.stream().filter(which).map(RecordedTest::test).toList();
    }

    private static Pattern wildcards(String target) {
        return Pattern.compile(
                Stream.of(target.split("\\*+", -1)).map(Pattern::quote).collect(joining(".*")), Pattern.DOTALL);
    }

    private static ProofResult ofTests(Proof proof, List<TestCase> found) {
        var counts = TestCounts.of(found);
        var what = Texts.label(proof.kind());
        if (found.isEmpty())
            return new ProofResult(false, "no %s of the run matches '%s'".formatted(what, proof.target()));
        if (counts.executed() == 0)
            return new ProofResult(
                    false, "the %s '%s' was skipped, which proves nothing".formatted(what, proof.target()));
        return found.stream()
                .filter(test -> test.status() == TestStatus.FAILED)
                .findFirst()
                .map(test -> new ProofResult(false, test.fullName() + " failed"))
                .orElseGet(() -> new ProofResult(true, proof + ", " + counts.describe()));
    }

    private ProofResult ofFile(String target) {
        var glob = Glob.of(target.replaceFirst("/$", "/**"));
        var found = files.keySet().stream().filter(glob::matches).toList();
        if (found.isEmpty()) return new ProofResult(false, "no file of the project matches '" + target + "'");
        return found.stream()
                .filter(path ->
                        !Fingerprints.blobId(files.getOrDefault(path, "")).equals(EMPTY_FILE))
                .findFirst()
                .map(path -> new ProofResult(true, path + " exists"))
                .orElseGet(() -> new ProofResult(false, found.get(0) + " is empty"));
    }

    private ProofResult ofMetric(String target) {
        var form = Proof.METRIC.matcher(target);
        var name = form.matches() ? form.group("name") : target;
        var values = metrics.stream()
                .filter(metric -> metric.name().equals(name))
                .map(Metric::value)
                .toList();
        if (values.isEmpty()) return new ProofResult(false, "no step reported the metric '" + name + "'");
        var sign = form.matches() ? form.group("sign") : null;
        return values.stream()
                .filter(value -> sign != null && !satisfies(value, sign, Double.parseDouble(form.group("bound"))))
                .findFirst()
                .map(value -> new ProofResult(
                        false, "%s is %s, not %s %s".formatted(name, Texts.number(value), sign, form.group("bound"))))
                .orElseGet(() -> new ProofResult(true, name + " is " + Texts.number(values.get(0))));
    }

    private static boolean satisfies(double value, String sign, double bound) {
        return sign.contains(value < bound ? "<" : value > bound ? ">" : "=");
    }
}
