package dev.codeloop.shared.ui.device;

import dev.codeloop.shared.base.process.Environment;
import dev.codeloop.shared.evidence.project.NativeApp;
import dev.codeloop.shared.evidence.project.Project;
import java.nio.file.Path;
import java.util.function.Predicate;

/**
 * The side that apps are run from.
 *
 * @param logs takes a {@code <name>.log} for each app
 * @param needsInstall is asked with an app's name before each start
 */
public record DeviceContext(Project project, Environment environment, Path logs, Predicate<String> needsInstall) {
    Path logOf(NativeApp app) {
        return logs.resolve(app.called() + ".log");
    }
}
