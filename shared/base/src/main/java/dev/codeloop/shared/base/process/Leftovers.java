package dev.codeloop.shared.base.process;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import dev.codeloop.shared.base.problem.TemporaryFolder;
import java.io.IOException;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;

/** Cleans up after a CodeLoop that was killed: removes what is listed in this user's unlocked {@link Lease} files. */
public final class Leftovers {
    private static final int ID_LENGTH = 16;
    private static final int LEASE_LIMIT = 16 << 20;

    private Leftovers() {}

    /** Never fails. If there is nothing to clean up, it costs one listing of the temporary folder. */
    public static void clear() {
        clear(TemporaryFolder.path());
    }

    static synchronized void clear(Path folder) {
        // A process that is ended may be a CodeLoop that a check had started, with leases of its own.
        for (int round = 0; round < 3; round++) {
            boolean endedAny = false;
            var names = folder.toFile().list();
            if (names == null) return;
            for (var name : names) {
                if (name.startsWith(TemporaryFolder.PREFIX) && name.endsWith(Lease.SUFFIX))
                    endedAny |= clearIfAbandoned(folder, name);
            }
            if (!endedAny) return;
        }
    }

    /** Returns whether it ended a process. */
    private static boolean clearIfAbandoned(Path folder, String name) {
        var id = name.substring(TemporaryFolder.PREFIX.length(), name.length() - Lease.SUFFIX.length());
        // A CodeLoop that was started by one of the leftover processes must not end itself or its caller.
        if (id.length() != ID_LENGTH || Lease.isHeldHere(id) || System.getenv(Lease.markerVariable(id)) != null)
            return false;
        var file = folder.resolve(name);
        if (!Files.isRegularFile(file, NOFOLLOW_LINKS)) return false;
        try (var channel = FileChannel.open(file, StandardOpenOption.READ, StandardOpenOption.WRITE, NOFOLLOW_LINKS)) {
            if (channel.tryLock() == null || !isThisUsers(file, folder)) return false;
            var lines = new String(Channels.newInputStream(channel).readNBytes(LEASE_LIMIT), UTF_8)
                    .lines()
                    .toList();
            boolean endedAny = endProcesses(id, lines);
            remove(folder.resolve(TemporaryFolder.PREFIX + id), id, file);
            for (var line : lines) {
                if (line.startsWith(Lease.PATH_LINE))
                    remove(Path.of(line.substring(Lease.PATH_LINE.length())), id, file);
            }
            Files.delete(file);
            return endedAny;
        } catch (IOException | InvalidPathException goneOrNotOurs) {
            return false;
        }
    }

    /** Compares with the owner of a file that we create, since a user in a container may have no name. */
    private static boolean isThisUsers(Path file, Path folder) throws IOException {
        var owner = Files.getOwner(file, NOFOLLOW_LINKS);
        try (var own = Lease.takeIn(folder)) {
            return Files.exists(own.file())
                    ? owner.equals(Files.getOwner(own.file()))
                    : owner.getName().equals(System.getProperty("user.name"));
        }
    }

    private static void remove(Path path, String id, Path lease) throws IOException {
        if (String.valueOf(path.getFileName()).contains(TemporaryFolder.PREFIX + id)
                && Files.exists(path, NOFOLLOW_LINKS)
                && Files.getOwner(path, NOFOLLOW_LINKS).equals(Files.getOwner(lease))) Scratch.delete(path);
    }

    private static boolean endProcesses(String id, List<String> lines) {
        var members = new HashSet<ProcessHandle>();
        for (var line : lines) listed(line).ifPresent(members::add);
        if (survivors(id, members).isEmpty()) return false;
        ProcessTree.end(() -> survivors(id, members));
        return true;
    }

    private static Optional<ProcessHandle> listed(String line) {
        if (!line.matches(Lease.PROCESS_LINE + "\\d{1,18} \\d+")) return Optional.empty();
        return ProcessHandle.of(Long.parseLong(line.split(" ")[1]))
                .filter(process -> Lease.lineFor(process).equals(Optional.of(line)));
    }

    private static List<ProcessHandle> survivors(String id, Set<ProcessHandle> members) {
        var self = ProcessHandle.current();
        members.addAll(MarkedProcesses.find(Lease.markerVariable(id), OptionalLong.empty()));
        var found = ProcessTree.withDescendants(members);
        if (found.contains(self)) return List.of();
        var user = self.info().user();
        return found.stream()
                .filter(process -> process.info().user().equals(user))
                .toList();
    }
}
