package dev.codeloop.shared.base.git;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.codeloop.shared.base.text.Digests;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.util.Optional;

/**
 * A file's fingerprint is its git blob id, plus {@code +x} if it is executable, so it can be compared with a commit.
 */
public final class Fingerprints {
    static final String UNREADABLE = "unreadable";
    private static final String EXECUTABLE = "+x";

    private Fingerprints() {}

    public static boolean isExecutable(String fingerprint) {
        return fingerprint.endsWith(EXECUTABLE);
    }

    public static String of(String blobId, boolean executable) {
        return executable ? blobId + EXECUTABLE : blobId;
    }

    public static String blobId(String fingerprint) {
        return fingerprint.replace(EXECUTABLE, "");
    }

    /** Computes the fingerprint from the file's content. Empty if the file was just deleted. */
    public static Optional<String> read(Path file) {
        try {
            boolean executable = File.separatorChar == '/' && !Files.isSymbolicLink(file) && Files.isExecutable(file);
            return Optional.of(of(blobId(file, "SHA-1"), executable));
        } catch (NoSuchFileException e) {
            return Optional.empty();
        } catch (IOException e) {
            return Optional.of(UNREADABLE);
        }
    }

    /** The file's blob id in a SHA-256 repository. Empty if the file cannot be read. */
    static Optional<String> sha256BlobId(Path file) {
        try {
            return Optional.of(blobId(file, "SHA-256"));
        } catch (IOException e) {
            return Optional.empty();
        }
    }

    private static String blobId(Path file, String algorithm) throws IOException {
        if (Files.isSymbolicLink(file))
            return blobId(Files.readSymbolicLink(file).toString().getBytes(UTF_8), algorithm);
        var digest = blobDigest(Files.size(file), algorithm);
        Digests.update(digest, file);
        return Digests.hex(digest);
    }

    public static String blobId(byte[] content) {
        return blobId(content, "SHA-1");
    }

    private static String blobId(byte[] content, String algorithm) {
        var digest = blobDigest(content.length, algorithm);
        digest.update(content);
        return Digests.hex(digest);
    }

    private static MessageDigest blobDigest(long size, String algorithm) {
        var digest = Digests.named(algorithm);
        digest.update(("blob " + size + "\0").getBytes(UTF_8));
        return digest;
    }
}
