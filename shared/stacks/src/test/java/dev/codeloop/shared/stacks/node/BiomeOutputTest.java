package dev.codeloop.shared.stacks.node;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class BiomeOutputTest {
    private static final String LOG = """
            src/my cart.js:2:1 lint/style/useConst  FIXABLE  ━━━━━━━━

              ! Assigned once.

              i A remark.

            src/a.js:7:3 parse ━━━━━━━━

              × No expression.

            src/a.js format ━━━━━━━━

              × Not formatted.

            check ━━━━━━━━

              × There were errors.
            """;

    @Test
    void readsEachDiagnosticButNotTheSummary() {
        assertThat(BiomeOutput.findings(LOG))
                .map(found -> found.severity() + " " + found.location() + " " + found.rule() + " " + found.message())
                .containsExactly(
                        "WARNING src/my cart.js:2 lint/style/useConst Assigned once.",
                        "ERROR src/a.js:7 parse No expression.",
                        "ERROR src/a.js format Not formatted.");
    }

    @Test
    void aListThatWasCutShortAccountsForNothing() {
        assertThat(BiomeOutput.findings(LOG + "Diagnostics not shown: 5.\n")).isEmpty();
    }
}
