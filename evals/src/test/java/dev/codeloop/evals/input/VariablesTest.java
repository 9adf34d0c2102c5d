package dev.codeloop.evals.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class VariablesTest {
    @Test
    void theUsualFormsAreRead() {
        assertThat(Variables.parse("""
                # a comment
                A=1
                export B = two words # and a comment
                C="line\\nbreak \\"quoted\\" # kept"
                D='$HOME\\n'
                E=
                F=a#b=c
                G=#fff
                """, ".env"))
                .isEqualTo(Map.of(
                        "A",
                        "1",
                        "B",
                        "two words",
                        "C",
                        "line\nbreak \"quoted\" # kept",
                        "D",
                        "$HOME\\n",
                        "E",
                        "",
                        "F",
                        "a#b=c",
                        "G",
                        "#fff"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"hunter2", "KEY=\"hunter2", "KEY: hunter2"})
    void aMistakeIsNamedByItsLineAndNotRepeated(String line) {
        assertThatThrownBy(() -> Variables.parse("A=1\n" + line, ".env"))
                .hasMessageStartingWith(".env:2:")
                .hasMessageNotContaining("hunter2");
    }
}
