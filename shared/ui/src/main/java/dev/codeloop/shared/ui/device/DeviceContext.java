package dev.codeloop.shared.ui.device;

import dev.codeloop.shared.base.process.Environment;
import dev.codeloop.shared.evidence.project.NativeApp;
import dev.codeloop.shared.evidence.project.Project;
import java.nio.file.Path;
import java.util.function.Predicate;

/**
 * The project and the machine from which native apps are run.
 *
 * @param logs the folder for each app's {@code <name>.log}
 * @param needsInstall called with an app's name before each start
 */
public record DeviceContext(Project project, Environment environment, Path logs, Predicate<String> needsInstall) {
    Path logOf(NativeApp app) {
        return logs.resolve(app.called() + ".log");
    }
}
