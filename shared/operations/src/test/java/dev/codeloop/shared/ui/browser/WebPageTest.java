package dev.codeloop.shared.ui.browser;

import static org.assertj.core.api.Assertions.assertThat;

import dev.codeloop.shared.base.process.Environment;
import dev.codeloop.shared.evidence.project.Project;
import dev.codeloop.shared.ui.app.Site;
import dev.codeloop.shared.ui.step.Shop;
import dev.codeloop.testing.NeedsBrowser;
import dev.codeloop.testing.Tools;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@NeedsBrowser
class WebPageTest {
    @TempDir
    Path folder;

    @Test
    void aPageCanBeLookedAtWhileItRedirects() {
        var files = Shop.in(folder).write("index.html", """
                <!doctype html>
                <title>Shop</title><a href="about.html">About</a>
                <script>
                  const hops = Number(location.search.slice(1));
                  if (hops < 20) onload = () => setTimeout(() => location.replace('?' + (hops + 1)), 15);
                </script>
                """);
        var project = new Project(files.root());
        var environment = Environment.of(Tools.environment());

        try (var site = new Site(project, environment, folder.resolve("app.log"));
                var browser = Chromium.launch(project, environment);
                var page = browser.open(Viewport.named("laptop", project), site)) {
            page.navigate(site.address("/"));
            for (int look = 0; look < 5; look++) {
                assertThat(page.title()).isNotNull();
                assertThat(page.links()).allMatch(link -> link.endsWith("about.html"));
                assertThat(page.snapshot()).startsWith("- document");
                assertThat(page.screenshot(false).width()).isPositive();
            }
        }
    }
}
