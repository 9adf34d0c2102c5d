package dev.codeloop.shared.engine.gate;

import static java.util.stream.Collectors.toMap;

import dev.codeloop.shared.base.text.Texts;
import dev.codeloop.shared.evidence.screen.Screen;
import java.util.TreeMap;
import java.util.TreeSet;

/** Every baseline was compared with a capture, and none differs. */
final class VisualRegressionThreshold implements GateRule {
    @Override
    public String name() {
        return "visual_regression_threshold";
    }

    @Override
    public int weight() {
        return 10;
    }

    @Override
    public Verdict judge(GateFacts facts, Policy policy) {
        var baselines = facts.ui().baselines();
        var captured = facts.ui().screens().stream()
                .collect(toMap(Screen::id, Screen::status, (first, second) -> first, TreeMap::new));
        var required = new TreeSet<>(baselines.present());
        required.addAll(baselines.displaced());
        // Deleting a screen together with its baseline is allowed here; the integrity check lists it for review.
        baselines.deleted().stream()
                .filter(id -> captured.containsKey(id) || baselines.present().isEmpty())
                .forEach(required::add);
        if (required.isEmpty()) {
            return new Verdict.NotApplicable(
                    baselines.otherPlatforms().isEmpty()
                            ? "there is no baseline"
                            : "there are baselines only for %s, so nothing was compared on %s; run update-baseline here"
                                    .formatted(Texts.some(baselines.otherPlatforms(), 3), baselines.platform()));
        }
        var same = required.stream()
                .filter(id -> captured.get(id) == Screen.Status.SAME)
                .toList();
        var changed = required.stream()
                .filter(id -> captured.get(id) == Screen.Status.CHANGED)
                .toList();
        var uncaptured =
                required.stream().filter(id -> !captured.containsKey(id)).toList();
        var uncompared = required.stream()
                .filter(id -> captured.get(id) == Screen.Status.NEW)
                .toList();
        if (!changed.isEmpty())
            return new Verdict.Missed(
                    same.size() / (double) required.size(),
                    Texts.some(changed, 3)
                            + " changed; see visual-review, then repair it or accept it with update-baseline");
        if (!uncaptured.isEmpty())
            return new Verdict.Unmeasured("the run has no capture of " + Texts.some(uncaptured, 3)
                    + "; list its URL under screenshots.urls, or delete the baseline of a screen that is gone");
        if (!uncompared.isEmpty())
            return new Verdict.Unmeasured("the run had no baseline for " + Texts.some(uncompared, 3)
                    + "; restore it or run update-baseline, then verify again");
        return new Verdict.Met(Texts.count(same.size(), "screen") + " unchanged"
                + (baselines.deleted().isEmpty() ? "" : "; removed: " + Texts.some(baselines.deleted(), 3)));
    }
}
