package dev.codeloop.shared.base.startup;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.codeloop.shared.base.problem.Problem;
import dev.codeloop.shared.base.process.Cancellation;
import dev.codeloop.shared.base.process.Environment;
import dev.codeloop.shared.base.text.Glob;
import dev.codeloop.testing.TestProject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ClassArchiveTest {
    @TempDir
    Path folder;

    @Test
    void oneCallerAnHourIsToldToMakeIt() throws IOException {
        var archive = new ClassArchive(folder.resolve("cache/1.jsa"));
        assertThat(List.of(archive.claimAttempt(), archive.claimAttempt())).containsExactly(true, false);
        for (var claim : Glob.of("cache/*.attempt").filesUnder(folder))
            Files.setLastModifiedTime(claim, FileTime.from(Instant.now().minus(Duration.ofMinutes(61))));
        assertThat(archive.claimAttempt()).isTrue();
    }

    @Test
    void nobodyIsWhereTheFolderCannotBeMade() {
        TestProject.at(folder).write("cache", "a file");
        assertThat(new ClassArchive(folder.resolve("cache/1.jsa")).claimAttempt())
                .isFalse();
    }

    @Test
    void aFailureSaysWhyAndLeavesTheOldArchive() {
        var cache = TestProject.at(folder).write("1.jsa", "old");
        var archive = new ClassArchive(folder.resolve("1.jsa"));
        assertThatThrownBy(() -> archive.make(Object.class, Environment.system(), new Cancellation()))
                .isInstanceOf(Problem.class)
                .hasMessageContaining("main");
        assertThat(cache.read("1.jsa")).isEqualTo("old");
        assertThat(Glob.of("*.draft").filesUnder(folder)).isEmpty();
    }
}
