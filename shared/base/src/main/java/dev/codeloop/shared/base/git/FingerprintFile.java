package dev.codeloop.shared.base.git;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.codeloop.shared.base.process.Scratch;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.HashMap;
import java.util.Map;
import java.util.zip.CRC32;

/** The on-disk form of {@link FingerprintCache}. A file that is damaged, or of another version, reads as empty. */
record FingerprintFile(Path path) {
    private static final int VERSION = 1;
    private static final int BLOB_ID_LENGTH = 40;
    private static final int ENTRY_BYTES = FileStamp.BYTES + BLOB_ID_LENGTH + 1;
    private static final int HEADER_BYTES = 2 * Integer.BYTES;
    private static final int MAX_BYTES = 64 << 20;

    Map<FileStamp, String> read() {
        try {
            if (!Files.isRegularFile(path) || Files.size(path) > MAX_BYTES) return Map.of();
            var bytes = ByteBuffer.wrap(Files.readAllBytes(path));
            if (bytes.limit() % ENTRY_BYTES != HEADER_BYTES
                    || bytes.getInt() != VERSION
                    || bytes.getInt() != checksum(bytes.array())) return Map.of();
            var entries = new HashMap<FileStamp, String>(2 * bytes.limit() / ENTRY_BYTES);
            var blobId = new byte[BLOB_ID_LENGTH];
            while (bytes.hasRemaining()) {
                var stamp = FileStamp.readFrom(bytes);
                boolean executable = bytes.get(blobId).get() != 0;
                entries.put(
                        stamp,
                        Fingerprints.of(new String(blobId, java.nio.charset.StandardCharsets.ISO_8859_1), executable));
            }
            return entries;
        } catch (IOException e) {
            return Map.of();
        }
    }

    /** Replaces the file atomically. If several processes write at once, the last one wins. */
    void write(Map<FileStamp, String> entries) {
        var bytes =
                ByteBuffer.allocate(HEADER_BYTES + entries.size() * ENTRY_BYTES).position(HEADER_BYTES);
        entries.forEach((stamp, fingerprint) -> {
            stamp.writeTo(bytes);
            bytes.put(fingerprint.getBytes(UTF_8), 0, BLOB_ID_LENGTH)
                    .put((byte) (Fingerprints.isExecutable(fingerprint) ? 1 : 0));
        });
        bytes.rewind().putInt(VERSION).putInt(checksum(bytes.array()));
        try (var draft = Scratch.draftIn(requireNonNull(path.getParent()))) {
            Files.move(
                    Files.write(draft.path(), bytes.array(), StandardOpenOption.CREATE_NEW),
                    path,
                    StandardCopyOption.ATOMIC_MOVE);
        } catch (IOException readOnlyOrFull) {
            // The files are read again next time.
        }
    }

    private static int checksum(byte[] file) {
        var checksum = new CRC32();
        checksum.update(file, HEADER_BYTES, file.length - HEADER_BYTES);
        return (int) checksum.getValue();
    }
}
