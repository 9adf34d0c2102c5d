package dev.codeloop.dashboard;

import static java.util.Objects.requireNonNullElse;

import dev.codeloop.sdk.Metric;
import dev.codeloop.shared.base.json.Json;
import dev.codeloop.shared.base.problem.Problem;
import dev.codeloop.shared.base.text.Texts;
import dev.codeloop.shared.evidence.history.Measures;
import dev.codeloop.shared.evidence.html.Headline;
import dev.codeloop.shared.evidence.project.Project;
import dev.codeloop.shared.evidence.run.Manifest;
import dev.codeloop.shared.evidence.run.RunStore;
import dev.codeloop.shared.evidence.run.Selection;
import dev.codeloop.shared.evidence.run.StoredRun;
import dev.codeloop.shared.evidence.tracking.BoundsCheck;
import dev.codeloop.shared.evidence.tracking.RecordStore;
import dev.codeloop.shared.evidence.tracking.RunRecord;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A project's own runs and those that were logged to it, as one list. */
record Runs(Project project, RunStore store, RecordStore records) {
    /** @param more whether older runs match too */
    record Slice(List<Row> runs, boolean more) {}

    record Summary(String name, int runs) {}

    Runs(Project project) {
        this(project, new RunStore(project), new RecordStore(project));
    }

    String ownName() {
        return String.valueOf(requireNonNullElse(project.root().getFileName(), "project"));
    }

    /** One page of runs, newest first. Only as many manifests are read as the page needs. */
    Slice slice(Filter filter) {
        long needed = filter.offset() + filter.limit() + 1L;
        boolean wantsOwn = filter.project().isEmpty() || filter.project().equals(ownName());
        var own = !wantsOwn
                ? List.<Row>of()
                : store.directories()
                        .map(directory -> Row.of(directory, ownName()))
                        .filter(filter::matches)
                        .limit(needed)
                        .toList();
        var rows = Stream.concat(
                        own.stream(), records.all().stream().map(Row::of).filter(filter::matches))
                .sorted(Comparator.comparingLong(Row::createdAtMs).reversed())
                .limit(needed)
                .skip(filter.offset())
                .toList();
        return new Slice(rows.stream().limit(filter.limit()).toList(), rows.size() > filter.limit());
    }

    /** The projects that have at least one run. */
    List<Summary> projects() {
        var counts = new TreeMap<String, Integer>();
        int own = store.count();
        if (own > 0) counts.put(ownName(), own);
        records.all().forEach(run -> counts.merge(run.project(), 1, Integer::sum));
        return counts.entrySet().stream()
                .map(entry -> new Summary(entry.getKey(), entry.getValue()))
                .toList();
    }

    /** The logged run with that id. Empty if there is none, or if one of CodeLoop's own runs has the id. */
    Optional<RunRecord> logged(String id) {
        return store.directory(id).isPresent() ? Optional.empty() : records.find(id);
    }

    StoredRun own(String id) {
        if (!store.isReference(id))
            throw new Problem(
                    Problem.Code.NO_SUCH_RUN,
                    "there is no run '" + Texts.clip(Texts.plain(id), 60) + "'",
                    "it may have been removed; pick one from the list of runs");
        return store.find(id, any -> true);
    }

    /** A run of either kind, in the format of a logged run. */
    RunRecord record(String id) {
        return logged(id).orElseGet(() -> asRecord(own(id).manifest()));
    }

    private RunRecord asRecord(Manifest manifest) {
        record Params(
                Manifest.Source source,
                Selection selection,
                Map<String, String> toolchains,
                String codeloopVersion,
                @Nullable String parentRunId) {}
        record Metrics(List<Metric> events, Map<String, Double> summary) {}
        var events = manifest.steps().stream()
                .flatMap(step -> step.metrics().stream())
                .toList();
        var json = Json.mapper();
        return new RunRecord(
                manifest.runId(),
                ownName(),
                manifest.summary(),
                manifest.tool(),
                Texts.label(manifest.status()),
                manifest.startedAt().toEpochMilli(),
                json.valueToTree(new Params(
                        manifest.source(),
                        manifest.selection(),
                        manifest.toolchains(),
                        manifest.codeloopVersion(),
                        manifest.parentRunId())),
                json.valueToTree(new Metrics(events, Measures.of(manifest))),
                json.valueToTree(manifest.files()));
    }

    BoundsCheck bounds(RunRecord run) {
        var tone = Headline.Tone.of(run.status());
        boolean own = store.directory(run.runId()).isPresent();
        boolean unfit = own ? tone != Headline.Tone.PASS : tone == Headline.Tone.FAIL || tone == Headline.Tone.RUNNING;
        return BoundsCheck.of(
                run.runId(), run.finalValues(), project.config(), unfit ? "the run's status is " + run.status() : null);
    }
}
