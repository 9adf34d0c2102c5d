package dev.codeloop.shared.base.process;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalLong;

/** Finds processes by an environment variable or session id: through {@code /proc} on Linux, {@code ps} on macOS. */
final class MarkedProcesses {
    static final boolean HAS_PROC = !Environment.WINDOWS && Files.isReadable(Path.of("/proc/self/environ"));

    private static final int STATE = 0;
    private static final int SESSION = 3;

    private MarkedProcesses() {}

    static List<ProcessHandle> find(String variable, OptionalLong session) {
        var assignment = variable + "=";
        if (!HAS_PROC) return Environment.WINDOWS ? List.of() : listedByPs(assignment);
        return ProcessHandle.allProcesses()
                .filter(process ->
                        (session.isPresent() && stat(process, SESSION).equals(Long.toString(session.getAsLong())))
                                || procFile(process, "environ").contains(assignment))
                .toList();
    }

    /** A zombie has ended, but looks alive until it is reaped, which in a container may be never. */
    static boolean isZombie(ProcessHandle process) {
        return HAS_PROC && stat(process, STATE).equals("Z");
    }

    /** A field of {@code /proc/PID/stat}, counted from after the command's name, which may hold spaces and brackets. */
    private static String stat(ProcessHandle process, int index) {
        var stat = procFile(process, "stat");
        var fields = stat.substring(stat.lastIndexOf(')') + 1).strip().split(" ", index + 2);
        return index < fields.length ? fields[index] : "";
    }

    private static String procFile(ProcessHandle process, String name) {
        try {
            return new String(Files.readAllBytes(Path.of("/proc", Long.toString(process.pid()), name)), ISO_8859_1);
        } catch (IOException e) {
            return "";
        }
    }

    private static List<ProcessHandle> listedByPs(String assignment) {
        var ps = new ProcessBuilder("/bin/ps", "-xwwE", "-o", "pid=,command=")
                .redirectError(ProcessBuilder.Redirect.DISCARD);
        try (var listing = ps.start().getInputStream()) {
            return new String(listing.readAllBytes(), ISO_8859_1)
                    .lines()
                    .filter(line -> line.contains(assignment))
                    .map(line -> line.strip().split(" ", 2)[0])
                    .filter(pid -> pid.matches("\\d{1,18}"))
                    .flatMap(pid -> ProcessHandle.of(Long.parseLong(pid)).stream())
                    .toList();
        } catch (IOException e) {
            return List.of();
        }
    }
}
