package dev.codeloop.shared.ui.image;

import static dev.codeloop.shared.ui.image.Drawings.bitmap;
import static dev.codeloop.shared.ui.image.Drawings.box;
import static org.assertj.core.api.Assertions.assertThat;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.geom.Arc2D;
import java.util.List;
import org.junit.jupiter.api.Test;

class DifferenceTest {
    /** Two stacked arcs, ten pixels tall: an 8 when closed, a 3 when open. Drawn, since a machine may have no font. */
    private static Bitmap digit(int degrees, int rgb, double x) {
        return bitmap(60, 40, pen -> {
            pen.setColor(new Color(rgb));
            pen.setStroke(new BasicStroke(0.9f));
            for (int y : new int[] {10, 15})
                pen.draw(new Arc2D.Double(x, y, 5, 5, -degrees / 2.0, degrees, Arc2D.OPEN));
        });
    }

    @Test
    void ignoresEdgesThatWereSmoothedDifferently() {
        var before = digit(360, 0x333333, 20);
        var after = digit(360, 0x333333, 20.12);
        assertThat(after.pixels).isNotEqualTo(before.pixels);
        assertThat(Difference.between(before, after).regions()).isEmpty();
    }

    @Test
    void seesADigitAThinStrokesColourAndAShift() {
        var before = digit(360, 0x333333, 20);
        assertThat(List.of(
                        digit(250, 0x333333, 20),
                        digit(360, 0x444444, 20),
                        digit(360, 0x333355, 20),
                        digit(360, 0x333333, 21),
                        digit(360, 0x333333, 22)))
                .allMatch(after -> Difference.between(before, after).changed());
    }

    @Test
    void seesAShadeToThePixel() {
        var difference = Difference.between(
                bitmap(100, 100, box(0x5291dd, 10, 20, 50, 30)), bitmap(100, 100, box(0x5291aa, 10, 20, 50, 30)));
        assertThat(difference.regions()).containsExactly(new Region(10, 20, 50, 30));
        assertThat(difference.ratio()).isEqualTo(0.15);
        assertThat(difference.picture().rgb(10, 20)).isEqualTo(0xFF0030);
        assertThat(difference.picture().rgb(9, 20)).isEqualTo(0xFFFFFF);
        var closeUp = difference.closeUp();
        assertThat(List.of(closeUp.rgb(20, 30), closeUp.rgb(132, 30))).containsExactly(0x5291dd, 0x5291aa);
    }

    @Test
    void seesAHairlineWhoseColourLiesBetweenItsNeighbours() {
        var fill = box(0x202020, 11, 11, 48, 28);
        assertThat(Difference.between(
                                bitmap(80, 60, box(0xcccccc, 10, 10, 50, 30).andThen(fill)),
                                bitmap(80, 60, box(0xbbbbbb, 10, 10, 50, 30).andThen(fill)))
                        .changed())
                .isTrue();
    }

    @Test
    void givesBothSizesThoughTheSharedPartIsTheSame() {
        var difference = Difference.between(bitmap(40, 30, pen -> {}), bitmap(30, 40, pen -> {}));
        assertThat(difference.changedPixels()).isEqualTo(600);
        assertThat(difference.sizeNote()).contains("the size changed from 40x30 to 30x40");
        assertThat(difference.picture().size()).isEqualTo("40x40");
        assertThat(difference.closeUp().size()).isEqualTo("92x40");
    }

    @Test
    void mergesNearbyChangesAndKeepsTheFiftyLargest() {
        var after = bitmap(
                640,
                640,
                box(0, 600, 600, 10, 10).andThen(box(0, 615, 600, 10, 10)).andThen(pen -> {
                    for (int i = 0; i < 64; i++) pen.fillRect(i % 8 * 64, i / 8 * 64, 1, 1);
                }));
        var difference = Difference.between(bitmap(640, 640, pen -> {}), after);
        assertThat(difference.regions()).hasSize(50).startsWith(new Region(600, 600, 25, 10));
        assertThat(difference.changedPixels()).isEqualTo(264);
    }

    @Test
    void skipsAMaskInEitherImageOnlyWhenAsked() {
        var plain = bitmap(50, 50, box(0, 5, 5, 10, 10));
        var masked = bitmap(50, 50, pen -> {})
                .masked(List.of(
                        new Region(-5, -5, 20, 20),
                        new Region(45, 45, Integer.MAX_VALUE, 99),
                        new Region(70, 0, 5, 5)));
        assertThat(Difference.ignoringMasks(plain, masked).changed()).isFalse();
        assertThat(Difference.ignoringMasks(masked, plain).changed()).isFalse();
        assertThat(Difference.between(plain, masked).changedPixels()).isEqualTo(250);
    }
}
