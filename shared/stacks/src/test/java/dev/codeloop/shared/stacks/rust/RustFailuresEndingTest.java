package dev.codeloop.shared.stacks.rust;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class RustFailuresEndingTest {
    @Test
    void aLongOutputIsQuotedFromItsLastComplaint() {
        var passes = "case error-free ... ok\n" + "case ... ok\n".repeat(50);

        assertThat(RustFailures.ending(passes + "\nerrors:\n\n  price of 3")).isEqualTo("errors:\n  price of 3");
        assertThat(RustFailures.ending(passes + "wrong price")).hasLineCount(20).endsWith("wrong price");
        assertThat(RustFailures.ending("one\ntwo")).isEqualTo("one\ntwo");
    }
}
