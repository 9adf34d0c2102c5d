package dev.codeloop.cli;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.codeloop.shared.base.json.Schemas;
import dev.codeloop.shared.operations.prompt.PromptList;
import dev.codeloop.shared.operations.prompt.PromptResult;
import dev.codeloop.shared.operations.release.ReleaseResult;
import dev.codeloop.shared.operations.sections.IntegrationResult;
import dev.codeloop.shared.operations.sections.ReplanResult;
import dev.codeloop.shared.operations.sections.SectionsResult;
import dev.codeloop.testing.SectionedProject;
import dev.codeloop.testing.TestProject;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SectionCommandsTest {
    @TempDir
    Path directory;

    private static void check(TestProject files, String line, int exit, String schema, Class<? extends Record> type) {
        var answer = Terminal.run(files, (line + " --json").split(" "));
        assertThat(answer.exit()).as(line).isEqualTo(exit);
        SchemasTest.assertValid(schema, Schemas.ofOutput(type), answer.json());
    }

    @Test
    void followsAProjectFromItsPlanToItsRelease() {
        var project = SectionedProject.in(directory);
        var files = project.files();
        check(files, "sections check", 3, "sections-check", IntegrationResult.class);
        check(files, "release-readiness", 1, "release-readiness", ReleaseResult.class);

        var ids = List.of("cart", "checkout", "search");
        ids.forEach(project::build);
        Terminal.run(files, "verify");
        ids.forEach(id -> Terminal.run(files, "gate-check", "--acceptance", SectionedProject.acceptance(id)));
        check(files, "sections status", 0, "sections-status", SectionsResult.class);
        check(files, "sections check", 0, "sections-check", IntegrationResult.class);
        check(files, "release-readiness", 0, "release-readiness", ReleaseResult.class);
        check(files, "prompts list", 0, "prompts-list", PromptList.class);
        check(files, "prompts get review --section cart", 0, "prompts-get", PromptResult.class);

        files.replace(SectionedProject.spec("cart"), "quick", "instant");
        project.damage("search");
        check(files, "sections replan", 0, "sections-replan", ReplanResult.class);
        Snapshots.assertMatches(
                "cli/src/test/snapshots/sections.txt",
                Stream.of("sections replan", "sections check", "sections status", "release-readiness")
                        .map(line -> {
                            var answer = Terminal.run(files, line.split(" "));
                            return "$ codeloop %s\n%s[exit %d]\n".formatted(line, answer.stable(), answer.exit());
                        })
                        .collect(joining("\n")));
    }

    @Test
    void aMistakeExitsWithTwo() {
        var files = SectionedProject.in(directory)
                .files()
                .replace(SectionedProject.MASTER, "| cart | |", "| cart | checkout |");
        var cycle = Terminal.run(files, "sections", "status", "--json");
        assertThat(cycle.exit()).isEqualTo(2);
        assertThat(cycle.json().at("/error/message").asString())
                .isEqualTo("docs/specs/_master.md:3: the dependencies form a cycle: cart -> checkout -> cart");
        assertThat(Terminal.run(files, "prompts", "get", "plna").err()).contains("did you mean 'plan'");
    }
}
