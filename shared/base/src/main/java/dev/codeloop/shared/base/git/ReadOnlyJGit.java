package dev.codeloop.shared.base.git;

import java.io.File;
import java.time.Duration;
import java.util.concurrent.TimeUnit;
import org.eclipse.jgit.lib.Config;
import org.eclipse.jgit.storage.file.FileBasedConfig;
import org.eclipse.jgit.util.FS;
import org.eclipse.jgit.util.SystemReader;
import org.jspecify.annotations.Nullable;

/**
 * By default, JGit writes probe files into a repository to measure the file system's clock, saves the result in the
 * user's home, and starts git to find the system's configuration. This class prevents all three.
 */
final class ReadOnlyJGit extends SystemReader.Delegate {
    private static final Duration COARSEST_CLOCK = Duration.ofSeconds(2);

    private ReadOnlyJGit(SystemReader original) {
        super(original);
    }

    static void install() {
        // JGit's own SHA-1 looks for collisions, and is slow over the checksum of a large index.
        System.getProperties().putIfAbsent("org.eclipse.jgit.util.sha1.implementation", "jdkNative");
        SystemReader.setInstance(new ReadOnlyJGit(SystemReader.getInstance()));
    }

    /** Hides git's variables: inside a hook they point to the hook's repository, which may not be the project's. */
    @Override
    public @Nullable String getenv(String variable) {
        return variable.startsWith("GIT_") ? null : super.getenv(variable);
    }

    @Override
    public FileBasedConfig openSystemConfig(Config parent, FS fs) {
        return new FileBasedConfig(parent, new File("/etc/gitconfig"), fs);
    }

    @Override
    public FileBasedConfig openUserConfig(Config parent, FS fs) {
        var xdg = getXdgConfigDirectory(fs);
        var inherited = xdg == null
                ? parent
                : new FileBasedConfig(parent, xdg.resolve("git/config").toFile(), fs);
        return new FileBasedConfig(inherited, new File(fs.userHome(), ".gitconfig"), fs) {
            @Override
            public long getTimeUnit(String section, String subsection, String name, long fallback, TimeUnit unit) {
                return section.equals("filesystem")
                        ? unit.convert(COARSEST_CLOCK)
                        : super.getTimeUnit(section, subsection, name, fallback, unit);
            }
        };
    }
}
