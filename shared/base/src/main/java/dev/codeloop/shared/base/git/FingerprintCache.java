package dev.codeloop.shared.base.git;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;

/** Caches fingerprints by {@link FileStamp}, so that a scan reads only the files that changed. Thread-safe. */
final class FingerprintCache {
    /** Local file systems on which every write updates ctime. FAT, network shares and FUSE do not guarantee that. */
    private static final Set<String> RELIABLE_CTIME =
            Set.of("ext2", "ext3", "ext4", "xfs", "btrfs", "zfs", "f2fs", "tmpfs", "overlay", "apfs");

    /**
     * A file that changed more recently is not cached, since a second write within one clock tick would leave its stamp
     * the same. This is twice the coarsest tick of those file systems.
     */
    static final Duration MIN_AGE = Duration.ofSeconds(2);

    private final FingerprintFile store;
    private final ScanMemory memory;
    private final boolean enabled;
    private final long settledBefore;
    private final Map<FileStamp, String> known;
    private final Map<FileStamp, String> current = new ConcurrentHashMap<>();
    private final Map<Long, Boolean> trustedDevices = new ConcurrentHashMap<>();

    /**
     * The cache is on only once a run has created the state folder, so that read-only commands write nothing to a
     * project.
     *
     * @param start a time before the scan reads its first file
     */
    FingerprintCache(Path root, Instant start, ScanMemory memory) {
        this.memory = memory;
        var state = root.resolve(OwnPaths.STATE);
        store = new FingerprintFile(state.resolve("fingerprints"));
        enabled = root.getFileSystem().supportedFileAttributeViews().contains("unix")
                && state.resolve(".gitignore").toFile().length() > 0;
        settledBefore = FileTime.from(start.minus(MIN_AGE)).to(TimeUnit.NANOSECONDS);
        var remembered = memory.fingerprints();
        known = enabled && remembered.isEmpty() ? store.read() : remembered;
    }

    /** Empty if the file was just deleted. The stamp is taken first, so that a write during the read invalidates it. */
    Optional<String> fingerprint(Path file) {
        var stamp = enabled ? FileStamp.of(file).orElse(null) : null;
        if (stamp == null || stamp.changed() >= settledBefore || !isTrusted(stamp.device(), file))
            return Fingerprints.read(file);
        var remembered = known.get(stamp);
        var found = remembered != null ? Optional.of(remembered) : Fingerprints.read(file);
        if (found.isPresent()
                && !found.get().equals(Fingerprints.UNREADABLE)
                && (remembered != null || FileStamp.of(file).equals(Optional.of(stamp))))
            current.put(stamp, found.get());
        return found;
    }

    /** Replaces the cache with the files of this scan. The file on disk is rewritten only if there is a new entry. */
    void save() {
        memory.remember(current);
        if (!known.keySet().containsAll(current.keySet())) store.write(current);
    }

    private boolean isTrusted(long device, Path file) {
        var trusted = trustedDevices.get(device);
        return trusted != null ? trusted : trustedDevices.computeIfAbsent(device, first -> hasReliableCtime(file));
    }

    static boolean hasReliableCtime(Path file) {
        try {
            return RELIABLE_CTIME.contains(Files.getFileStore(file).type());
        } catch (IOException e) {
            return false;
        }
    }
}
