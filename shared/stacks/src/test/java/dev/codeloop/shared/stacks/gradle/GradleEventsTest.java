package dev.codeloop.shared.stacks.gradle;

import static org.assertj.core.api.Assertions.assertThat;

import dev.codeloop.shared.base.text.TextFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class GradleEventsTest {

    @Test
    void theEventsOfAVeryLargeSuiteAreNotTakenForNone(@TempDir Path scratch) throws IOException {
        var named = "named\t:test\tSUCCESS\tshop.CartTest\ttotals\t" + "x".repeat(4000) + "\n";
        Files.writeString(
                scratch.resolve("events.tsv"),
                "task\t:test\t0\tshop\nstarted\t:test\n" + named.repeat(TextFiles.WHOLE_FILE_LIMIT / 4000));

        var events = GradleEvents.in(scratch);

        assertThat(events.taskPaths()).containsExactly(":test");
        assertThat(events.cutShort()).containsExactly(":test");
    }
}
