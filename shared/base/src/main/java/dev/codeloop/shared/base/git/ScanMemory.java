package dev.codeloop.shared.base.git;

import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;

/** Keeps the fingerprints of a project's last scan in memory, for the next scan in the same process. */
public final class ScanMemory {
    private final AtomicInteger scans = new AtomicInteger();
    private volatile Map<FileStamp, String> fingerprints = Map.of();

    /** How often the tree has been scanned. */
    public int scans() {
        return scans.get();
    }

    Map<FileStamp, String> fingerprints() {
        return fingerprints;
    }

    void remember(Map<FileStamp, String> ofLastScan) {
        scans.incrementAndGet();
        fingerprints = ofLastScan;
    }
}
