package dev.codeloop.shared.ui.step;

import static java.util.Objects.requireNonNullElse;

import dev.codeloop.sdk.Failure;
import dev.codeloop.sdk.Finding;
import dev.codeloop.sdk.Fragment;
import dev.codeloop.sdk.TestCase;
import dev.codeloop.shared.base.problem.Problem;
import dev.codeloop.shared.base.text.Texts;
import dev.codeloop.shared.evidence.project.Project;
import dev.codeloop.shared.evidence.run.Selection;
import dev.codeloop.shared.evidence.screen.PageRules;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;

/** What {@link ScreenCheck} and {@link FlowCheck} share: the apps, the selection, and the report that they fill. */
final class CheckContext {
    private final TargetOpener opener;
    private final Selection selection;
    private final Consumer<String> progress;
    private final Fragment fragment = new Fragment();
    private final Set<String> unopenableApps = new HashSet<>();
    private final List<Problem> missingTools = new ArrayList<>();

    CheckContext(TargetOpener opener, Selection selection, Consumer<String> progress) {
        this.opener = opener;
        this.selection = selection;
        this.progress = progress;
    }

    TargetOpener opener() {
        return opener;
    }

    Project project() {
        return opener.deviceContext().project();
    }

    /** The step's output folder, whose attached files are stored with the run. */
    Path folder() {
        return opener.deviceContext().logs();
    }

    Fragment fragment() {
        return fragment;
    }

    /** The missing tools and devices that kept an app from being checked. */
    List<Problem> missingTools() {
        return missingTools;
    }

    String filter() {
        return requireNonNullElse(selection.testFilter(), "");
    }

    /**
     * Runs the check if the selection includes it. If an app cannot be opened, its other checks are skipped, and other
     * apps still run.
     */
    void check(Target target, String name, Runnable check) {
        if (!name.contains(filter())
                || !UiSteps.isSelected(selection, target)
                || unopenableApps.contains(target.appName())) return;
        try {
            check.run();
        } catch (Problem problem) {
            unopenableApps.add(target.appName());
            if (problem.code() == Problem.Code.UI_UNAVAILABLE) missingTools.add(problem);
            else
                add(TestCase.failed(
                        target instanceof Target.Web ? "" : target.name(),
                        "the app starts",
                        Failure.of(
                                PageRules.LOAD_FAILURE, problem.message() + "\n" + problem.hint(), problem.message())));
        }
    }

    /** Attaches a file of that name to the run, and returns the path to write it to. */
    Path attach(String name) {
        fragment.attach(name);
        return folder().resolve(name);
    }

    void write(String name, byte[] content) {
        var file = attach(name);
        try {
            Files.write(file, content);
        } catch (IOException e) {
            throw Problem.io("write", file, e);
        }
    }

    /** A finding that appears at several viewports is added once. */
    void add(List<Finding> findings, String where) {
        for (var finding : findings) {
            var named = new Finding(
                    finding.severity(), where + ": " + finding.message(), finding.rule(), finding.location());
            if (!fragment.findings().contains(named)) fragment.add(named);
        }
    }

    void add(TestCase test, long startedNanos) {
        add(test.lasting(TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - startedNanos)));
    }

    void add(TestCase test) {
        fragment.add(test);
        progress.accept(Texts.label(test.status()) + " " + test.name());
    }
}
