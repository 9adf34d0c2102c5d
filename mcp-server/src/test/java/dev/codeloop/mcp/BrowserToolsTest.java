package dev.codeloop.mcp;

import static org.assertj.core.api.Assertions.assertThat;

import dev.codeloop.shared.base.process.Environment;
import dev.codeloop.shared.operations.browser.BrowserOperations;
import dev.codeloop.shared.operations.call.Invocation;
import dev.codeloop.shared.ui.browser.Browsers;
import dev.codeloop.shared.ui.image.Bitmap;
import dev.codeloop.testing.NeedsBrowser;
import dev.codeloop.testing.TestProject;
import dev.codeloop.testing.Tools;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@NeedsBrowser
class BrowserToolsTest {
    @Test
    void eachServerHasItsOwnPageAndAPictureComesBackWithIt(@TempDir Path folder) throws IOException {
        var project = TestProject.at(folder).copy(Path.of("../examples/shop"));
        var call = Invocation.in(project.root(), ".", Environment.of(Tools.environment()));
        Tools.need(Browsers.find(call.project(), call.environment()).isPresent(), "there is no browser");
        try (var one = Host.connected(Host.Generation.HANDSHAKE, Host.settings(project.root()));
                var two = Host.connected(Host.Generation.STATELESS, Host.settings(project.root()))) {
            var clicked = one.call(
                    "interact",
                    Map.of(
                            "actions",
                            List.of(Map.of("action", "click", "role", "button", "name", "Add Assam")),
                            "screenshot",
                            true));
            assertThat(Bitmap.decode(Base64.getDecoder()
                                    .decode(clicked.at("/content/1/data").asString()))
                            .size())
                    .isEqualTo("1024x640");

            var total = Map.of(
                    "actions",
                    List.of(Map.of("action", "assert_text", "selector", "#total", "value", "$9.80", "timeout_ms", 50)));
            assertThat(one.json("interact", total).path("passed").asBoolean()).isTrue();
            assertThat(two.json("interact", total).path("failure").asString()).endsWith("found '$0.00'");

            var unknown = two.call("capture_screenshot", Map.of("app_name", "till"));
            assertThat(unknown.path("isError").asBoolean()).isTrue();
            assertThat(Host.textOf(unknown)).contains("unknown app 'till'");
        } finally {
            new BrowserOperations("").quit(call);
        }
    }
}
