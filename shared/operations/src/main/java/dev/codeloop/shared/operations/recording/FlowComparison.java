package dev.codeloop.shared.operations.recording;

import dev.codeloop.shared.base.text.Texts;
import dev.codeloop.shared.engine.change.Hunk;
import dev.codeloop.shared.evidence.screen.Action;
import dev.codeloop.shared.operations.call.Invocation;
import dev.codeloop.shared.ui.flow.Flow;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Compares a recording's actions with those that were expected. */
final class FlowComparison {
    private FlowComparison() {}

    /** A saved flow must match step for step. Steps given in words need only occur in the same order. */
    static List<String> differences(String expected, List<Action> steps, Invocation call) {
        var done = steps.stream().map(Action::describe).toList();
        var saved = Flow.in(call.project()).stream()
                .filter(flow -> flow.name().equals(expected) || flow.path().equals(expected))
                .findFirst();
        if (saved.isPresent()) {
            var wanted = saved.get().flow().steps().stream()
                    .flatMap(step -> step.parts().stream())
                    .map(Action::describe)
                    .toList();
            return Hunk.between(wanted, done).stream()
                    .flatMap(hunk -> Stream.concat(
                            hunk.removed().stream().map(step -> "missing: " + step),
                            hunk.added().stream().map(step -> "not expected: " + step)))
                    .toList();
        }
        var missing = new ArrayList<String>();
        int next = 0;
        for (var step : expected.split("\\s*(;|\\n|->)\\s*")) {
            var words = List.of(step.toLowerCase(Locale.ROOT).split("[\\s'\"]+"));
            var found = IntStream.range(next, done.size())
                    .filter(at -> words.stream().allMatch(done.get(at).toLowerCase(Locale.ROOT)::contains))
                    .findFirst();
            if (found.isPresent()) next = found.getAsInt() + 1;
            else missing.add("missing: " + Texts.clip(step, 200));
        }
        return missing;
    }
}
