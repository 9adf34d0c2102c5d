package dev.codeloop.shared.evidence.export;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toSet;

import dev.codeloop.shared.base.git.Base;
import dev.codeloop.shared.base.text.Durations;
import dev.codeloop.shared.base.text.Texts;
import dev.codeloop.shared.evidence.diagnosis.Diagnosis;
import dev.codeloop.shared.evidence.run.RunStatus;
import dev.codeloop.shared.evidence.run.StepRecord;
import dev.codeloop.shared.evidence.run.StepStatus;
import dev.codeloop.shared.evidence.run.StoredRun;
import dev.codeloop.shared.evidence.screen.Screens;
import dev.codeloop.shared.evidence.verdict.Decision;
import dev.codeloop.shared.evidence.verdict.Gate;
import dev.codeloop.shared.evidence.verdict.GateResult;
import dev.codeloop.shared.evidence.verdict.TestChanges;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/** A run and its gate result as Markdown. The verdict and what to fix come first. */
public final class MarkdownReport {
    /** The list lengths to try, longest first, until the report fits its size limit. */
    private static final List<Integer> LIST_LIMITS = List.of(50, 20, 10, 5, 2, 1, 0);

    /**
     * The parts of the report that depend on where it is shown, such as a pull request.
     *
     * @param subject distinguishes this report from others shown with it, or is empty
     * @param notice Markdown to go below the verdict
     * @param waiverAdvice Markdown that says how a finding is waived there
     * @param footer Markdown to append to the last line
     */
    public record Setting(String subject, SourceLinks links, String notice, String waiverAdvice, String footer) {
        private static final Setting PLAIN = new Setting(
                "",
                SourceLinks.NONE,
                "",
                "A person can accept a finding with `codeloop gate-check --waive ID --reason TEXT`.",
                "");
    }

    private final StoredRun run;
    private final Optional<GateResult> gate;
    private final Setting setting;
    private final Diagnosis diagnosis;

    public MarkdownReport(StoredRun run, Optional<GateResult> gate, Setting setting) {
        this.run = run;
        this.gate = gate;
        this.setting = setting;
        this.diagnosis = run.manifest().status().hasVerdict() ? Diagnosis.latestOf(run) : new Diagnosis(0, List.of());
    }

    /** The report with the run's latest gate result, or a note that it has none. It ends in a line break. */
    public static String of(StoredRun run) {
        return new MarkdownReport(run, GateResult.latestOf(run), Setting.PLAIN).within(Integer.MAX_VALUE);
    }

    /**
     * The fullest report of at most that many bytes. Lists are shortened and say how many items are left out; the
     * verdict and the gates are always kept.
     */
    public String within(int bytes) {
        var text = "";
        for (int limit : LIST_LIMITS) {
            text = write(new MarkdownLists(setting.links(), limit));
            if (text.getBytes(UTF_8).length <= bytes) break;
        }
        return text;
    }

    /** @param subject empty where there is only one report */
    public static String heading(String mark, String subject, String verdict) {
        return "## %s CodeLoop%s: %s".formatted(mark, subject.isEmpty() ? "" : " " + Markdown.code(subject), verdict);
    }

    private String write(MarkdownLists lists) {
        var repairs = new MarkdownRepairs(lists);
        var changes = new MarkdownChanges(lists);
        var tests = gate.map(GateResult::base).flatMap(base -> TestChanges.storedIn(run, base.commit()));
        var removed = tests.stream()
                .flatMap(found -> found.removed().stream())
                .map(TestChanges.Entry::place)
                .collect(toSet());
        return MarkdownLists.paragraphs(
                        gate.map(found -> heading(mark(found), setting.subject(), found.headline()))
                                .orElseGet(() -> heading(
                                        run.manifest().status() == RunStatus.FAIL ? "❌" : "❔",
                                        setting.subject(),
                                        "no gate result")),
                        lead(),
                        setting.notice(),
                        gate.map(found -> repairs.findings(found, removed, setting.waiverAdvice()))
                                .orElse(""),
                        repairs.issues(diagnosis),
                        gate.map(repairs::criteria).orElse(""),
                        gate.map(MarkdownReport::gates).orElse(""),
                        tests.map(changes::tests).orElse(""),
                        gate.map(found -> changes.coverage(found.changedLines()))
                                .orElse(""),
                        Screens.of(run).map(changes::screens).orElse(""),
                        steps(lists),
                        footer())
                + "\n";
    }

