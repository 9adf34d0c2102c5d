package dev.codeloop.shared.operations.sections;

import dev.codeloop.shared.base.text.Texts;
import dev.codeloop.shared.engine.workspace.Workspace;
import dev.codeloop.shared.operations.call.Invocation;
import dev.codeloop.shared.operations.call.NoArguments;
import dev.codeloop.shared.operations.gatecheck.ChangeState;
import dev.codeloop.shared.operations.roadmap.MasterFile;
import dev.codeloop.shared.operations.roadmap.Roadmap;
import dev.codeloop.shared.operations.roadmap.RoadmapProgress;
import dev.codeloop.shared.operations.roadmap.SectionAssessment;
import dev.codeloop.shared.operations.roadmap.SectionAssessor;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** {@code sections status} and {@code sections replan}. Both only read stored runs. */
public final class Sections {
    private static final int SHOWN_NOTES = 5;

    private Sections() {}

    public static SectionsResult status(NoArguments request, Invocation given) {
        var call = given.scanningOnce();
        var progress = progress(MasterFile.read(call.project()), call);
        return new SectionsResult(
                progress.sections().size(),
                progress.completed(),
                progress.sections().stream().map(SectionSummary::of).toList(),
                progress.next().map(SectionAssessment::id).orElse(null),
                notes(progress.roadmap(), call),
                progress.summary(),
                progress.instruction());
    }

    public static ReplanResult replan(NoArguments request, Invocation given) {
        var call = given.scanningOnce();
        var progress = progress(MasterFile.read(call.project()), call);
        var changed = progress.sections().stream()
                .filter(section -> !section.edited().isEmpty())
                .map(section -> new ReplanResult.Changed(section.id(), section.edited()))
                .toList();
        var reopened = progress.sections().stream()
                .filter(SectionAssessment::reopened)
                .map(section -> new ReplanResult.Reopened(section.id(), section.reason()))
                .toList();
        var order = progress.sections().stream()
                .filter(section -> !section.completed())
                .map(SectionAssessment::id)
                .toList();
        return new ReplanResult(
                changed,
                changed.size(),
                reopened,
                reopened.size(),
                order,
                order.size(),
                progress.next().map(SectionAssessment::id).orElse(null),
                notes(progress.roadmap(), call),
                "%s edited, %d reopened; %s"
                        .formatted(Texts.count(changed.size(), "section"), reopened.size(), progress.summary()),
                progress.instruction());
    }

    public static RoadmapProgress progress(Roadmap roadmap, Invocation call) {
        return progress(roadmap, ChangeState.of(call.workspace()), call);
    }

    public static RoadmapProgress progress(Roadmap roadmap, ChangeState state, Invocation call) {
        // While a run is in progress, use the last finished one.
        var run = state.run()
                .filter(found -> found.manifest().status().hasVerdict())
                .or(() -> call.store()
                        .latest(manifest -> manifest.status().hasVerdict()
                                && manifest.selection().coversEverything()));
        return new SectionAssessor(roadmap, call.store(), run, state.current().isPresent()).assess();
    }

    /**
     * The master file's warnings, and one for sections that this change removes, since removing them could make a
     * release ready unnoticed.
     */
    public static List<String> notes(Roadmap roadmap, Invocation call) {
        var notes = new ArrayList<String>();
        Workspace.ifReadable(() -> masterFileInBase(call))
                .map(earlier -> MasterFile.dropped(earlier, roadmap))
                .filter(dropped -> !dropped.isEmpty())
                .ifPresent(dropped ->
                        notes.add("this change takes %s out of %s".formatted(Texts.some(dropped, 5), MasterFile.PATH)));
        roadmap.notes().stream().limit(SHOWN_NOTES).forEach(notes::add);
        if (roadmap.notes().size() > SHOWN_NOTES)
            notes.add("and " + (roadmap.notes().size() - SHOWN_NOTES) + " more like these");
        return notes;
    }

    public static Optional<String> masterFileInBase(Invocation call) {
        return call.workspace().base(null).flatMap(base -> base.text(MasterFile.PATH));
    }
}
