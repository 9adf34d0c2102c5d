package dev.codeloop.shared.operation;

import dev.codeloop.shared.gate.section.Assessment;
import dev.codeloop.shared.gate.section.Assessor;
import dev.codeloop.shared.gate.section.MasterFile;
import dev.codeloop.shared.gate.section.Progress;
import dev.codeloop.shared.gate.section.Roadmap;
import dev.codeloop.shared.result.ReplanResult;
import dev.codeloop.shared.result.SectionSummary;
import dev.codeloop.shared.result.SectionsResult;
import dev.codeloop.shared.text.Texts;
import dev.codeloop.shared.workspace.Workspace;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Where the sections stand, and what edits have reopened. Neither runs a check or writes anything. */
public final class Sections {
    private static final int SHOWN_NOTES = 5;

    private Sections() {}

    public static SectionsResult status(NoArguments request, Invocation given) {
        var call = given.readingOnce();
        var progress = progress(MasterFile.read(call.project()), call);
        return new SectionsResult(
                progress.sections().size(),
                progress.completed(),
                progress.sections().stream().map(SectionSummary::of).toList(),
                progress.next().map(Assessment::id).orElse(null),
                notes(progress.roadmap(), call),
                progress.summary(),
                progress.instruction());
    }

    public static ReplanResult replan(NoArguments request, Invocation given) {
        var call = given.readingOnce();
        var progress = progress(MasterFile.read(call.project()), call);
        var changed = progress.sections().stream()
                .filter(section -> !section.edited().isEmpty())
                .map(section -> new ReplanResult.Changed(section.id(), section.edited()))
                .toList();
        var reopened = progress.sections().stream()
                .filter(Assessment::reopened)
                .map(section -> new ReplanResult.Reopened(section.id(), section.reason()))
                .toList();
        var order = progress.sections().stream()
                .filter(section -> !section.completed())
                .map(Assessment::id)
                .toList();
        return new ReplanResult(
                changed,
                changed.size(),
                reopened,
                reopened.size(),
                order,
                order.size(),
                progress.next().map(Assessment::id).orElse(null),
                notes(progress.roadmap(), call),
                "%s edited, %d reopened; %s"
                        .formatted(Texts.count(changed.size(), "section"), reopened.size(), progress.summary()),
                progress.instruction());
    }

    static Progress progress(Roadmap roadmap, Invocation call) {
        return progress(roadmap, Standing.of(call.workspace()), call);
    }

    static Progress progress(Roadmap roadmap, Standing standing, Invocation call) {
        // While one is running, the one before it still shows how far the work has come.
        var run = standing.run()
                .filter(found -> found.manifest().status().hasVerdict())
                .or(() -> call.store()
                        .latest(manifest -> manifest.status().hasVerdict()
                                && manifest.selection().coversEverything()));
        return new Assessor(roadmap, call.store(), run, standing.current().isPresent()).assess();
    }

    /** Taking a section off the list may be right, but it must not make a release ready unnoticed. */
    static List<String> notes(Roadmap roadmap, Invocation call) {
        var notes = new ArrayList<String>();
        Workspace.ifReadable(() -> masterOfTheBase(call))
                .map(earlier -> MasterFile.dropped(earlier, roadmap))
                .filter(dropped -> !dropped.isEmpty())
                .ifPresent(dropped ->
                        notes.add("this change takes %s out of %s".formatted(Texts.some(dropped, 5), MasterFile.PATH)));
        roadmap.notes().stream().limit(SHOWN_NOTES).forEach(notes::add);
        if (roadmap.notes().size() > SHOWN_NOTES)
            notes.add("and " + (roadmap.notes().size() - SHOWN_NOTES) + " more like these");
        return notes;
    }

    static Optional<String> masterOfTheBase(Invocation call) {
        return call.workspace().base(null).flatMap(base -> base.text(MasterFile.PATH));
    }
}
