package dev.codeloop.shared.evidence.html;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import dev.codeloop.sdk.TestCase;
import dev.codeloop.shared.base.text.PathNames;
import dev.codeloop.shared.base.text.Texts;
import dev.codeloop.shared.evidence.diagnosis.Diagnosis;
import dev.codeloop.shared.evidence.diagnosis.Issue;
import dev.codeloop.shared.evidence.run.ChangeRecord;
import dev.codeloop.shared.evidence.run.CoverageCounts;
import dev.codeloop.shared.evidence.run.CoverageRecord;
import dev.codeloop.shared.evidence.run.Manifest;
import dev.codeloop.shared.evidence.run.RecordedTest;
import dev.codeloop.shared.evidence.run.RunFile;
import dev.codeloop.shared.evidence.run.RunStatus;
import dev.codeloop.shared.evidence.run.StoredRun;
import dev.codeloop.shared.evidence.screen.Captures;
import dev.codeloop.shared.evidence.screen.RecordingLog;
import dev.codeloop.shared.evidence.screen.Screen;
import dev.codeloop.shared.evidence.screen.Screens;
import dev.codeloop.shared.evidence.verdict.GateResult;
import dev.codeloop.shared.evidence.verdict.IntegrityFinding;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The model for one run's page. Long lists are truncated, and the page says so. */
public final class RunPage {
    static final int LISTED = 200;
    private static final int ISSUES = 20;
    private static final int LOG_LINES = 200;

    record Log(
            String name,
            String tail,
            int omittedLines,
            @Nullable String link) {}

    /** @param before the baseline, where the screen changed */
    record Picture(
            Screen screen,
            @Nullable String image,
            @Nullable String before,
            @Nullable String diff) {}

    /** @param poster the screenshot of the flow's failure */
    record Video(
            String name, @Nullable String source, @Nullable String poster, RecordingLog log) {}

    final @Nullable String verdictOnly;
    final Manifest manifest;
    final @Nullable GateResult gate;
    final Headline headline;
    final Diagnosis diagnosis;
    final List<RecordedTest> tests;
    private final StoredRun run;
    private final Function<String, Optional<String>> addresses;
    private final Map<String, String> diffs = new HashMap<>();

    /**
     * The page for a complete run.
     *
     * @param addresses returns the URL of a file that the manifest lists, or empty if the page cannot link to it
     * @throws Problem if the run is damaged
     */
    public RunPage(StoredRun run, Function<String, Optional<String>> addresses) {
        this(run, addresses, null);
    }

    /**
     * The page for a run whose manifest lists only its gate result.
     *
     * @param why the reason that the rest is not shown
     */
    public static RunPage ofVerdict(StoredRun run, String why) {
        return new RunPage(run, file -> Optional.empty(), why);
    }

    private RunPage(StoredRun run, Function<String, Optional<String>> addresses, @Nullable String verdictOnly) {
        this.verdictOnly = verdictOnly;
        boolean detailed = run.manifest().status().hasVerdict() && verdictOnly == null;
        var judged = GateResult.latestOf(run);
        this.run = run;
        this.addresses = addresses;
        this.manifest = run.manifest();
        this.gate = judged.orElse(null);
        this.headline = Headline.of(manifest.status(), judged);
        this.diagnosis = detailed ? Diagnosis.latestOf(run) : new Diagnosis(0, List.of());
        // Failed tests first, then flaky, skipped and passed ones; within each group, the slowest first.
        this.tests = !detailed
                ? List.of()
                : run.tests().stream()
                        .sorted(Comparator.comparingInt(
                                        (RecordedTest each) -> List.of("failed", "flaky", "skipped", "passed")
                                                .indexOf(statusOf(each.test())))
                                .thenComparingLong(each -> -each.test().durationMs()))
                        .toList();
        run.readIfPresent(RunFile.CHANGES, ChangeRecord.class).stream()
                .flatMap(changes -> changes.files().stream())
                .forEach(file -> {
                    var diff = file.diff();
                    if (diff != null)
                        Stream.of(file.path(), requireNonNullElse(file.oldPath(), file.path()))
                                .forEach(path -> diffs.put(path, diff));
                });
    }

