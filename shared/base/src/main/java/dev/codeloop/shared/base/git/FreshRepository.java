package dev.codeloop.shared.base.git;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.codeloop.shared.base.problem.Problem;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneOffset;
import org.eclipse.jgit.dircache.DirCacheEntry;
import org.eclipse.jgit.lib.CommitBuilder;
import org.eclipse.jgit.lib.Constants;
import org.eclipse.jgit.lib.FileMode;
import org.eclipse.jgit.lib.ObjectInserter;
import org.eclipse.jgit.lib.PersonIdent;
import org.eclipse.jgit.lib.Repository;

/** Turns a folder into a repository with one commit. It needs no installed git, and runs no hooks or filters. */
public final class FreshRepository {
    /** Fixed, so that the same files always make the same commit. */
    private static final PersonIdent AUTHOR =
            new PersonIdent("CodeLoop", "codeloop@localhost", Instant.parse("2000-01-01T00:00:00Z"), ZoneOffset.UTC);

    /** Sets an author, since an agent may commit on a machine that has none configured. */
    private static final String CONFIG = """
            [core]
            \trepositoryformatversion = 0
            \tbare = false
            \tautocrlf = false
            \tfilemode = %s
            [user]
            \tname = Agent
            \temail = agent@localhost
            [commit]
            \tgpgsign = false
            """.formatted(File.separatorChar == '/');

    private FreshRepository() {}

    /** Commits every file of the folder's tree. */
    public static void create(Path root, TreeRules rules) {
        var git = root.resolve(".git");
        try {
            Files.createDirectories(git.resolve("objects"));
            Files.createDirectories(git.resolve("refs/heads"));
            Files.writeString(git.resolve("config"), CONFIG);
            Files.writeString(git.resolve("HEAD"), "ref: refs/heads/main\n");
            var tree = TreeSnapshot.take(root, rules);
            var reader =
                    JGitReader.open(root, GitFolder.at(git)).orElseThrow(() -> new IOException("git cannot open it"));
            try (var repository = reader.repository()) {
                Files.writeString(git.resolve("refs/heads/main"), commit(repository, root, tree) + "\n");
            }
        } catch (IOException e) {
            throw Problem.io("make a repository in", root, e);
        }
    }

    private static String commit(Repository repository, Path root, TreeSnapshot tree) throws IOException {
        var index = repository.lockDirCache();
        try (var objects = repository.newObjectInserter()) {
            var entries = index.builder();
            for (var file : tree.files().entrySet()) entries.add(entry(root, file.getKey(), file.getValue(), objects));
            entries.commit();
            var commit = new CommitBuilder();
            commit.setTreeId(index.writeTree(objects));
            commit.setAuthor(AUTHOR);
            commit.setCommitter(AUTHOR);
            commit.setMessage("Start\n");
            var id = objects.insert(commit);
            objects.flush();
            return id.name();
        } finally {
            index.unlock();
        }
    }

    private static DirCacheEntry entry(Path root, String path, String fingerprint, ObjectInserter objects)
            throws IOException {
        var file = root.resolve(path);
        var entry = new DirCacheEntry(path);
        if (Files.isSymbolicLink(file)) {
            entry.setFileMode(FileMode.SYMLINK);
            entry.setObjectId(objects.insert(
                    Constants.OBJ_BLOB, Files.readSymbolicLink(file).toString().getBytes(UTF_8)));
            return entry;
        }
        entry.setFileMode(Fingerprints.isExecutable(fingerprint) ? FileMode.EXECUTABLE_FILE : FileMode.REGULAR_FILE);
        try (var content = Files.newInputStream(file)) {
            entry.setObjectId(objects.insert(Constants.OBJ_BLOB, Files.size(file), content));
        }
        return entry;
    }
}
