package dev.codeloop.shared.ui.design;

import dev.codeloop.shared.ui.image.Bitmap;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The score of each design against the screen of the same name, worst first.
 *
 * @param unmatched the designs whose name matches no screen
 * @param obstacle why nothing could be scored; null if scoring worked
 */
public record DesignScores(
        double threshold,
        List<Score> scores,
        List<Design> unmatched,
        @Nullable String obstacle) {
    /** @param note gives both sizes, if their aspect ratios differ */
    public record Score(
            Design design,
            Screenshot shot,
            double value,
            @Nullable String note) {
        /** The design on the left and the screen on the right, at one width. */
        public Bitmap sideBySide() {
            var wanted = Bitmap.read(design.file());
            var actual = Bitmap.read(shot.file());
            int width = Math.min(wanted.width(), actual.width());
            return DesignSimilarity.atWidth(wanted, width).beside(DesignSimilarity.atWidth(actual, width));
        }
    }

    /** A design whose name has no viewport is scored against the viewport that it matches best. */
    public static DesignScores of(List<Design> designs, List<Screenshot> shots, double threshold) {
        var scores = new ArrayList<Score>();
        var unmatched = new ArrayList<Design>();
        for (var design : designs) {
            shots.stream()
                    .filter(shot -> shot.matches(design.name()))
                    .map(shot -> score(design, shot))
                    .max(Comparator.comparingDouble(Score::value))
                    .ifPresentOrElse(scores::add, () -> unmatched.add(design));
        }
        scores.sort(Comparator.comparingDouble(Score::value));
        return new DesignScores(threshold, scores, unmatched, null);
    }

    public static DesignScores lacking(double threshold, String obstacle) {
        return new DesignScores(threshold, List.of(), List.of(), obstacle);
    }

    private static Score score(Design design, Screenshot shot) {
        var wanted = Bitmap.read(design.file());
        var actual = Bitmap.read(shot.file());
        double stretch = (double) wanted.height() * actual.width() / wanted.width() / actual.height();
        var note = Math.abs(stretch - 1) < 0.02
                ? null
                : "the design is %s and the screen %s".formatted(wanted.size(), actual.size());
        // Rounded down, so that a score which is shown as the threshold meets it.
        return new Score(design, shot, Math.floor(DesignSimilarity.of(wanted, actual) * 100 + 1e-9) / 100, note);
    }

    public List<Score> failing() {
        return scores.stream().filter(score -> score.value() < threshold).toList();
    }
}
