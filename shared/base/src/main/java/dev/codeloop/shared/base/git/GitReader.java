package dev.codeloop.shared.base.git;

import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.eclipse.jgit.lib.Config;
import org.eclipse.jgit.lib.FileMode;

/** Reads a repository. An empty result means that the thing does not exist; a failed read throws. */
interface GitReader {
    /** A path in a commit or in the index, from the top of the checkout. */
    record Entry(String path, int mode, String id, boolean skipWorktree) {
        boolean isSubmodule() {
            return FileMode.GITLINK.equals(mode);
        }

        boolean isLink() {
            return FileMode.SYMLINK.equals(mode);
        }

        String fingerprint() {
            return Fingerprints.of(id, FileMode.EXECUTABLE_FILE.equals(mode));
        }
    }

    /** One entry of HEAD's reflog. */
    record ReflogEntry(String from, String to, long epochSecond, String comment) {}

    /** The id that a full ref such as {@code refs/heads/main} points to, even if that object is missing. */
    Optional<String> ref(String name) throws IOException;

    /** The full name of the ref that a symbolic ref points to. */
    Optional<String> symbolicTarget(String name) throws IOException;

    Optional<String> commit(String revision) throws IOException;

    List<String> parents(String commit) throws IOException;

    Optional<String> mergeBase(String one, String other) throws IOException;

    /** @param prefix a folder with a trailing slash, or empty for all files */
    List<Entry> files(String commit, String prefix) throws IOException;

    List<Entry> index() throws IOException;

    /** In bytes. */
    long size(String blob) throws IOException;

    /** Writes nothing if the blob is missing. */
    void copy(String blob, OutputStream out) throws IOException;

    /** HEAD's reflog, newest first. */
    List<ReflogEntry> headReflog() throws IOException;

    /** The id of each ref below a prefix such as {@code refs/tags/}, by its full name. */
    Map<String, String> refs(String prefix) throws IOException;

    Config config() throws IOException;
}