    public Headline headline() {
        return headline;
    }

    /** What goes inside {@code <main>}. */
    public String html() {
        return Html.render("run", this);
    }

    boolean isRunning() {
        return manifest.status() == RunStatus.RUNNING;
    }

    static String statusOf(TestCase test) {
        return test.flaky() ? "flaky" : Texts.label(test.status());
    }

    List<Issue> toFix() {
        return diagnosis.issues().stream()
                .filter(issue -> issue.severity().failsGate())
                .limit(ISSUES)
                .toList();
    }

    List<Issue> lesser() {
        return diagnosis.issues().stream()
                .filter(issue -> !issue.severity().failsGate())
                .limit(ISSUES)
                .toList();
    }

    int omittedIssues() {
        return diagnosis.total() - toFix().size() - lesser().size();
    }

    /** The integrity findings that fail the gate. The page lists them among the things to fix. */
    List<IntegrityFinding> blocking() {
        return gate == null
                ? List.of()
                : gate.integrity().stream().filter(IntegrityFinding::blocks).toList();
    }

    @Nullable
    CoverageCounts coverage() {
        return run.readIfPresent(RunFile.COVERAGE, CoverageRecord.class)
                .map(CoverageRecord::total)
                .orElse(null);
    }

    List<String> diffOf(String file) {
        return diffs.getOrDefault(file, "")
                .lines()
                .dropWhile(line -> !line.startsWith("@@"))
                .limit(LISTED)
                .map(line -> Texts.clip(Texts.plain(line), 400))
                .toList();
    }

    List<Picture> pictures() {
        return Captures.of(run).screens().stream()
                .sorted(Comparator.comparing(screen -> screen.status() != Screen.Status.CHANGED))
                .limit(LISTED)
                .map(screen -> new Picture(
                        screen,
                        ofScreens(screen.image()),
                        ofScreens(screen.id() + Screen.BASELINE_SUFFIX),
                        ofScreens(screen.diff())))
                .toList();
    }

    private @Nullable String ofScreens(@Nullable String name) {
        return name == null ? null : address(Screens.FOLDER + "/" + name);
    }

    private @Nullable String address(String file) {
        return run.lists(file) ? addresses.apply(file).orElse(null) : null;
    }

    List<Video> videos() {
        return manifest.files().stream()
                .map(Manifest.StoredFile::path)
                .filter(path -> path.startsWith("files/ui-flows/") && path.endsWith("/" + RecordingLog.FILE))
                .limit(ISSUES)
                .flatMap(path -> run.readIfPresent(path, RecordingLog.class).stream()
                        .map(log -> video(PathNames.parent(path), log)))
                .toList();
    }

    private Video video(String folder, RecordingLog log) {
        var stem = folder.replaceFirst("\\.recording$", "");
        return new Video(
                PathNames.fileName(stem),
                address(folder + "/" + RecordingLog.VIDEO),
                address(stem + ".failed.png"),
                log);
    }

    /** A run that has not ended lists no files in its manifest yet, so all of its logs are shown. */
    List<Log> logs() {
        return run.logs().stream()
                .filter(log -> !manifest.status().hasVerdict() || run.lists(log))
                .limit(LISTED)
                .map(log -> {
                    var lines = run.logText(log).lines().toList();
                    int omitted = Math.max(0, lines.size() - LOG_LINES);
                    var name = manifest.steps().stream()
                            .filter(step -> log.equals(step.log()))
                            .map(step -> step.id().text())
                            .findFirst()
                            .orElse(PathNames.fileName(log));
                    return new Log(
                            name,
                            lines.stream()
                                    .skip(omitted)
                                    .map(line -> Texts.clip(line, 1000))
                                    .collect(joining("\n")),
                            omitted,
                            address(log));
                })
                .toList();
    }
}
