package dev.codeloop.shared.ui.browser;

import static org.assertj.core.api.Assertions.assertThat;

import dev.codeloop.shared.base.process.Environment;
import dev.codeloop.shared.evidence.project.Project;
import dev.codeloop.shared.evidence.project.UiSettings;
import dev.codeloop.shared.ui.app.Site;
import dev.codeloop.shared.ui.image.Region;
import dev.codeloop.shared.ui.step.Shop;
import dev.codeloop.testing.NeedsBrowser;
import dev.codeloop.testing.Tools;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@NeedsBrowser
class FrozenPageTest {
    @TempDir
    Path folder;

    @Test
    void masksAndNamesFollowAPageThatScrolledItself() {
        var files = Shop.in(folder).write("index.html", """
                <!doctype html>
                <body style="margin: 0; height: 4000px">
                <p id="clock" style="position: absolute; margin: 0; top: 1000px; width: 100px; height: 20px">12:00</p>
                <script>scrollTo(0, 900)</script>
                """);
        var project = new Project(files.root());
        var environment = Environment.of(Tools.environment());
        var masks = List.of(new UiSettings.Mask("#clock", null, null, null, null, null));

        try (var site = new Site(project, environment, folder.resolve("app.log"));
                var browser = Chromium.launch(project, environment);
                var page = browser.openFrozen(Viewport.named("laptop", project), site)) {
            page.load(site.address("/"));

            var whole = page.stableScreenshot(true, masks);
            assertThat(List.of(whole.isMasked(50, 1010), whole.isMasked(50, 110)))
                    .containsExactly(true, false);

            assertThat(page.stableScreenshot(false, masks).isMasked(50, 110)).isTrue();
            assertThat(page.elementsUnder(List.of(new Region(0, 100, 100, 20))).get(0))
                    .singleElement()
                    .asString()
                    .contains("#clock");
        }
    }
}
