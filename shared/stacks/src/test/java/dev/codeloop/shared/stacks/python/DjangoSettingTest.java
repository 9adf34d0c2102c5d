package dev.codeloop.shared.stacks.python;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class DjangoSettingTest {
    @Test
    void takesOnlyTheRunnerFromTheOtherSettings() {
        var donor = "DEBUG = False\nTEST_RUNNER = (\n  'site.old.Runner'\n)\n";
        var recipient = "DEBUG = True\nif DEBUG:\n    TEST_RUNNER = 'site.new.Runner'\n";

        var merged = DjangoRunner.withSettingOf(donor, recipient);

        assertThat(merged).startsWith("DEBUG = True\nif DEBUG:\n    pass\n");
        assertThat(DjangoRunner.module(merged)).contains("site/old.py");
        assertThat(DjangoRunner.withSettingOf("DEBUG = False\n", "DEBUG = True\n"))
                .isEqualTo("DEBUG = True\n");
    }
}
