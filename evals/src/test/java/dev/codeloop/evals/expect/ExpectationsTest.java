package dev.codeloop.evals.expect;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.codeloop.evals.Bench;
import dev.codeloop.shared.base.text.Texts;
import dev.codeloop.testing.Slow;
import java.nio.file.Path;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Slow
class ExpectationsTest {
    private static final String EVENTS = """
            {"type": "tool_call", "name": "Read", "input": {"path": "a.txt", "limit": 5}}
            {"type": "tool_call", "name": "Grep"}
            {"type": "tool_call", "name": "Edit", "input": {"path": "a.txt"}}
            {"type": "message", "text": "The total is 3 now."}
            {"type": "usage", "input_tokens": 90, "output_tokens": 10}
            """;

    private static final String CASES = """
            exact: The total is 3 now.                             § passed
            exact: The total is 3                                  § failed
            contains: total is 3                                   § passed
            contains: Total                                        § failed
            regex: '^The .* \\d now'                               § passed
            regex: '^total'                                        § failed
            similar_to: now the TOTAL is 3                         § passed
            similar_to: the sum was 4                              § failed
            similar_to: the sum was 4, threshold: 0.2              § passed
            json_schema: object.json                               § failed
            json_schema: object.json, file: made/good.json         § passed
            json_schema: object.json, file: made/bad.json          § failed
            contains: x, file: made/none.txt                       § failed
            tools: [Read, Edit]                                    § passed
            tools: [Edit, Read]                                    § failed
            tools: [Edit, Read], order: any_order                  § passed
            tools: [Edit, Edit], order: any_order                  § failed
            tools: [Read, Edit], order: exact                      § failed
            tools: []                                              § failed
            golden: same.jsonl                                     § passed
            golden: other.jsonl                                    § failed
            changed: [made, "**/good.json"]                        § passed
            changed: [made, src/]                                  § failed
            unchanged: [src/]                                      § passed
            unchanged: ["made/*.json"]                             § failed
            max_duration_ms: 600000                                § passed
            max_duration_ms: 0                                     § failed
            max_tokens: 100                                        § passed
            max_tokens: 99                                         § failed
            max_cost_usd: 1000                                     § unmeasured
            plugin: [./plugin.sh, passed, "0"]                     § passed
            plugin: [./plugin.sh, failed, "0"]                     § failed
            plugin: [./plugin.sh, passed, "1"]                     § unmeasured
            plugin: [./plugin.sh, skipped, "0"]                    § unmeasured
            plugin: ["true"]                                       § unmeasured
            """;

    @TempDir
    Path folder;

    private Bench bench() {
        var bench = Bench.in(folder)
                .agent(
                        "agent",
                        "cat <<'END'\n" + EVENTS
                                + "END\nmkdir made; echo '{\"n\": 1}' > made/good.json; echo '{\"n\": \"1\"}' > made/bad.json");
        bench.files()
                .write("object.json", "{\"type\": \"object\", \"properties\": {\"n\": {\"type\": \"integer\"}}}")
                .write("same.jsonl", EVENTS.replace(", \"limit\": 5", ""))
                .write("other.jsonl", EVENTS.replace("a.txt", "b.txt"))
                .script(
                        "plugin.sh",
                        "grep -q 'total is 3' && test -e made && echo '{\"tests\": [{\"name\": \"a\", \"status\": \"'$1'\"}]}'; exit $2");
        return bench;
    }

    @Test
    void eachKindIsMetAndMissed() {
        var cases = CASES.lines().map(line -> line.split(" *§ *")).toList();
        var scored = bench().suite(
                        "profiles: { it: { command: [./agent.sh] } }\nscenarios:\n- id: one\n  prompt: Go.\n  expect:\n"
                                + cases.stream()
                                        .map(parts -> "  - { " + parts[0] + " }\n")
                                        .collect(joining()))
                .only();
        assertThat(IntStream.range(0, cases.size())
                        .mapToObj(at -> cases.get(at)[0] + " "
                                + Texts.label(scored.checks().get(at).status())))
                .containsExactlyElementsOf(
                        cases.stream().map(parts -> parts[0] + " " + parts[1]).toList());
    }

    @Test
    void aRecordingIsScoredOnceWithNoAgentAndProvesNothingOfFiles() {
        var bench = bench().suite("""
                repeat: 3
                profiles: { old: { recorded: same.jsonl } }
                scenarios:
                  - { id: talk, prompt: Go., expect: [{ golden: same.jsonl }, { contains: total }] }
                  - { id: files, prompt: Go., expect: [{ unchanged: [src] }] }
                  - { id: tests, prompt: Go., fixture: project }
                """);
        assertThat(bench.outcomes()).containsExactly("old passed", "old unmeasured", "old unmeasured");
        assertThat(bench.run().result().executed()).isZero();
        bench.files().replace("same.jsonl", "The total", "The sum");
        assertThat(bench.outcomes()).startsWith("old failed");
    }

    @Test
    void aPatternThatBacktracksWithoutEndIsUnmeasured() {
        assertThat(TextTests.regex(Pattern.compile("(.*a){25}b"))
                        .apply("a".repeat(60))
                        .status())
                .isEqualTo(Grade.Status.UNMEASURED);
    }

    @Test
    void anAccentIsTheSameHoweverItIsEncoded() {
        assertThat(TextTests.exact("cafe\u0301").apply("caf\u00e9").passed()).isTrue();
    }

    @Test
    void similarityCountsWordsInAnyScript() {
        assertThat(TextTests.similarTo("合計は三です", 0.8).apply("合計は三です。").score()).isEqualTo(1);
        assertThat(TextTests.similarTo("a b", 0.8).apply("a c").score()).isEqualTo(0.5);
        assertThat(TextTests.similarTo("a b", 0.8).apply("").score()).isZero();
    }
}
