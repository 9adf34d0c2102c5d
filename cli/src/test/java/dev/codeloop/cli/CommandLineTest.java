package dev.codeloop.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.codeloop.shared.base.json.Json;
import dev.codeloop.testing.Scripted;
import dev.codeloop.testing.TestProject;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.assertj.core.api.InstanceOfAssertFactories;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CommandLineTest {
    private static final String FAILS = """
            cat <<'TAP'
            1..2
            ok 1 - adds
            not ok 2 - totals
              ---
              message: the totals differ
              expected: 6
              actual: 5
              stack: test (cart.test.js:2:1)
              ...
            TAP
            exit 1""";

    @TempDir
    Path folder;

    private TestProject failing() {
        return Scripted.project(folder, FAILS)
                .write("cart.test.js", "const total = cart(2, 3);\nassert.equal(total, 6);\n");
    }

    @Test
    void aFailureIsOneScreen() {
        var verify = Terminal.run(failing(), "verify", "--gate");
        assertThat(verify.exit()).isEqualTo(1);
        Snapshots.assertMatches("cli/src/test/snapshots/verify.txt", verify.stable());
    }

    @Test
    void helpIsAsReviewed() {
        var project = TestProject.at(folder);
        var pages = Stream.of("--help", "help verify", "gate-check --help", "runs log --help")
                .map(line -> "$ codeloop " + line + "\n"
                        + Terminal.run(project, line.split(" ")).out().replace("\r\n", "\n"));
        Snapshots.assertMatches("cli/src/test/snapshots/help.txt", pages.collect(Collectors.joining("\n")));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "verfy|did you mean 'verify'",
                "verify --skip-test|did you mean '--skip-tests'",
                "gate-check --preset hard|known: lenient, standard, strict",
                "diagnose|run verify first",
                "verify --project nowhere|name the project's root",
                "runs list --limit 0|from 1 to",
                "keys --project . list|put options after `codeloop keys list`",
                "design compare --mode single|use the mode all",
                "verify --skip-tests --test-filter a|leave out one"
            })
    void badUsageExitsWithTwoAndAHint(String line, String hint) {
        var result = Terminal.run(TestProject.at(folder), (line + " --json").split(" "));
        assertThat(result.exit()).isEqualTo(2);
        assertThat(result.json().at("/error/hint").asString()).contains(hint);
        assertThat(result.err()).startsWith("error: ").doesNotContain("\tat ");
    }

    @Test
    void colourAndLinksAreForATerminalWithoutNoColor() {
        var project = failing();
        assertThat(Terminal.run(project, "verify").out()).doesNotContain("\u001B");
        assertThat(Terminal.run(project, true, Map.of(), "diagnose").out()).contains("\u001B[31m", "\u001B]8;;file:");
        assertThat(Terminal.run(project, true, Map.of("NO_COLOR", "1"), "diagnose")
                        .out())
                .doesNotContain("\u001B");
    }

    @Test
    void jsonLinesEndWithTheResult() {
        var lines = Terminal.run(Scripted.project(folder, Scripted.PASSES), "verify", "--jsonl")
                .out()
                .lines()
                .map(Json.mapper()::readTree)
                .toList();
        assertThat(lines.stream()
                        .map(line -> line.path("event").asString("result"))
                        .distinct())
                .containsExactly("run_started", "planned", "step_started", "output", "step_finished", "result");
        assertThat(lines.get(lines.size() - 1).path("status").asString()).isEqualTo("pass");
        var finished = lines.get(lines.size() - 2);
        assertThat(finished.path("step").asString()).isEqualTo("custom:test");
        assertThat(finished.at("/result/status").asString()).isEqualTo("pass");
    }

    @Test
    void theGateEndsJsonLinesWithItsResultToo() {
        var project = Scripted.project(folder, Scripted.PASSES);
        Terminal.run(project, "verify");
        assertThat(Terminal.run(project, "gate-check", "--jsonl").out().lines())
                .last(InstanceOfAssertFactories.STRING)
                .startsWith("{\"schema_version\":1,")
                .contains("\"passed\":true");
    }

    @Test
    void inspectRunsNothing() {
        var project = Scripted.project(folder, "touch ran");
        assertThat(Terminal.run(project, "inspect").out()).contains("custom:test  ./check.sh");
        assertThat(project.has("ran") || project.has("artifacts")).isFalse();
    }

    @Test
    void doctorSaysWhatIsMissing() {
        var project = TestProject.at(folder).write("pom.xml", "<project/>");
        var doctor = Terminal.run(project, false, Map.of("PATH", project.root().toString()), "doctor");
        assertThat(doctor.exit()).isEqualTo(3);
        assertThat(doctor.out()).contains("fix: install Maven");
    }
}
