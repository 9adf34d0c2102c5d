package dev.codeloop.shared.stacks.node;

import static java.util.Objects.requireNonNullElse;

import dev.codeloop.shared.base.process.Command;
import dev.codeloop.shared.base.text.Glob;
import dev.codeloop.shared.base.text.TextFiles;
import dev.codeloop.shared.engine.stack.ChangeSelection;
import dev.codeloop.shared.engine.stack.Execution;
import dev.codeloop.shared.engine.stack.Step;
import dev.codeloop.shared.evidence.run.StepId;
import dev.codeloop.shared.evidence.run.StepKind;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Plans the step {@code node:test}. A workspace also gets a single test step, so that a package without tests does not
 * make the run inconclusive.
 */
record TestSteps(NodeProject project) {
    private static final StepId ID = StepId.of("node", "test");
    private static final String TEST = "test";
    private static final List<String> RUNNERS = List.of("vitest", "jest", "mocha");
    private static final Glob NODE_TEST_FILES = Glob.of("{*.test,{src,lib}/**/*.test,test/**/*}.{js,cjs,mjs}");

    Optional<Step> plan() {
        var own = script(project.top(), TEST);
        var tested = project.members().stream()
                .filter(member -> script(member, TEST).isPresent())
                .toList();
        var focus = project.context().focus();
        if (tested.isEmpty() || (own.filter(Script::fansOut).isPresent() && !focus.narrows())) {
            var chosen = own.or(() -> script(project.top(), "test:unit"));
            var scripts = Stream.concat(chosen.stream(), testScripts(tested));
            var selection = changeSelection(scripts);
            return chosen.map(project::run)
                    .or(this::withoutScript)
                    .map(call -> project.step(
                            ID,
                            StepKind.TEST,
                            call,
                            execution(call.command(), null).selectingBy(selection)));
        }
        var reached = project.reached();
        var all = Stream.concat(
                        own.filter(script -> !script.fansOut()).map(Script::owner).stream(),
                        tested.stream().filter(reached::contains))
                .toList();
        var packages = focus.failedFirst(focus.shareOf(all), PackageJson::directory);
        var words = testScripts(packages)
                .flatMap(script -> project.run(script).words().stream())
                .toList();
        var driver = project.manager()
                .offline(project.context()
                        .command(
                                "node",
                                preload().folder().resolve("workspace.cjs").toString()));
        var execution = execution(driver, packages).selectingBy(changeSelection(testScripts(packages)));
        return Optional.of(project.step(ID, StepKind.TEST, new NodeProject.Call(driver, words), execution));
    }

    Step adopt(Command command) {
        var line = new Script(project.top(), "", command.display());
        var scripts = Stream.concat(Stream.of(line), testScripts(line.fansOut() ? project.members() : List.of()));
        return Step.of(
                ID,
                StepKind.TEST,
                execution(project.manager().offline(command), null).selectingBy(changeSelection(scripts)));
    }

    private ChangeSelection changeSelection(Stream<Script> scripts) {
        return new ChangeSelection(
                scripts.flatMap(Script::withCalled).map(Script::text).toList(), preload()::widened);
    }

    private static Stream<Script> testScripts(List<PackageJson> packages) {
        return packages.stream().flatMap(member -> script(member, TEST).stream());
    }

    private static Optional<Script> script(PackageJson owner, String name) {
        return owner.script(name).filter(script -> !script.isPlaceholder());
    }

    private Optional<NodeProject.Call> withoutScript() {
        var top = project.top();
        var declared = RUNNERS.stream().filter(top.dependencies()::contains).findFirst();
        if (declared.isPresent()) return Optional.of(project.exec(top, List.of(declared.get())));
        boolean usesNodeTest = NODE_TEST_FILES.filesUnder(top.directory()).stream()
                .anyMatch(file -> TextFiles.peek(file)
                        .map(text -> text.contains("node:test"))
                        .orElse(true));
        if (!usesNodeTest && top.dependencies().contains("@playwright/test"))
            return Optional.of(project.exec(top, List.of("playwright", "test")));
        return usesNodeTest
                ? Optional.of(new NodeProject.Call(project.context().command("node", "--test"), List.of()))
                : Optional.empty();
    }

    private Preload preload() {
        return Preload.of(project.context(), ID.text());
    }

    /**
     * @param packages the packages that the command runs one by one; null if it is a single script
     */
    private Execution execution(Command command, @Nullable List<PackageJson> packages) {
        var context = project.context();
        var reruns = new Reruns(command.directory(), project.manager());
        var reader = new TestReader(context.root(), preload().reports(), project.installation(), reruns);
        // With CI set, no runner asks questions, watches files or writes snapshots.
        var execution = Execution.of(
                        command.with("CI", "true"),
                        output -> packages == null ? reader.script(output) : reader.workspace(output, packages))
                .keeping(Execution.Keep.STDOUT)
                .rerunBy(reruns);
        // A workspace's tests are selected by package here; a single script's are selected by its runner.
        var divided = packages != null
                ? new Preload.TestSubset(List.of(), null)
                : new Preload.TestSubset(related(), context.focus().shard());
        return preload()
                .observingTests(
                        execution,
                        context.testFilter(),
                        project.manager(),
                        requireNonNullElse(packages, List.of()),
                        divided);
    }

    /**
     * The changed files for the runner's "related tests" option. Empty if a non-source file or the runner's setup
     * changed, since runners only follow imports.
     */
    private List<String> related() {
        var context = project.context();
        if (!project.members().isEmpty()) return List.of();
        return context
                .focus()
                .traceable(
                        context.directory(),
                        file -> file.getFileName()
                                        .toString()
                                        .matches("(?i)(?!\\.|.*(config|setup)).*\\.([cm]?[jt]sx?|vue|svelte)")
                                && !file.toString().contains("__mocks__"))
                .orElse(List.of())
                .stream()
                .map(Path::toString)
                .toList();
    }
}
