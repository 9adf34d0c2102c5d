package dev.codeloop.mcp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.codeloop.mcp.Host.Generation;
import dev.codeloop.shared.base.process.Environment;
import dev.codeloop.testing.TestProject;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ProjectResolverTest {
    private Path home;
    private Path shop;
    private Path blog;

    @BeforeEach
    void twoProjectsInAHome(@TempDir Path directory) {
        home = TestProject.at(directory).root();
        shop = TestProject.at(home.resolve("my shop"))
                .config("{}")
                .write("src/a.txt", "")
                .root();
        blog = TestProject.at(home.resolve("blog")).config("{}").root();
    }

    @Test
    void theArgumentComesFirstThenTheOptionThenTheWorkspace() {
        assertThat(choose(home, "blog", shop.toString(), blog)).isEqualTo(shop);
        assertThat(choose(home, "my shop", "src")).isEqualTo(shop.resolve("src"));
        assertThat(choose(home, "blog", null, shop)).isEqualTo(blog);
        assertThat(choose(blog, null, null, shop)).isEqualTo(shop);
        assertThat(choose(home, null, ".", shop)).isEqualTo(shop);
        assertThat(choose(shop.resolve("src"), null, "")).isEqualTo(shop);
        assertThat(choose(shop.resolve("src"), null, null, blog, shop)).isEqualTo(shop);
    }

    @Test
    void doubtIsAnError() {
        assertThatThrownBy(() -> choose(home, null, null)).hasMessageContaining("not a project");
        assertThatThrownBy(() -> choose(home, null, ".")).hasMessageContaining("not a project");
        assertThatThrownBy(() -> choose(home.getRoot(), null, null)).hasMessageContaining("not a project");
        assertThatThrownBy(() -> choose(home, null, null, shop, blog))
                .hasMessageContainingAll("several", "my shop", "blog");
        assertThatThrownBy(() -> choose(home, "${workspaceFolder}", null)).hasMessageContaining("does not exist");
    }

    @Test
    void asksAHostThatHasRoots() throws IOException {
        try (var host = new Host(Generation.HANDSHAKE, settings(home, null))) {
            host.initialize("2025-11-25", Map.of("roots", Map.of()));
            int id = host.begin("recommend_tool", Map.of());
            var asked =
                    host.message(message -> message.path("method").asString().equals("roots/list"));
            var roots = Stream.of(
                            shop.toUri().toString().replace("%20", " "),
                            home.resolve("gone").toUri().toString())
                    .map(uri -> Map.of("uri", uri))
                    .toList();
            host.send(Map.of("jsonrpc", "2.0", "id", asked.get("id"), "result", Map.of("roots", roots)));
            assertThat(host.response(id).at("/result/structuredContent/project").asString())
                    .isEqualTo(shop.toString());
        }
    }

    private Path choose(Path workingDirectory, String option, String argument, Path... workspace) {
        return new ProjectResolver(settings(workingDirectory, option))
                .invocation(
                        argument,
                        () -> Stream.of(workspace)
                                .map(folder -> folder.toUri().toString())
                                .toList())
                .project()
                .root();
    }

    private ServerSettings settings(Path workingDirectory, String option) {
        var environment = Environment.of(Map.of("HOME", home.toString(), "USERPROFILE", home.toString()));
        return new ServerSettings(ToolSet.ALL, workingDirectory, option, environment, Duration.ZERO);
    }
}
