package dev.codeloop.shared.ui.app;

import dev.codeloop.shared.base.process.Environment;
import dev.codeloop.shared.engine.stack.Stacks;
import java.nio.file.Path;
import java.util.Map;

/** The programs that a project has installed for itself. */
public final class ProjectPrograms {
    private ProjectPrograms() {}

    /** A {@code PATH} on which they come first. */
    public static String searchPath(Path root, Environment environment) {
        var path = environment;
        for (var folder : Stacks.collect(stack -> stack.webApps().programFolders(root)))
            path = path.with(Map.of("PATH", path.pathStartingWith(folder)));
        return path.get("PATH").orElse("");
    }
}
