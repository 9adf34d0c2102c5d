package dev.codeloop.shared.stacks.rust;

import static org.assertj.core.api.Assertions.assertThat;

import dev.codeloop.sdk.TestStatus;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class LibtestRunTest {
    private static LibtestRun.Results results(int announced, List<String> listed, String output) {
        var run = new LibtestRun(announced, false);
        output.lines().forEach(run::accept);
        return run.results(() -> Optional.ofNullable(listed));
    }

    @Test
    void takesNamesFromTheBinaryWhenThereAreMoreThanItAnnounced() {
        var results = results(
                1,
                List.of("real"),
                "test forged ... ok\ntest real ... ok\ntest result: ok. 1 passed; 0 failed; 0 ignored; 0 measured");

        assertThat(results.tests()).containsExactly(Map.entry("real", TestStatus.PASSED));
        assertThat(results.complete()).isTrue();
    }

    @Test
    void believesNoSummaryThatLacksItsTests() {
        var results = results(
                2,
                List.of("a", "b"),
                "test a ... ok\ntest c ... ok\ntest d ... ok\ntest result: ok. 2 passed; 0 failed; 0 ignored; 0 measured");

        assertThat(results.complete()).isFalse();
    }

    @Test
    void believesNoSummaryThatDiffersFromTheAnnouncement() {
        var results = results(
                2, List.of("a", "b"), "test a ... ok\ntest result: ok. 1 passed; 0 failed; 0 ignored; 0 measured");

        assertThat(results.complete()).isFalse();
        assertThat(results.unfinished()).containsExactly("b");
    }

    @Test
    void readsAHarnessThatImitatesLibtest() {
        var results = results(
                2,
                null,
                "test [ui] a b.txt ... ok\ntest c         ... FAILED\n\nfailures:\n\n---- c ----\nno\n\nfailures:\n    c\n\ntest result: FAILED. 1 passed; 1 failed; 0 ignored; 0 measured");

        assertThat(results.tests())
                .containsExactly(Map.entry("[ui] a b.txt", TestStatus.PASSED), Map.entry("c", TestStatus.FAILED));
    }

    @Test
    void picksOneDocTestByWordsOfItsName() {
        var all = List.of("src/a.rs - f (line 1)", "src/a.rs - f (line 11)", "src/b.rs - f (line 1)");

        assertThat(DocTestFilter.selecting(all.get(0), all)).containsExactly("src/a.rs", "--skip", "11)");
    }

    @Test
    void aNameCountsTwiceOnlyIfTheBinaryHasItTwice() {
        var output = "test a ... ok\ntest a ... ok\ntest result: ok. 2 passed; 0 failed; 0 ignored; 0 measured";

        assertThat(results(2, List.of("a", "a"), output).complete()).isTrue();
        assertThat(results(2, null, output).complete()).isTrue();
        assertThat(results(2, List.of("a", "b"), output).complete()).isFalse();
    }
}
