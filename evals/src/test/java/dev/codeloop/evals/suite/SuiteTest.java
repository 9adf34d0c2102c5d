package dev.codeloop.evals.suite;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import dev.codeloop.evals.Bench;
import dev.codeloop.shared.base.problem.Problem;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SuiteTest {
    private static final String SOUND = """
            name: cart
            profiles:
              mine: { command: [sh] }
            scenarios:
              - id: one
                prompt: Go.
                fixture: project
                expect:
                  - contains: done
            """;

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(delimiter = '§', quoteCharacter = '`', textBlock = """
            name: cart        § repeat: 0                                   § 1 § from 1 to 1000
            id: one           § id: ../up                                   § 5 § cannot be a name
            name: cart        § matrix: { model: [a] }                      § 1 § no profile mentions {model}
            name: cart        § rubric: { criteria: [{ id: gaet }] }        § 1 § no measure 'gaet'
            name: cart        § judge: { command: [sh], mode: pairwise }    § 1 § needs two profiles
            command: [sh]     § command: sh                                 § 3 § must be a list
            command: [sh]     § command: []                                 § 3 § command is empty
            command: [sh]     § command: [no-such-agent]                    § 3 § not on PATH
            command: [sh]     § command: [./project/total.txt]              § 3 § not executable
            command: [sh]     § command: [bash, -lc, 'echo "{prompt}"']     § 3 § would run parts of {prompt}
            command: [sh]     § command: [sh], env_file: none.env           § 3 § no file 'none.env'
            command: [sh]     § recorded: "old/{scenario}.jsonl"            § 3 § no file 'old/one.jsonl'
            id: one           § tags: []                                    § 5 § id' is missing
            prompt: Go.       § description: none                           § 5 § prompt is missing
            prompt: Go.       § prompt: Go: now                             § 6 § not valid YAML
            prompt: Go.       § prompt: *nowhere                            § 6 § not valid YAML
            prompt: Go.       § promt: Go.                                  § 6 § unknown key
            fixture: project  § fixture: projcet                            § 7 § no folder 'projcet'
            fixture: project  § hidden_command: sh x                        § 7 § no hidden tests
            contains: done    § regex: "(done"                              § 9 § not a regular expression
            contains: done    § { contains: a, exact: b }                   § 9 § has both
            contains: done    § { contains: a, threshold: 0.5 }             § 9 § does not go with
            contains: done    § contains: ""                                § 9 § text is empty
            contains: done    § contains:                                   § 9 § expects nothing
            contains: done    § { contains: a, file: ../x }                 § 9 § not in the workspace
            contains: done    § json_schema: wrong.json                     § 9 § is no JSON Schema
            contains: done    § json_schema: remote.json                    § 9 § cannot be used
            """)
    void aMistakeIsReportedWithItsLine(String old, String written, int line, String message) {
        var bench = Bench.in(folder).suite(SOUND.replace(old, written));
        bench.files().write("wrong.json", "{\"type\": \"strng\"}").write("remote.json", "{\"$ref\": \"other.json\"}");
        assertThatThrownBy(bench::run)
                .isInstanceOf(Problem.class)
                .hasMessageStartingWith("suite.yml:" + line + ":")
                .hasMessageContaining(message);
        assertThat(bench.files().has("artifacts")).isFalse();
    }

    @Test
    void aTabIsNamedAtItsOwnLine() {
        assertThatThrownBy(Bench.in(folder).suite(SOUND.replace("  mine", "\n\n\tmine"))::open)
                .hasMessageStartingWith("suite.yml:5:1:")
                .hasMessageContaining("TAB");
    }

    @Test
    void aSuitesNameDoesNotLeadOutOfTheStore() {
        var store = Bench.in(folder)
                .suite(SOUND.replace("name: cart", "name: ../../up ✅"))
                .open()
                .store();
        assertThat(store.shown(store.folder())).matches("artifacts/runs/evals/[\\w-]+");
    }

    @Test
    void hiddenTestsThatTheAgentWouldSeeAreRefused() {
        var bench = Bench.in(folder).suite(SOUND + "    hidden_tests: project/.codeloop\n");
        assertThatThrownBy(bench::open)
                .hasMessageStartingWith("suite.yml:10:")
                .hasMessageContaining("where the agent sees them");
    }

    @Test
    void aMatrixExpandsTheProfilesThatMentionIt() {
        var suite = Bench.in(folder).suite("""
                matrix: { model: [small, org/large] }
                profiles:
                  plain: { command: [sh] }
                  asked: { command: [agent, "{model}", "{prompt}"], env: { E: "{effort}" }, matrix: { effort: [1, 2] } }
                scenarios: [{ id: one, prompt: Go. }]
                """).open().suite();
        assertThat(suite.profiles())
                .extracting(Profile::name)
                .containsExactly("plain", "asked-small-1", "asked-small-2", "asked-org_large-1", "asked-org_large-2");
        var agent = ((Profile.Live) suite.profiles().get(4).source()).agent();
        assertThat(agent.program().words()).containsExactly("agent", "org/large", "{prompt}");
        assertThat(agent.variables()).containsEntry("E", "2");
    }

    @Test
    void anAliasStandsForItsAnchor() {
        var suite = Bench.in(folder).suite("""
                profiles: { mine: { command: [sh] } }
                scenarios:
                  - &first { id: one, prompt: Go on., validate: &checks [make], tags: [a] }
                  - { id: two, prompt: &text Again., validate: *checks }
                  - { id: three, prompt: *text }
                  - <<: *first
                    id: four
                """).open().suite();
        assertThat(suite.scenarios())
                .extracting(
                        Scenario::id,
                        Scenario::prompt,
                        scenario -> scenario.checks().validate().size())
                .containsExactly(
                        tuple("one", "Go on.", 1),
                        tuple("two", "Again.", 1),
                        tuple("three", "Again.", 0),
                        tuple("four", "Go on.", 1));
    }

    @Test
    void aFilterThatMatchesNothingIsAMistake() {
        var bench = Bench.in(folder).suite(SOUND);
        assertThat(bench.open(null, new Filter(List.of("o*"), List.of("mine"), List.of(), 3))
                        .slots())
                .hasSize(3);
        assertThatThrownBy(() -> bench.open(null, new Filter(List.of("one", "two"), List.of(), List.of(), null))
                        .slots())
                .hasMessageContaining("no scenario 'two'");
    }
}