    private static String mark(GateResult gate) {
        return !gate.passed() ? "❌" : gate.reservations().isEmpty() ? "✅" : "⚠️";
    }

    private String lead() {
        var manifest = run.manifest();
        var outcome = switch (manifest.status()) {
            case PASS -> "The checks passed";
            case FAIL -> "The checks failed";
            case INCONCLUSIVE -> "The checks proved nothing";
            case RUNNING -> "The checks have not ended";
            case ABORTED -> "The checks were aborted";
        };
        var unmet = gate.filter(found -> !found.passed())
                .map(GateResult::failingGates)
                .orElse(List.of());
        return (unmet.isEmpty() ? "" : unmet.stream().map(Markdown::code).collect(joining(", ", "Not met: ", ". ")))
                + outcome + ": " + Markdown.code(manifest.summary()) + "."
                + (manifest.imported() ? " The reports were imported; CodeLoop did not run them." : "")
                + (manifest.steps().stream().anyMatch(StepRecord::exitCodeOnly)
                        ? " A test step is judged by its exit code alone."
                        : "")
                + (manifest.selection().coversEverything() ? "" : " Only some of the checks were run.")
                + (gate.isEmpty() && manifest.status().hasVerdict()
                        ? " Run `codeloop gate-check` for a verdict on the change."
                        : "")
                + gate.filter(found -> found.recommendation() == Decision.Recommendation.BLOCKED)
                        .map(found -> " **A person is needed.**"
                                + (found.couldNotReadItsBase() ? " " + Markdown.sentence(found.next()) : ""))
                        .orElse("");
    }

    private static String gates(GateResult result) {
        var rows = result.gates().stream()
                .filter(Gate::applies)
                .map(gate -> "| %s %s | %s | %s/%d | %s |\n"
                        .formatted(
                                gate.fallsShort() ? "❌" : gate.status() == Gate.Status.WAIVED ? "⚠️" : "✅",
                                Texts.label(gate.status()),
                                Markdown.code(gate.name()),
                                Texts.decimal(gate.weight() * gate.score()),
                                gate.weight(),
                                Markdown.text(gate.evidence())
                                        + (gate.fallsShort() && !gate.blocker() ? " (does not block)" : "")))
                .collect(joining());
        return MarkdownLists.section(
                "Gates",
                "| status | gate | points | evidence |\n|---|---|--:|---|\n" + rows + "\n"
                        + Markdown.text(result.evidenceSummary()) + "."
                        + (result.policyNote() == null ? "" : " Note: " + Markdown.text(result.policyNote()) + "."));
    }

    private String steps(MarkdownLists lists) {
        var steps = run.manifest().status().hasVerdict()
                ? run.steps()
                : run.manifest().steps();
        var failuresFirst = steps.stream()
                .sorted(Comparator.comparing(step -> step.status() == StepStatus.PASS))
                .toList();
        return steps.isEmpty()
                ? ""
                : Markdown.collapsed(
                        Texts.count(steps.size(), "step"),
                        lists.bullets(
                                        failuresFirst,
                                        step -> "%s **%s** in %s: %s"
                                                .formatted(
                                                        Markdown.code(step.id().text()),
                                                        Texts.label(step.status()),
                                                        Durations.describe(step.durationMs()),
                                                        Markdown.text(step.reason())))
                                .strip());
    }

    private String footer() {
        var commit = Optional.ofNullable(run.manifest().source().commit());
        return "<sub>" + Markdown.code(run.id())
                + commit.map(id -> " of " + Markdown.code("%.10s".formatted(id))
                                + (run.manifest().source().clean() ? "" : " with changes"))
                        .orElse("")
                + gate.map(GateResult::base)
                        .map(Base::commit)
                        .map(id -> ", against " + Markdown.code("%.10s".formatted(id)))
                        .orElse("")
                + setting.footer() + "</sub>";
    }
}
