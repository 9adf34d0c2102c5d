package dev.codeloop.shared.base.startup;

import dev.codeloop.shared.base.problem.Problem;
import dev.codeloop.shared.base.process.Cancellation;
import dev.codeloop.shared.base.process.Environment;
import dev.codeloop.shared.base.process.ProcessRunner;
import dev.codeloop.shared.base.process.Scratch;
import dev.codeloop.shared.base.text.Digests;
import dev.codeloop.shared.base.text.Glob;
import java.io.File;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.Optional;

/** The archive that the launcher chose for this Java and this distribution, whether or not it exists yet. */
public record ClassArchive(Path file) {
    private static final Duration BETWEEN_ATTEMPTS = Duration.ofHours(1);
    private static final Duration LIFETIME = Duration.ofDays(30);

    /** Empty if this process was not started by the launcher with an archive's path. */
    public static Optional<ClassArchive> ofProcess() {
        var name = System.getProperty("codeloop.archive");
        return name == null
                ? Optional.empty()
                : Optional.of(new ClassArchive(Path.of(name).toAbsolutePath()));
    }

    /** A JVM that rejects its archive shares no classes at all, and then has no "sharing" in {@code java.vm.info}. */
    public boolean isInUse() {
        return isComplete() && System.getProperty("java.vm.info", "").contains("sharing");
    }

    /** Whether the archive has its recorded size. The launcher makes the same check before it uses an archive. */
    private boolean isComplete() {
        try {
            return Files.isReadable(file) && Files.readString(beside(".size")).equals(Files.size(file) + "\n");
        } catch (IOException missing) {
            return false;
        }
    }

    public Path log() {
        return beside(".log");
    }

    /**
     * Whether the caller should build the archive. True at most once an hour for a given JVM and set of jars, so that
     * neither many parallel processes nor a JVM that cannot share classes keeps the machine busy.
     */
    public boolean claimAttempt() {
        var claim = beside("-" + Digests.sha256(jvmAndJars()).substring(0, 12) + ".attempt");
        try {
            prepareFolder();
            Files.createFile(claim);
            return true;
        } catch (IOException takenOrReadOnly) {
            return false;
        }
    }

    /**
     * Archives the classes that a training run loads. The file is replaced only by a complete one that the JVM has
     * accepted.
     *
     * @param training its {@code main} does typical work in the empty folder that it is given
     */
    public void make(Class<?> training, Environment environment, Cancellation cancellation) {
        var draft = beside("-" + ProcessHandle.current().pid() + ".draft");
        try (var scratch = Scratch.create()) {
            prepareFolder();
            new ArchiveDump(scratch.path(), new ProcessRunner(environment, cancellation)).write(training, draft);
            try (var written = FileChannel.open(draft)) {
                written.force(true);
            }
            Files.writeString(beside(".size"), Files.size(draft) + "\n");
            Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
        } catch (IOException e) {
            throw Problem.io("write", file, e);
        } finally {
            draft.toFile().delete();
        }
    }

    private static String jvmAndJars() {
        var text = new StringBuilder(System.getProperty("java.home") + System.getProperty("java.vm.version"));
        for (var jar : ArchiveDump.classPath())
            text.append(' ').append(jar.length()).append(jar.lastModified());
        return text.toString();
    }

    /** Also deletes old archives, as of earlier Javas and distributions. One that is still needed is built again. */
    private void prepareFolder() throws IOException {
        var folder = Files.createDirectories(Objects.requireNonNull(file.getParent()));
        // A distribution may lie inside a project, whose tree must not change.
        Files.writeString(folder.resolve(".gitignore"), "*\n");
        deleteOlder(Glob.of("*.{attempt,draft}").filesUnder(folder), BETWEEN_ATTEMPTS);
        deleteOlder(Glob.of("*.{jsa,log,size}").filesUnder(folder), LIFETIME);
    }

    private static void deleteOlder(List<Path> files, Duration age) {
        long limit = Instant.now().minus(age).toEpochMilli();
        files.stream()
                .map(Path::toFile)
                .filter(old -> old.lastModified() < limit)
                .forEach(File::delete);
    }

    private Path beside(String ending) {
        return file.resolveSibling(file.getFileName() + ending);
    }
}
