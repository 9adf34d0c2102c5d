package dev.codeloop.shared.engine.checklist;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import dev.codeloop.shared.base.problem.Problem;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ChecklistTest {
    @ParameterizedTest
    @CsvSource(delimiter = '¦', quoteCharacter = '~', textBlock = """
            Adds tax (test: `cart > adds (tax)`) ¦ Adds tax ¦ [test: cart > adds (tax)]
            Adds tax `test: *_tax_*` ¦ Adds tax ¦ [test: *_tax_*]
            Adds tax — Test: adds the tax ¦ Adds tax ¦ [test: adds the tax]
            Adds tax (test: test_tax[de], metric: ms <= 2.5) ¦ Adds tax ¦ [test: test_tax[de], metric: ms <= 2.5]
            Adds tax <!-- flow: buy --> ¦ Adds tax ¦ [flow: buy]
            Adds tax screen: cart@mobile ¦ Adds tax ¦ [screen: cart@mobile]
            Upload a file: it shows progress ¦ Upload a file: it shows progress ¦ []
            """)
    void anItemNamesItsProofsInSeveralWays(String written, String text, String proofs) {
        var item = Checklist.parse("a.md", "- [x] " + written).items().get(0);
        assertThat(List.of(item.text(), item.proofs().toString())).containsExactly(text, proofs);
    }

    @Test
    void itemsAreFoundByMarkdownsOwnRules() {
        var text = """
                # Cart
                1. [ ] Money
                   - [X] Tax
                     - test: tax
                   - [ ] Tips
                ```
                - [ ] an example
                ```
                ## Acceptance criteria
                * Ships (file: docs/ship.md)
                ## Notes
                * a remark
                """.replace("\n", "\r\n");
        assertThat(Checklist.parse("a.md", text).items())
                .extracting(
                        Checklist.Item::line,
                        Checklist.Item::ticked,
                        item -> item.proofs().size())
                .containsExactly(tuple(3, true, 1), tuple(5, false, 0));
        assertThat(Checklist.ofSpec("a.md", text).items())
                .extracting(Checklist.Item::text)
                .containsExactly("Ships");
    }

    @ParameterizedTest
    @ValueSource(strings = {"(test:)", "(test: `*`)", "(metric: size <= big)"})
    void aMistakeIsNamedByItsLine(String proof) {
        assertThatThrownBy(() -> Checklist.parse("a.md", "# A\n\n- [ ] One\n  " + proof))
                .isInstanceOf(Problem.class)
                .hasMessageStartingWith("a.md:4: ");
    }

    @Test
    void pastedSpacesAndAccentsLoseNoItem() {
        assertThat(Checklist.parse("a.md", "-\u00a0[\u00a0]\u00a0Tax (test: cafe\u0301)\r- [ ] Tips")
                        .items())
                .extracting(item -> item.proofs().toString())
                .containsExactly("[test: caf\u00e9]", "[]");
    }
}
