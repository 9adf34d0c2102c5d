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

    /** Empty where no launcher named one. */
    public static Optional<ClassArchive> ofProcess() {
        var name = System.getProperty("codeloop.archive");
        return name == null
                ? Optional.empty()
                : Optional.of(new ClassArchive(Path.of(name).toAbsolutePath()));
    }

    /** A JVM that refuses the archive which it was given shares no classes at all, and says so in its description. */
    public boolean isInUse() {
        return isWhole() && System.getProperty("java.vm.info", "").contains("sharing");
    }

    /** The launcher asks the same, and passes on no other archive. */
    private boolean isWhole() {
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
     * Whether the caller should make the archive. One caller an hour is told so for a given JVM and set of jars, so that
     * neither a crowd of processes nor a JVM that cannot share classes keeps the machine busy.
     */
    public boolean claimAttempt() {
        var claim = beside("-" + Digests.sha256(circumstances()).substring(0, 12) + ".attempt");
        try {
            prepareFolder();
            Files.createFile(claim);
            return true;
        } catch (IOException takenOrReadOnly) {
            return false;
        }
    }

    /**
     * Archives the classes that a training run loads. The file is replaced only by a whole one that the JVM has accepted.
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

    private static String circumstances() {
        var text = new StringBuilder(System.getProperty("java.home") + System.getProperty("java.vm.version"));
        for (var jar : ArchiveDump.classPath())
            text.append(' ').append(jar.length()).append(jar.lastModified());
        return text.toString();
    }

    /** Also clears what is left of earlier Javas and distributions. An archive that is still wanted is made again. */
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
