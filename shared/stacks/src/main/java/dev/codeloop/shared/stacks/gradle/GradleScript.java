package dev.codeloop.shared.stacks.gradle;

import dev.codeloop.shared.base.text.PathNames;
import dev.codeloop.shared.engine.change.ChangeSet;
import dev.codeloop.shared.engine.change.ChangedFile;
import dev.codeloop.shared.engine.ecosystem.BuildScript;
import dev.codeloop.shared.stacks.jvm.JvmEcosystem;

/** The test settings of a build script or a convention plugin. */
final class GradleScript extends BuildScript {
    GradleScript() {
        super(
                "(api|implementation|compile|compileOnly|runtimeOnly|annotationProcessor|kapt|test(Implementation|Compile|RuntimeOnly))\\b.*|dependencies \\{");
    }

    /** The test settings of a version catalog, which are only the test engines that it lists. */
    static String copyTestEngines(String donor, String recipient, boolean narrowly) {
        return undo(
                donor,
                recipient,
                hunk -> !narrowly && hunk.removed().stream().anyMatch(JvmEcosystem::namesATestEngine));
    }

    @Override
    protected boolean namesATestEngine(String line) {
        return JvmEcosystem.namesATestEngine(line);
    }

    @Override
    public String whenAdded(ChangedFile file, ChangeSet changes, boolean narrowly) {
        return configuresAnOldSubproject(file.path(), changes) ? copy("", file.after(), true) : file.after();
    }

    /**
     * Whether a new script configures an existing subproject. A subproject needs no script, so adding one can affect
     * existing tests.
     */
    private static boolean configuresAnOldSubproject(String path, ChangeSet changes) {
        if (!path.matches(".+/build\\.gradle(\\.kts)?")) return false;
        var folder = PathNames.parent(path) + "/";
        var old = changes.base().files().keySet();
        return old.stream().anyMatch(other -> other.startsWith(folder + "src/"))
                && old.stream()
                        .noneMatch(other -> other.startsWith(folder)
                                && other.substring(folder.length()).matches("pom\\.xml|[^/]*\\.gradle(\\.kts)?"))
                && old.stream().anyMatch(other -> other.matches("(.*/)?settings\\.gradle(\\.kts)?"));
    }
}
