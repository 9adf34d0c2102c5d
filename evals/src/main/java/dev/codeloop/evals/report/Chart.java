package dev.codeloop.evals.report;

import static java.util.Objects.requireNonNullElse;

import dev.codeloop.evals.score.Numbers;
import dev.codeloop.evals.score.Row;
import dev.codeloop.evals.score.Scoreboard;
import dev.codeloop.shared.base.text.Texts;
import dev.codeloop.shared.evidence.html.Html;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Plots each profile's score against the cost of an attempt. Unknown costs get their own lane, away from zero. */
record Chart(Scoreboard board) {
    /** @param labelY shifted away from {@code y} if it would overlap another label */
    record Dot(int x, int y, int labelX, int labelY, boolean labelLeft, String label, String colour, String title) {}

    record Tick(int at, String label) {}

    static final int WIDTH = 760;
    static final int HEIGHT = 350;
    static final int LEFT = 56;
    private static final int TOP = 28;
    static final int BOTTOM = 296;
    static final int LANE = 610;

    private static final int STEPS = 4;
    private static final int LINE = 16;
    private static final int LETTER = 7;

    String svg() {
        return Html.render("chart", this).strip() + "\n";
    }

    private List<Row> rows() {
        return board.profiles().stream().filter(row -> row.score() != null).toList();
    }

    boolean hasLane() {
        return rows().stream().anyMatch(row -> row.meanCostUsd() == null);
    }

    int right() {
        return hasLane() ? LANE - 50 : WIDTH - 30;
    }

    /** The distance between the cost axis's ticks: 1, 2, 2.5 or 5 times a power of ten. */
    private double costStep() {
        double least = rows().stream()
                        .mapToDouble(row -> requireNonNullElse(row.meanCostUsd(), 0.0))
                        .max()
                        .orElse(0)
                / STEPS;
        if (least == 0) return 0.25;
        double power = Math.pow(10, Math.floor(Math.log10(least)));
        return DoubleStream.of(1, 2, 2.5, 5)
                .map(factor -> factor * power)
                .filter(step -> step >= least)
                .findFirst()
                .orElse(10 * power);
    }

    List<Tick> costTicks() {
        return IntStream.rangeClosed(0, STEPS)
                .mapToObj(step -> new Tick(
                        x(step * costStep()),
                        "$"
                                + new BigDecimal(step * costStep(), new java.math.MathContext(3))
                                        .stripTrailingZeros()
                                        .toPlainString()))
                .toList();
    }

    List<Tick> scoreTicks() {
        return IntStream.rangeClosed(0, STEPS)
                .mapToObj(step -> new Tick(y((double) step / STEPS), Numbers.score((double) step / STEPS)))
                .toList();
    }

    private int x(double cost) {
        return LEFT + (int) Math.round(cost / (costStep() * STEPS) * (right() - LEFT));
    }

    private static int y(double score) {
        return BOTTOM - (int) Math.round(score * (BOTTOM - TOP));
    }

    List<Dot> dots() {
        var dots = new ArrayList<Dot>();
        for (var row : rows()) {
            var cost = row.meanCostUsd();
            int x = cost == null ? LANE : x(cost);
            int y = y(requireNonNullElse(row.score(), 0.0));
            var label = Texts.clipMiddle(row.profile(), cost == null ? 18 : 40) + (row.judged() ? "*" : "");
            boolean left = cost != null && x + 12 + label.length() * LETTER > right() + 30;
            var title = row.profile() + ": score " + row.starredScore() + ", cost " + row.cost();
            IntFunction<Dot> labelledAt =
                    labelY -> new Dot(x, y, left ? x - 11 : x + 11, labelY, left, label, colour(row), title);
            int away = y > (TOP + BOTTOM) / 2 ? -LINE : LINE;
            dots.add(IntStream.range(0, LINE)
                    .mapToObj(step -> labelledAt.apply(y - 7 + step * away))
                    .filter(dot -> dots.stream().noneMatch(other -> overlap(dot, other)))
                    .findFirst()
                    .orElse(labelledAt.apply(y - 7)));
        }
        return dots;
    }

    private static boolean overlap(Dot one, Dot other) {
        return Math.abs(one.labelY - other.labelY) < LINE
                && start(one) < start(other) + other.label.length() * LETTER
                && start(other) < start(one) + one.label.length() * LETTER;
    }

    private static int start(Dot dot) {
        return dot.labelLeft ? dot.labelX - dot.label.length() * LETTER : dot.labelX;
    }

    /** Fixed colours that are legible on a light and a dark page, so that the SVG needs no style sheet. */
    private static String colour(Row row) {
        return switch (BoardPage.tone(row)) {
            case "pass" -> "#2a9d5c";
            case "review" -> "#c98a12";
            case "fail" -> "#dd4750";
            default -> "#808898";
        };
    }
}
