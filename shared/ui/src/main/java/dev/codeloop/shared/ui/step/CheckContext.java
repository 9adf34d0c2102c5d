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

/** What a check works with. */
final class CheckContext {
    private final TargetOpener opener;
    private final Selection selection;
    private final Consumer<String> progress;
    private final Fragment fragment = new Fragment();
    private final Set<String> givenUp = new HashSet<>();
    private final List<Problem> lacks = new ArrayList<>();

    CheckContext(TargetOpener opener, Selection selection, Consumer<String> progress) {
        this.opener = opener;
        this.selection = selection;
        this.progress = progress;
    }

    TargetOpener opener() {
        return opener;
    }

    Project project() {
        return opener.host().project();
    }

    /** Where the files go that the run is to keep. */
    Path folder() {
        return opener.host().logs();
    }

    Fragment fragment() {
        return fragment;
    }

    /** What the machine lacks, so that an app could not be tried. */
    List<Problem> lacks() {
        return lacks;
    }

    String filter() {
        return requireNonNullElse(selection.testFilter(), "");
    }

    /** Runs the check if it is wanted. An app that cannot be opened is tried once, and does not keep the others from their turn. */
    void check(Target target, String name, Runnable check) {
        if (!name.contains(filter()) || !UiSteps.wants(selection, target) || givenUp.contains(target.appName())) return;
        try {
            check.run();
        } catch (Problem problem) {
            givenUp.add(target.appName());
            if (problem.code() == Problem.Code.UI_UNAVAILABLE) lacks.add(problem);
            else
                add(TestCase.failed(
                        target instanceof Target.Web ? "" : target.name(),
                        "the app starts",
                        Failure.of(
                                PageRules.LOAD_FAILURE, problem.message() + "\n" + problem.hint(), problem.message())));
        }
    }

    /** The file for a name, which the run keeps once it is written. */
    Path keep(String name) {
        fragment.attach(name);
        return folder().resolve(name);
    }

    void write(String name, byte[] content) {
        var file = keep(name);
        try {
            Files.write(file, content);
        } catch (IOException e) {
            throw Problem.io("write", file, e);
        }
    }

    /** A finding that shows at every viewport is given once. */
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
