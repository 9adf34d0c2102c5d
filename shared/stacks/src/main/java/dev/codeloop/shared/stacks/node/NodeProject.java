package dev.codeloop.shared.stacks.node;

import dev.codeloop.shared.base.process.Command;
import dev.codeloop.shared.base.text.PathNames;
import dev.codeloop.shared.engine.stack.Execution;
import dev.codeloop.shared.engine.stack.PlanContext;
import dev.codeloop.shared.engine.stack.Step;
import dev.codeloop.shared.evidence.run.StepId;
import dev.codeloop.shared.evidence.run.StepKind;
import java.nio.file.Path;
import java.util.List;

/** A package, with its members if it is a workspace. It builds the commands that run in it. */
record NodeProject(
        PlanContext context,
        PackageJson top,
        List<PackageJson> members,
        PackageManager manager,
        InstallationChecker installation) {
    static NodeProject of(PlanContext context) {
        var top = PackageJson.read(context.root(), context.directory());
        var members = NodeWorkspace.members(context.root(), top);
        var manager = PackageManager.of(top, context.environment());
        return new NodeProject(
                context, top, members, manager, new InstallationChecker(manager, context.environment(), top, members));
    }

    /** The members that the run's change affects; all of them in a full run. */
    List<PackageJson> reached() {
        return context.focus()
                .reached(
                        members,
                        PackageJson::directory,
                        (one, other) -> one.json().path("peerDependencies").has(other.name())
                                || one.dependencies().contains(other.name()));
    }

    /** A command, and the words of the scripts that it runs, which show what must be installed. */
    record Call(Command command, List<String> words) {}

    Call run(Script script) {
        return new Call(
                manager.offline(manager.run(script)),
                script.allCommands().stream().flatMap(List::stream).toList());
    }

    Call exec(PackageJson at, List<String> words) {
        return new Call(manager.offline(manager.exec(at, words)), words);
    }

    /** Creates the step. Its action is {@code Missing} if the call needs something that is not installed. */
    Step step(StepId id, StepKind kind, Call call, Execution execution) {
        return Step.of(
                id,
                kind,
                installation
                        .before(call.words())
                        .<Step.Action>map(missing -> missing)
                        .orElse(execution));
    }

    /** {@code node:build} for the top package, {@code node:build:packages/a} for a member. */
    StepId id(String check, Path place) {
        return StepId.of("node", check).below(PathNames.relative(top.directory(), place));
    }
}
