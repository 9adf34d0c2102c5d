package dev.codeloop.evals.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import dev.codeloop.evals.agent.Usage;
import dev.codeloop.evals.expect.Grade;
import dev.codeloop.evals.files.Folder;
import dev.codeloop.evals.score.Row;
import dev.codeloop.evals.score.Scoreboard;
import dev.codeloop.evals.score.Scored;
import dev.codeloop.shared.base.json.Json;
import dev.codeloop.shared.engine.report.ReportSource;
import dev.codeloop.shared.engine.stack.ReportFormats;
import dev.codeloop.shared.evidence.run.TestCounts;
import dev.codeloop.shared.evidence.view.Style;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FormatTest {
    private static final String HOSTILE = "=1+1 <script>x</script> | [a](b) @team";

    private static Scoreboard board() {
        var check = new Scored.Check("exact #1", Grade.Status.FAILED, 0, HOSTILE, false);
        var failed = new Scored(
                "one",
                "silent",
                1,
                Scored.Outcome.UNMEASURED,
                HOSTILE,
                0,
                List.of(check),
                List.of(),
                0,
                1500L,
                Usage.UNKNOWN,
                null,
                0,
                "here");
        var passed = new Scored(
                "one",
                "priced",
                1,
                Scored.Outcome.PASSED,
                "",
                1,
                List.of(),
                List.of(),
                0,
                2000L,
                new Usage(10L, 0L, 2L, 0.00005),
                3,
                1,
                "there");
        Function<String, List<Row>> rows = scenario -> List.of(
                Row.of(scenario, "priced", 1, List.of(passed), null),
                Row.of(scenario, "silent", 2, List.of(failed), null));
        return new Scoreboard(1, "cart", rows.apply(null), rows.apply("one"), List.of(passed, failed));
    }

    private static String as(Format format) {
        return format.render(board(), Style.PLAIN);
    }

    @Test
    void anAgentsTextStaysText() {
        assertThat(as(Format.HTML)).contains("&lt;script&gt;x").doesNotContain("<script>x");
        assertThat(as(Format.MARKDOWN)).contains("&#124; \\[a\\]").doesNotContain("<script>", "@team");
        assertThat(as(Format.CSV)).contains(",'=1+1");
    }

    @Test
    void anUnknownCostIsNeverZero() {
        assertThat(as(Format.CSV).lines().skip(1))
                .containsExactly(
                        "one,priced,1,passed,1,false,2000,10,2,0.00005,3,1,",
                        "one,silent,1,unmeasured,0,false,1500,,,,,0,'" + HOSTILE);
        assertThat(as(Format.TABLE)).containsPattern("silent .* unknown");
        assertThat(new Chart(board()).dots())
                .extracting(Chart.Dot::label, dot -> dot.x() == Chart.LANE)
                .containsExactly(tuple("priced", false), tuple("silent", true));
        assertThat(Json.mapper().readTree(as(Format.JSON)).at("/profiles/1").has("mean_cost_usd"))
                .isFalse();
    }

    @Test
    void junitIsNoGreenerThanTheSuite(@TempDir Path folder) {
        var report =
                ReportFormats.parse(new ReportSource(new Folder(folder).write("r.xml", as(Format.JUNIT)), "r.xml"));
        assertThat(TestCounts.of(report.tests()))
                .as("one passed, one unmeasured, one not run")
                .isEqualTo(new TestCounts(1, 2, 0, 0));
    }
}
