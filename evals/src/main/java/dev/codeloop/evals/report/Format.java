package dev.codeloop.evals.report;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import dev.codeloop.evals.score.Scoreboard;
import dev.codeloop.evals.score.Scored;
import dev.codeloop.sdk.Failure;
import dev.codeloop.sdk.TestCase;
import dev.codeloop.shared.base.json.Json;
import dev.codeloop.shared.base.text.PathNames;
import dev.codeloop.shared.base.text.Texts;
import dev.codeloop.shared.evidence.export.Csv;
import dev.codeloop.shared.evidence.export.JUnitReport;
import dev.codeloop.shared.evidence.export.Markdown;
import dev.codeloop.shared.evidence.html.Html;
import dev.codeloop.shared.evidence.view.Style;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The output formats of {@code eval report}. */
public enum Format {
    TABLE,
    JSON,
    MARKDOWN,
    HTML,
    JUNIT,
    CSV,
    SVG;

    public String render(Scoreboard board, Style style) {
        return switch (this) {
            case TABLE -> TextReport.of(board, style) + "\n";
            case JSON -> Json.pretty(board) + "\n";
            case MARKDOWN -> markdown(board);
            case HTML -> Html.standalone(board.suite() + " · evaluation", new BoardPage(board).html());
            case JUNIT -> junit(board);
            case CSV -> csv(board);
            case SVG -> new Chart(board).svg();
        };
    }

    /** The format for a file's extension, used when {@code --out} is given with no format. */
    static Format ofFile(String name) {
        return switch (PathNames.extension(name).toLowerCase(Locale.ROOT)) {
            case "json" -> JSON;
            case "md" -> MARKDOWN;
            case "html", "htm" -> HTML;
            case "xml" -> JUNIT;
            case "csv" -> CSV;
            case "svg" -> SVG;
            default -> TABLE;
        };
    }

    private static String markdown(Scoreboard board) {
        var shortfalls = Tables.shortfalls(board);
        return "## " + Markdown.text(board.suite()) + "\n\n" + board.summary() + ".\n\n"
                + markdown(Tables.ranking(board))
                + (board.total().judged() ? "\n" + Markdown.text(Scoreboard.MODEL_NOTE) + "\n" : "")
                + (shortfalls.size() > 1 ? "\n" + markdown(shortfalls) : "");
    }

    private static String markdown(List<List<String>> rows) {
        var lines = new ArrayList<>(rows.stream()
                .map(row -> row.stream().map(Markdown::text).collect(joining(" | ", "| ", " |\n")))
                .toList());
        lines.add(1, "|" + "---|".repeat(rows.get(0).size()) + "\n");
        return String.join("", lines);
    }

    /** An attempt that is unmeasured or was not run is written as a failure, since a skip would show as green. */
    private static String junit(Scoreboard board) {
        var suites = new LinkedHashMap<String, List<TestCase>>();
        board.profiles().forEach(row -> suites.put(row.profile(), new ArrayList<>()));
        BiConsumer<String, TestCase> add =
                (profile, test) -> requireNonNull(suites.get(profile)).add(test);
        for (var one : board.attempts()) {
            var test = TestCase.passed(one.profile(), one.scenario() + " #" + one.repeat())
                    .lasting(requireNonNullElse(one.durationMs(), 0L));
            var details = Stream.concat(one.checks().stream(), one.criteria().stream())
                    .map(check -> Texts.label(check.status()) + " " + check.describe())
                    .collect(joining("\n"));
            add.accept(
                    one.profile(),
                    one.outcome() == Scored.Outcome.PASSED
                            ? test
                            : test.failing(Failure.of(Texts.label(one.outcome()), one.reason(), details)));
        }
        for (var row : board.results()) {
            if (row.attempts() < row.planned())
                add.accept(
                        row.profile(),
                        TestCase.failed(
                                row.profile(),
                                requireNonNullElse(row.scenario(), ""),
                                Failure.of(
                                        "not_run",
                                        Texts.count(row.planned() - row.attempts(), "attempt") + " not run",
                                        "")));
        }
        return JUnitReport.of(board.suite(), suites);
    }

    /** A row for each attempt. An unknown figure is an empty cell. */
    private static String csv(Scoreboard board) {
        var table = new Csv(
                "scenario",
                "profile",
                "repeat",
                "outcome",
                "score",
                "judged",
                "duration_ms",
                "input_tokens",
                "output_tokens",
                "cost_usd",
                "tool_calls",
                "files_changed",
                "reason");
        for (var one : board.attempts()) {
            var usage = one.usage();
            table.row(List.of(
                    one.scenario(),
                    one.profile(),
                    cell(one.repeat()),
                    Texts.label(one.outcome()),
                    cell(one.score()),
                    Boolean.toString(one.judged()),
                    cell(one.durationMs()),
                    cell(usage.inputTokens()),
                    cell(usage.outputTokens()),
                    cell(usage.costUsd()),
                    cell(one.toolCalls()),
                    cell(one.filesChanged()),
                    one.reason()));
        }
        return table.toString();
    }

    private static String cell(@Nullable Number value) {
        return value == null
                ? ""
                : new BigDecimal(value.toString()).stripTrailingZeros().toPlainString();
    }
}
