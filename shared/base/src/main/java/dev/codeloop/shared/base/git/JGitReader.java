package dev.codeloop.shared.base.git;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eclipse.jgit.dircache.DirCache;
import org.eclipse.jgit.errors.RevisionSyntaxException;
import org.eclipse.jgit.lib.Config;
import org.eclipse.jgit.lib.Constants;
import org.eclipse.jgit.lib.ObjectId;
import org.eclipse.jgit.lib.Repository;
import org.eclipse.jgit.revwalk.RevWalk;
import org.eclipse.jgit.revwalk.filter.RevFilter;
import org.eclipse.jgit.storage.file.FileRepositoryBuilder;
import org.eclipse.jgit.treewalk.TreeWalk;
import org.eclipse.jgit.treewalk.filter.PathFilter;

/** Reads with JGit, which starts no process, and so cannot fetch what a partial clone lacks. */
record JGitReader(Repository repository) implements GitReader {
    static {
        ReadOnlyJGit.install();
    }

    private static final Set<String> HARMLESS_EXTENSIONS =
            Set.of("noop", "partialclone", "preciousobjects", "worktreeconfig", "relativeworktrees");

    /** Empty if JGit cannot open the repository, or would misread its format (SHA-256, for example). */
    static Optional<JGitReader> open(Path workTree, GitFolder folder) {
        try {
            var repository = new FileRepositoryBuilder()
                    .setGitDir(folder.own().toFile())
                    .setWorkTree(workTree.toFile())
                    .setMustExist(true)
                    .build();
            if (hasKnownFormat(repository.getConfig())) return Optional.of(new JGitReader(repository));
            repository.close();
            return Optional.empty();
        } catch (IOException | IllegalArgumentException e) {
            return Optional.empty();
        }
    }

    private static boolean hasKnownFormat(Config config) {
        return config.getNames("extensions").stream()
                .allMatch(name -> HARMLESS_EXTENSIONS.contains(name.toLowerCase(Locale.ROOT))
                        || List.of("sha1", "files")
                                .contains(String.valueOf(config.getString("extensions", null, name))));
    }

    @Override
    public Optional<String> ref(String name) throws IOException {
        return Optional.ofNullable(repository.exactRef(name))
                .map(ref -> ref.getObjectId())
                .map(ObjectId::name);
    }

    @Override
    public Optional<String> symbolicTarget(String name) throws IOException {
        return Optional.ofNullable(repository.exactRef(name))
                .filter(ref -> ref.isSymbolic())
                .map(ref -> ref.getTarget().getName());
    }

    @Override
    public Optional<String> commit(String revision) throws IOException {
        try {
            return Optional.ofNullable(repository.resolve(revision + "^{commit}"))
                    .map(ObjectId::name);
        } catch (RevisionSyntaxException e) {
            throw new IOException(e.getMessage(), e);
        }
    }

    @Override
    public List<String> parents(String commit) throws IOException {
        try (var walk = new RevWalk(repository)) {
            return Stream.of(walk.parseCommit(idOf(commit)).getParents())
                    .map(ObjectId::name)
                    .toList();
        }
    }

    @Override
    public Optional<String> mergeBase(String one, String other) throws IOException {
        try (var walk = new RevWalk(repository)) {
            walk.setRevFilter(RevFilter.MERGE_BASE);
            walk.markStart(walk.parseCommit(idOf(one)));
            walk.markStart(walk.parseCommit(idOf(other)));
            return Optional.ofNullable(walk.next()).map(ObjectId::name);
        }
    }

    @Override
    public List<Entry> files(String commit, String prefix) throws IOException {
        try (var walk = new RevWalk(repository);
                var entries = new TreeWalk(repository)) {
            entries.addTree(walk.parseTree(idOf(commit)));
            entries.setRecursive(true);
            if (!prefix.isEmpty()) entries.setFilter(PathFilter.create(prefix));
            var files = new ArrayList<Entry>();
            while (entries.next())
                files.add(new Entry(
                        entries.getPathString(),
                        entries.getRawMode(0),
                        entries.getObjectId(0).name(),
                        false));
            return files;
        }
    }

    /** Throws for a split or a sparse index. */
    @Override
    public List<Entry> index() throws IOException {
        try {
            var index = DirCache.read(repository);
            return IntStream.range(0, index.getEntryCount())
                    .mapToObj(index::getEntry)
                    .map(entry -> new Entry(
                            entry.getPathString(),
                            entry.getRawMode(),
                            entry.getObjectId().name(),
                            entry.isSkipWorkTree()))
                    .toList();
        } catch (IllegalArgumentException e) {
            throw new IOException(e.getMessage(), e);
        }
    }

    @Override
    public long size(String blob) throws IOException {
        try (var objects = repository.newObjectReader()) {
            return objects.getObjectSize(idOf(blob), Constants.OBJ_BLOB);
        }
    }

    @Override
    public void copy(String blob, OutputStream out) throws IOException {
        repository.open(idOf(blob)).copyTo(out);
    }

    @Override
    public List<ReflogEntry> headReflog() throws IOException {
        var log = repository.getRefDatabase().getReflogReader(Constants.HEAD);
        if (log == null) return List.of();
        return log.getReverseEntries().stream()
                .map(entry -> new ReflogEntry(
                        entry.getOldId().name(),
                        entry.getNewId().name(),
                        entry.getWho().getWhenAsInstant().getEpochSecond(),
                        entry.getComment()))
                .toList();
    }

    @Override
    public Map<String, String> refs(String prefix) throws IOException {
        var refs = new TreeMap<String, String>();
        for (var ref : repository.getRefDatabase().getRefsByPrefix(prefix))
            refs.put(ref.getName(), ObjectId.toString(ref.getObjectId()));
        return refs;
    }

    @Override
    public Config config() {
        return repository.getConfig();
    }

    private static ObjectId idOf(String id) throws IOException {
        if (!ObjectId.isId(id)) throw new IOException(id + " is no id in this repository");
        return ObjectId.fromString(id);
    }
}
