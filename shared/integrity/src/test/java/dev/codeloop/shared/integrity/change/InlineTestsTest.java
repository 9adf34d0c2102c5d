package dev.codeloop.shared.integrity.change;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class InlineTestsTest {
    private static final String PATH = "src/lib.rs";
    private static final String INNER = "#[cfg(test)] mod tests { #[test] fn adds() { assert_eq!(super::tax(), 7); } }";
    private static final String OUTER = "#[cfg(test)] mod tests { #[test] fn loads() {} }";

    private static String crate(int tax, String inner, String outer) {
        return "pub mod price {\n pub fn tax() -> u8 { %d }\n %s\n}\n%s\n".formatted(tax, inner, outer);
    }

    @Test
    void theCodeOfAModuleWithTestsIsNotTakenForTests() {
        assertThat(InlineTests.of(PATH, crate(7, INNER, OUTER)))
                .contains(INNER, OUTER)
                .doesNotContain("pub fn");
        assertThat(InlineTests.without(PATH, crate(7, INNER, OUTER))).isEqualTo(crate(7, "", ""));
    }

    @Test
    void testsGoBackIntoTheirOwnModule() {
        var tests = InlineTests.of(PATH, crate(7, INNER, OUTER));

        assertThat(InlineTests.splice(PATH, crate(8, INNER.replace("7", "8"), OUTER), tests))
                .isEqualTo(crate(8, INNER, OUTER));
        assertThat(InlineTests.splice(PATH, crate(8, "", ""), tests))
                .isEqualToIgnoringWhitespace(crate(8, INNER, OUTER));
        assertThat(InlineTests.splice(PATH, crate(8, INNER, OUTER), "")).isEqualTo(crate(8, "", ""));
    }
}
