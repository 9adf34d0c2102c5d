package dev.codeloop.shared.evidence.export;

import static java.util.stream.Collectors.joining;

import dev.codeloop.shared.base.text.Texts;
import dev.codeloop.shared.evidence.screen.Screen;
import dev.codeloop.shared.evidence.screen.Screens;
import dev.codeloop.shared.evidence.verdict.ChangedCoverage;
import dev.codeloop.shared.evidence.verdict.TestChanges;
import java.util.Comparator;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The parts of the Markdown report that say what the change did to tests, coverage and screens. */
record MarkdownChanges(MarkdownLists lists) {
    String tests(TestChanges changes) {
        return MarkdownLists.section(
                "Tests: %d added, %d removed"
                        .formatted(changes.added().size(), changes.removed().size()),
                MarkdownLists.paragraphs(
                        lists.bullets(changes.removed(), test -> "Removed: " + test(test, SourceLinks.Side.BASE)),
                        changes.added().isEmpty()
                                ? ""
                                : Markdown.collapsed(
                                        Texts.count(changes.added().size(), "new test"),
                                        lists.bullets(changes.added(), test -> test(test, SourceLinks.Side.CHANGE))
                                                .strip())));
    }

    private String test(TestChanges.Entry test, SourceLinks.Side side) {
        return Markdown.code(test.name()) + " at " + lists.place(test.place(), side);
    }

    String coverage(@Nullable ChangedCoverage coverage) {
        if (coverage == null) return "";
        return MarkdownLists.section(
                "Changed lines",
                MarkdownLists.paragraphs(
                        coverage.linesTotal() == 0
                                ? ""
                                : "The tests ran " + coverage.describe()
                                        + (coverage.uncovered().isEmpty() ? "." : ". Not run:"),
                        lists.bullets(
                                coverage.uncovered(),
                                gap -> lists.place(gap.file(), firstLine(gap))
                                        + (gap.lines().matches("\\d+") ? "" : ", lines " + Markdown.text(gap.lines()))),
                        coverage.unmeasured().isEmpty()
                                ? ""
                                : "Not measured: "
                                        + coverage.unmeasured().stream()
                                                .map(Markdown::code)
                                                .collect(joining(", "))));
    }

    private static Integer firstLine(ChangedCoverage.Gap gap) {
        return Integer.valueOf(gap.lines().split("\\D", 2)[0]);
    }

    String screens(Screens screens) {
        var counts = screens.counts();
        var different = screens.screens().stream()
                .filter(screen -> screen.status() != Screen.Status.SAME)
                .sorted(Comparator.comparing(Screen::status))
                .toList();
        return MarkdownLists.section(
                "Screens: %d changed, %d new, %d the same".formatted(counts.changed(), counts.fresh(), counts.same()),
                lists.bullets(different, MarkdownChanges::screen));
    }

    private static String screen(Screen screen) {
        var what = screen.status() == Screen.Status.NEW
                ? "has no baseline"
                : "changed in " + Texts.count(screen.changedPixels(), "pixel")
                        + (screen.note() == null ? "" : " (" + Markdown.text(screen.note()) + ")");
        return "%s %s; see %s in the run"
                .formatted(
                        Markdown.code(screen.id()),
                        what,
                        Markdown.code(
                                Screens.FOLDER + "/" + Objects.requireNonNullElse(screen.diff(), screen.image())));
    }
}
