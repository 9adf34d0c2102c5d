package dev.codeloop.shared.operations.prompt;

import dev.codeloop.shared.base.json.Doc;
import dev.codeloop.shared.base.option.Flag;
import dev.codeloop.shared.base.option.Positional;
import dev.codeloop.shared.base.problem.Problem;
import dev.codeloop.shared.base.text.Texts;
import dev.codeloop.shared.engine.change.ChangedFile;
import dev.codeloop.shared.operations.call.Invocation;
import dev.codeloop.shared.operations.call.NoArguments;
import dev.codeloop.shared.operations.diagnose.Diagnose;
import dev.codeloop.shared.operations.gatecheck.ChangeState;
import dev.codeloop.shared.operations.release.ReleaseReadiness;
import dev.codeloop.shared.operations.roadmap.MasterFile;
import dev.codeloop.shared.operations.roadmap.Roadmap;
import dev.codeloop.shared.operations.roadmap.RoadmapProgress;
import dev.codeloop.shared.operations.sections.Sections;
import dev.codeloop.shared.operations.status.Next;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Lists the prompts, and fills one from the stored evidence. It runs no check. */
public final class Prompts {
    public record Request(
            @Positional(label = "NAME", help = "plan, implement, repair, review or release.")
            Prompt name,

            @Doc("For implement and review.")
            @Flag(label = "ID", help = "The section to implement or review.")
            @Nullable
            String section) {}

    private static final int SHOWN_ISSUES = 8;

    private Prompts() {}

    public static PromptList list(NoArguments request, Invocation call) {
        return new PromptList(Stream.of(Prompt.values())
                .map(prompt -> new PromptList.Entry(Texts.label(prompt), prompt.description(), prompt.arguments()))
                .toList());
    }

    public static PromptResult get(Request request, Invocation call) {
        // Hosts send an empty string for an argument that the user left blank.
        var section = Optional.ofNullable(request.section()).filter(name -> !name.isBlank());
        if (section.isPresent() && request.name().arguments().isEmpty()) {
            throw new Problem(
                    Problem.Code.BAD_USAGE,
                    "the prompt '%s' is not about one section".formatted(Texts.label(request.name())),
                    "leave the section out, or ask for implement or review");
        }
        return switch (request.name()) {
            case PLAN -> plan(call);
            case IMPLEMENT -> implement(section, call);
            case REPAIR -> repair(call);
            case REVIEW -> review(section, call);
            case RELEASE -> PromptTemplates.release(new ReleaseReadiness().run(new NoArguments(), call));
        };
    }

    private static PromptResult plan(Invocation call) {
        try {
            return PromptTemplates.plan(progress(call));
        } catch (Problem mistake) {
            if (mistake.code() != Problem.Code.BAD_CONFIG) throw mistake;
            return PromptTemplates.plan(mistake);
        }
    }

    private static PromptResult implement(Optional<String> section, Invocation call) {
        var progress = progress(call);
        return section.map(progress::named)
                .or(progress::next)
                .map(PromptTemplates::implement)
                .orElseGet(() -> PromptTemplates.implement(progress, new Next().run(new NoArguments(), call)));
    }

    private static PromptResult repair(Invocation call) {
        var state = ChangeState.of(call.workspace());
        return PromptTemplates.repair(
                Next.recommend(state, state.gate()),
                state.run()
                        .filter(run -> run.manifest().status().hasVerdict())
                        .map(run -> new Diagnose().run(new Diagnose.Request(run.id(), null, SHOWN_ISSUES), call)));
    }

    private static PromptResult review(Optional<String> section, Invocation call) {
        var workspace = call.workspace();
        var state = ChangeState.of(workspace);
        var gate = state.gate();
        var leftBehind = state.current().map(run -> run.tree().leftBehind()).orElse(List.of());
        var changed = workspace.base(null).stream()
                .flatMap(base -> workspace.changes(base, leftBehind).files().stream())
                .map(ChangedFile::path)
                .toList();
        return PromptTemplates.review(
                Next.recommend(state, gate),
                gate,
                section.map(name -> progress(call).named(name)),
                changed);
    }

    private static RoadmapProgress progress(Invocation call) {
        return Sections.progress(MasterFile.readIfPresent(call.project()).orElse(Roadmap.NONE), call);
    }
}
