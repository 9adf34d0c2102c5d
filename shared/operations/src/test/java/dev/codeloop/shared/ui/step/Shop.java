package dev.codeloop.shared.ui.step;

import dev.codeloop.shared.base.process.Environment;
import dev.codeloop.shared.evidence.project.Project;
import dev.codeloop.shared.ui.browser.Browsers;
import dev.codeloop.testing.TestProject;
import dev.codeloop.testing.Tools;
import java.nio.file.Path;

/** A copy of the example web app, and the real browser to run it in. */
public final class Shop {
    private Shop() {}

    public static TestProject in(Path folder) {
        var project = TestProject.at(folder.resolve("tea café")).copy(Path.of("../../examples/shop"));
        Tools.need(
                Browsers.find(new Project(project.root()), Environment.of(Tools.environment()))
                        .isPresent(),
                "there is no browser");
        return project;
    }
}
