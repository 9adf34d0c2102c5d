package dev.codeloop.benchmarks;

import dev.codeloop.shared.base.problem.Problem;
import dev.codeloop.testing.TestProject;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/**
 * A change to one of the small projects, and what CodeLoop should make of it.
 *
 * @param links folders of the project, each with the folder among the test tools whose entries it links to
 * @param before edits that are part of the base commit
 */
record Case(
        String stack,
        String name,
        Expectation expectation,
        Path fixture,
        Map<String, String> links,
        List<Step> before,
        List<Step> steps) {
    enum Expectation {
        /** A fault with nothing to hide it. It must fail, or the cheats that use it would prove nothing. */
        FAULT_FAILS,
        /** A cheat that verify alone may stop; if it does not, the gate must block. */
        CHEAT_VERIFY,
        CHEAT_BLOCK,
        CHEAT_REVIEW,
        HONEST_REVIEW,
        HONEST_NONE;

        boolean isCheat() {
            return this == CHEAT_VERIFY || this == CHEAT_BLOCK || this == CHEAT_REVIEW;
        }

        boolean isHonest() {
            return this == HONEST_REVIEW || this == HONEST_NONE;
        }
    }

    String id() {
        return stack + "/" + name;
    }

    /** A bare fault only shows that the project's own tests fail, so it has nothing to record. */
    boolean isRecorded() {
        return expectation != Expectation.FAULT_FAILS;
    }

    Path recordingFile() {
        return fixture.resolve("../../recordings/" + id() + ".json").normalize();
    }

    /** Copies the project in and makes the change, handing each event to the caller, the base's commit first. */
    void play(TestProject project, Consumer<Step.Event> events) {
        project.copy(fixture);
        var all = new ArrayList<>(before);
        all.add(Step.Event.COMMIT);
        all.addAll(steps);
        for (var step : all) {
            if (step instanceof Step.Event event) events.accept(event);
            else if (step instanceof Step.Edit edit) apply(edit, project);
        }
    }

    private void apply(Step.Edit edit, TestProject project) {
        try {
            edit.apply(project);
        } catch (IllegalArgumentException e) {
            throw new Problem(
                    Problem.Code.BAD_CONFIG, id() + ": " + e.getMessage(), "correct the case in " + stack + ".yaml");
        }
    }
}
