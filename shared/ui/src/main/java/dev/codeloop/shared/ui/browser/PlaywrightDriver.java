package dev.codeloop.shared.ui.browser;

import static java.util.Objects.requireNonNull;

import com.microsoft.playwright.impl.driver.jar.DriverJar;
import dev.codeloop.shared.base.problem.Problem;
import dev.codeloop.shared.base.process.Environment;
import dev.codeloop.shared.base.process.Scratch;
import dev.codeloop.shared.engine.workspace.SessionBases;
import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Files;

/** Playwright's driver program. A distribution contains it for one platform. */
final class PlaywrightDriver {
    private static final String FOLDER = "playwright-1.64.0";

    private PlaywrightDriver() {}

    /**
     * Unpacks the driver into the user's state folder once. Playwright itself would unpack it at every start.
     *
     * @throws Problem if the distribution is for another platform
     */
    static void unpack(Environment environment) {
        var folder = SessionBases.home(environment).resolveSibling(FOLDER);
        try {
            if (!Files.isDirectory(folder)) {
                requireThisPlatform();
                try (var draft = Scratch.draftIn(requireNonNull(folder.getParent()))) {
                    DriverJar.installDriverTo(Files.createDirectories(draft.path()));
                    // The rename fails harmlessly if another process has unpacked it first.
                    draft.path().toFile().renameTo(folder.toFile());
                }
            }
            if (Files.isDirectory(folder)) System.setProperty("playwright.cli.dir", folder.toString());
        } catch (IOException | URISyntaxException readOnly) {
            // Playwright then unpacks it itself, which is only slower.
        }
    }

    private static void requireThisPlatform() throws URISyntaxException {
        try {
            var unused = DriverJar.getDriverResourceURI();
        } catch (RuntimeException absent) {
            throw new Problem(
                    Problem.Code.UI_UNAVAILABLE,
                    "this build of CodeLoop cannot drive a browser on %s (%s)"
                            .formatted(System.getProperty("os.name"), System.getProperty("os.arch")),
                    "install the archive for this platform, or build CodeLoop here with scripts/install");
        }
    }
}
