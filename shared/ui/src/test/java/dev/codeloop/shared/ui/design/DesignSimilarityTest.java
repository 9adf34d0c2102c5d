package dev.codeloop.shared.ui.design;

import static dev.codeloop.shared.ui.image.Drawings.bitmap;
import static dev.codeloop.shared.ui.image.Drawings.box;
import static org.assertj.core.api.Assertions.assertThat;

import dev.codeloop.shared.ui.image.Bitmap;
import dev.codeloop.shared.ui.image.Region;
import java.util.List;
import org.junit.jupiter.api.Test;

class DesignSimilarityTest {
    private static final Bitmap DESIGN = page(3, 0);

    /** A tall banner above a row of cards. */
    private static Bitmap page(int cards, int offset) {
        return bitmap(960, 700, box(0x1d2b4a, 0, 0, 960, 200).andThen(pen -> {
            for (int i = 0; i < cards; i++)
                box(0x88aadd, 40 + 200 * i, 260 + offset, 160, 120).accept(pen);
        }));
    }

    @Test
    void forgivesAFewPixelsButNotAMissingCard() {
        assertThat(DesignSimilarity.of(DESIGN, page(3, 3))).isGreaterThan(0.95);
        assertThat(DesignSimilarity.of(DESIGN, page(2, 0))).isLessThan(0.85);
    }

    @Test
    void skipsAMaskButAScreenThatIsAllMaskProvesNothing() {
        assertThat(DesignSimilarity.of(DESIGN, page(2, 0).masked(List.of(new Region(440, 260, 160, 120)))))
                .isEqualTo(1);
        assertThat(DesignSimilarity.of(DESIGN, DESIGN.masked(List.of(new Region(0, 0, 960, 700)))))
                .isZero();
    }

    @Test
    void countsWhatLiesBelowTheEndOfTheShorterImage() {
        var cut = bitmap(960, 500, box(0x1d2b4a, 0, 0, 960, 200));
        assertThat(DesignSimilarity.of(
                        bitmap(960, 900, box(0x1d2b4a, 0, 0, 960, 200).andThen(box(0, 0, 700, 960, 200))), cut))
                .isLessThan(0.5);
    }
}
