package dev.codeloop.shared.engine.diagnose;

import java.util.List;
import java.util.Locale;

/** What to do about a fault, in a sentence or two. */
final class RepairTasks {
    private RepairTasks() {}

    static String of(Fault fault, int affectedTests, List<String> suspects) {
        var fix = fault.fix();
        if (fix != null) return fix.substring(0, 1).toUpperCase(Locale.ROOT) + fix.substring(1) + ".";
        var place = fault.location();
        var at = place == null ? "" : " at " + place;
        var task = switch (fault.category()) {
            case COMPILE_ERROR -> "Fix the compile error" + at + ".";
            case ASSERTION_FAILURE ->
                "Fix the code so that the assertion" + at + " holds; change the test only if its expectation is wrong.";
            case EXCEPTION -> "Fix what raises the exception" + at + ".";
            case MISSING_MODULE -> "Correct the import" + at + ", or declare and install the module that it names.";
            case PORT_IN_USE -> "Free the port, or have the test" + at + " ask for any free one (port 0).";
            case OUT_OF_MEMORY -> "Look for unbounded growth" + at + "; if there is none, give the runner more memory.";
            case DISK_FULL -> "Free some disk space and verify again.";
            case TIMEOUT -> "Find what the test" + at + " waits for; raise its time limit only if it is just slow.";
            case PAGE_ERROR, PAGE_WARNING -> "Have the app start and serve the page; its log is among the run's files.";
            case FLOW_FAILURE ->
                "Fix the app so that the flow's step" + at + " works; its screenshot shows what was there.";
            case VISUAL_CHANGE ->
                "Look at the change with visual-review. Undo it, or accept it with update-baseline if it is meant.";
            case ACCESSIBILITY -> "Change the elements that it names so that they meet the rule.";
            case LINT -> "Fix the finding" + at + ".";
            case FLAKY_TEST -> "Remove the test's dependence on timing, order or shared state.";
            case STEP_FAILED, TREE_CHANGED, MISSING_TOOLCHAIN, MISSING_DEPENDENCY, NO_PROOF ->
                "Fix the error" + at + " that the step's log shows.";
        };
        if (affectedTests > 1) task += " " + affectedTests + " tests fail on it.";
        boolean elsewhere =
                !suspects.isEmpty() && (place == null || !suspects.get(0).equals(place.file()));
        return elsewhere ? task + " Start with your change to " + suspects.get(0) + "." : task;
    }
}
