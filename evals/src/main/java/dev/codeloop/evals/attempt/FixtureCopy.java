package dev.codeloop.evals.attempt;

import dev.codeloop.evals.agent.Agent;
import dev.codeloop.evals.agent.LoggedProcess;
import dev.codeloop.evals.files.Folder;
import dev.codeloop.evals.files.Trees;
import dev.codeloop.evals.input.YamlLocation;
import dev.codeloop.evals.suite.Scenario;
import dev.codeloop.evals.suite.ShellLine;
import dev.codeloop.shared.base.git.FreshRepository;
import dev.codeloop.shared.base.problem.Problem;
import dev.codeloop.shared.base.process.Command;
import dev.codeloop.shared.base.process.Scratch;
import dev.codeloop.shared.engine.stack.Stacks;
import dev.codeloop.shared.engine.workspace.SessionBases;
import dev.codeloop.shared.evidence.run.StepKind;
import dev.codeloop.shared.operations.call.Invocation;
import dev.codeloop.shared.operations.call.NoArguments;
import dev.codeloop.shared.operations.inspect.Inspect;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A temporary copy of a scenario's fixture, set up and committed to a new repository, plus a folder for evidence. */
final class FixtureCopy implements AutoCloseable {
    private final Scratch workspace = Scratch.create();
    private final Scratch own = Scratch.create();
    private final Invocation call;

    FixtureCopy(Scenario scenario, Invocation outer) {
        this(scenario, null, outer);
    }

    /** @param overlay a folder whose files are committed with the fixture's */
    FixtureCopy(Scenario scenario, @Nullable Path overlay, Invocation outer) {
        try {
            // Some toolchains name a project after its folder.
            var root = workspace
                    .path()
                    .resolve(Optional.ofNullable(scenario.fixture())
                            .map(Path::getFileName)
                            .map(Path::toString)
                            .orElse("workspace"));
            workspace.prepare(List.of(root));
            if (scenario.fixture() != null) Trees.copy(scenario.fixture(), root);
            var environment = outer.environment()
                    .with(Map.of(
                            SessionBases.HOME_VARIABLE,
                            own.path().resolve("state").toString(),
                            "CODELOOP_SCENARIO",
                            scenario.id()));
            for (var name : List.of("GIT_DIR", "GIT_WORK_TREE", "GIT_INDEX_FILE", SessionBases.VARIABLE))
                environment = environment.without(name);
            this.call = outer.movedTo(root).withEnvironment(environment);
            for (int index = 0; index < scenario.setup().size(); index++)
                setUp(scenario.setup().get(index), index);
            if (overlay != null) Trees.copy(overlay, root, Trees.sources(overlay));
            Scratch.delete(root.resolve(".git"));
            FreshRepository.create(root, Stacks.TREE_RULES);
        } catch (Problem problem) {
            close();
            throw problem;
        }
    }

    private void setUp(ShellLine line, int index) {
        var logged = run(line, "setup-" + (index + 1));
        if (!logged.ending().succeeded())
            throw new Problem(
                    Problem.Code.BAD_CONFIG,
                    "the setup command " + YamlLocation.quoted(line.written()) + " " + logged.describe(),
                    "try it in a copy of the fixture");
    }

    Invocation call() {
        return call;
    }

    Path root() {
        return call.project().root();
    }

    boolean hasTestStep() {
        return new Inspect()
                .run(new NoArguments(), call).steps().stream().anyMatch(step -> step.kind() == StepKind.TEST);
    }

    Folder evidence() {
        return tempFolder("evidence");
    }

    Folder tempFolder(String name) {
        return new Folder(own.path().resolve(name));
    }

    LoggedProcess run(ShellLine line, String logName) {
        return LoggedProcess.run(
                Command.shell(root(), line.line()),
                null,
                Agent.DEFAULT_TIMEOUT,
                call,
                evidence().child(logName));
    }

    @Override
    public void close() {
        workspace.close();
        own.close();
    }
}
