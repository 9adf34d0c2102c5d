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

/** Spares one scan the reading of files that an earlier scan has read. Any thread may ask it. */
final class FingerprintCache {
    /** Local file systems on which every write moves the change time. FAT, network shares and FUSE promise no such thing. */
    private static final Set<String> TRUE_CHANGE_TIME =
            Set.of("ext2", "ext3", "ext4", "xfs", "btrfs", "zfs", "f2fs", "tmpfs", "overlay", "apfs");

    /** Twice the coarsest of their clocks. A second write within one tick would leave the stamp as it is. */
    static final Duration SETTLING = Duration.ofSeconds(2);

    private final FingerprintFile store;
    private final ScanMemory memory;
    private final boolean enabled;
    private final long settledBefore;
    private final Map<FileStamp, String> known;
    private final Map<FileStamp, String> current = new ConcurrentHashMap<>();
    private final Map<Long, Boolean> trustedDevices = new ConcurrentHashMap<>();

    /**
     * Works only where a run has made the state folder, so that a mere look at a project leaves nothing in it.
     *
     * @param start a moment before any file is looked at
     */
    FingerprintCache(Path root, Instant start, ScanMemory memory) {
        this.memory = memory;
        var state = root.resolve(OwnPaths.STATE);
        store = new FingerprintFile(state.resolve("fingerprints"));
        enabled = root.getFileSystem().supportedFileAttributeViews().contains("unix")
                && state.resolve(".gitignore").toFile().length() > 0;
        settledBefore = FileTime.from(start.minus(SETTLING)).to(TimeUnit.NANOSECONDS);
        var remembered = memory.fingerprints();
        known = enabled && remembered.isEmpty() ? store.read() : remembered;
    }

    /** Empty if the file has just gone. The stamp is taken first, so a write during the reading makes it stale. */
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

    /** Keeps the files of this scan and no others, if it learnt anything. */
    void save() {
        memory.remember(current);
        if (!known.keySet().containsAll(current.keySet())) store.write(current);
    }

    private boolean isTrusted(long device, Path file) {
        var trusted = trustedDevices.get(device);
        return trusted != null ? trusted : trustedDevices.computeIfAbsent(device, first -> hasTrueChangeTime(file));
    }

    static boolean hasTrueChangeTime(Path file) {
        try {
            return TRUE_CHANGE_TIME.contains(Files.getFileStore(file).type());
        } catch (IOException e) {
            return false;
        }
    }
}
