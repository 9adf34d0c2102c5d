package dev.codeloop.shared.syntax;

import dev.codeloop.shared.base.problem.Problem;
import dev.codeloop.shared.base.problem.TemporaryFolder;
import dev.codeloop.shared.base.process.Environment;
import dev.codeloop.shared.base.process.Scratch;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.treesitter.utils.NativeUtils;

/**
 * Unpacks tree-sitter's native libraries from their jars, and loads them.
 *
 * <p>Left alone, the binding writes them straight into the shared temporary folder, with the permissions that the umask
 * gives. Here each process uses a new folder that only its user can enter, so nothing is shared or left to be replaced.
 */
final class NativeLibraries {
    /** The parser cannot run on this machine. */
    static final class Unavailable extends Exception {
        private static final long serialVersionUID = 1;

        Unavailable(String reason) {
            super(reason);
        }
    }

    /** The system property that tells the binding where to look. */
    private static final String FOLDER_PROPERTY = "tree-sitter-lib";

    private static final int WRITABLE_BY_ALL = 0002;
    private static final int STICKY = 01000;

    private static final Set<String> LOADED = new HashSet<>();
    private static final Map<String, String> FAILURES = new HashMap<>();
    /** Windows cannot delete a library that is loaded. These stay open, and the next command clears them. */
    private static final List<Scratch> IN_USE = new ArrayList<>();

    private NativeLibraries() {}

    static synchronized void load(String library) throws Unavailable {
        if (LOADED.contains(library)) return;
        if (FAILURES.containsKey(library)) throw new Unavailable(FAILURES.get(library));
        var resource = "lib/" + fileName(library);
        var reasons = new ArrayList<String>();
        // The home folder serves where the temporary one is mounted noexec, or is not safe.
        for (var parent : List.of(TemporaryFolder.path().toString(), System.getProperty("user.home", ""))) {
            try {
                loadFrom(Path.of(parent), library, resource);
                LOADED.add(library);
                return;
            } catch (IOException | InvalidPathException | IllegalCallerException | Problem | LinkageError failure) {
                reasons.add(failure.getMessage());
            }
        }
        FAILURES.put(library, reasons.get(0));
        throw new Unavailable(reasons.get(0));
    }

    private static String fileName(String library) throws Unavailable {
        var system = System.getProperty("os.name");
        var processor = System.getProperty("os.arch");
        var name = (processor.equals("amd64") ? "x86_64" : processor) + "-"
                + (Environment.WINDOWS ? "windows-%s.dll" : Environment.MAC ? "macos-%s.dylib" : "linux-gnu-%s.so")
                        .formatted(library);
        boolean known = Environment.WINDOWS || Environment.MAC || system.equals("Linux");
        if (!known || NativeLibraries.class.getResource("/lib/" + name) == null)
            throw new Unavailable("there is no native library for " + system + " on " + processor);
        return name;
    }

    private static void loadFrom(Path parent, String library, String resource) throws IOException {
        if (!parent.isAbsolute() || !Files.isDirectory(parent)) throw new IOException(parent + " is no folder");
        var real = parent.toRealPath();
        var scratch = Scratch.draftIn(real);
        try (var packed = NativeLibraries.class.getResourceAsStream("/" + resource)) {
            createPrivateFolder(scratch.path());
            var file = scratch.path().resolve(resource);
            Files.createDirectories(file.getParent());
            Files.copy(packed, file);
            System.setProperty(FOLDER_PROPERTY, scratch.path().toString());
            NativeUtils.loadLib("lib/" + library);
        } finally {
            System.clearProperty(FOLDER_PROPERTY);
            if (Environment.WINDOWS) IN_USE.add(scratch);
            else scratch.close();
        }
    }

    /** On Windows the temporary and home folders are the user's own already. */
    static void createPrivateFolder(Path folder) throws IOException {
        if (Environment.WINDOWS) {
            Files.createDirectory(folder);
            return;
        }
        Files.createDirectory(
                folder, PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rwx------")));
        // Whoever may rename an entry of a parent can put a folder of their own in this one's place.
        for (var parent = folder.getParent(); parent != null; parent = parent.getParent()) {
            if (othersMayRenameIn(parent, folder)) throw new IOException("other users may write to " + parent);
        }
    }

    private static boolean othersMayRenameIn(Path parent, Path own) throws IOException {
        var attributes = Files.readAttributes(parent, "unix:mode,uid");
        int mode = (int) attributes.getOrDefault("mode", 0);
        int owner = (int) attributes.getOrDefault("uid", 0);
        boolean trusted = owner == 0 || owner == (int) Files.getAttribute(own, "unix:uid");
        return !trusted || ((mode & WRITABLE_BY_ALL) != 0 && (mode & STICKY) == 0);
    }
}
