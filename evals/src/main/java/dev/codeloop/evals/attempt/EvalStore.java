package dev.codeloop.evals.attempt;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toMap;

import dev.codeloop.evals.agent.ProcessOutcome;
import dev.codeloop.evals.files.Folder;
import dev.codeloop.evals.suite.Slot;
import dev.codeloop.shared.base.problem.Problem;
import dev.codeloop.shared.base.process.Cancellation;
import dev.codeloop.shared.base.process.FileMutex;
import dev.codeloop.shared.base.text.Digests;
import dev.codeloop.shared.base.text.PathNames;
import dev.codeloop.shared.evidence.project.Project;
import dev.codeloop.shared.evidence.run.OwnFolders;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Stores a suite's attempts by their fingerprints. Any number of processes may add to it at once. */
public final class EvalStore {
    private static final int SEARCH_DEPTH = 16;

    /** @param ignored attempts that the current version of the suite does not include */
    public record Merged(int added, int ignored) {}

    private final Project project;
    private final boolean inProject;
    private final Folder folder;

    /** @param elsewhere a folder to use instead of the project's {@code artifacts/runs/evals}, or null */
    public EvalStore(Project project, @Nullable Path elsewhere, String suite) {
        this.project = project;
        this.inProject = elsewhere == null;
        this.folder = (elsewhere == null ? allOf(project) : new Folder(elsewhere)).child(folderName(suite));
    }

    public static Folder allOf(Project project) {
        return new Folder(project.root().resolve(OwnFolders.RUNS)).child("evals");
    }

    /** A folder name that is valid on every file system, and short enough for Windows. */
    private static String folderName(String name) {
        var plain = name.replaceAll("[^A-Za-z0-9_-]+", "_");
        return plain.equals(name) && name.length() <= 40 ? name : "%.30s-%.6s".formatted(plain, Digests.sha256(name));
    }

    /** Call this before the first write, so that git ignores the store. */
    public void open() {
        if (inProject) OwnFolders.inRuns(project, "evals");
    }

    public Folder folder() {
        return folder;
    }

    public String shown(Folder part) {
        return PathNames.relative(project.root(), part.path());
    }

    public Optional<StoredAttempt> find(Slot slot) {
        return attemptsOf(slot).children().stream()
                .flatMap(one -> StoredAttempt.in(one).stream())
                .filter(stored -> stored.attempt().isValidUnder(slot.timeout()))
                .findFirst();
    }

    /** Keeps two campaigns from paying for the same attempt. */
    public FileMutex lock(Slot slot, Cancellation cancellation) {
        return FileMutex.acquire(attemptsOf(slot).file("attempt.lock"), cancellation, () -> {})
                .orElseThrow(ProcessOutcome::cancelled);
    }

    StoredAttempt add(Slot slot, Attempt attempt, Folder evidence) {
        evidence.store(Attempt.FILE, attempt);
        return new StoredAttempt(attemptsOf(slot).adopt(evidence, Folder.newName()), attempt);
    }

    private Folder attemptsOf(Slot slot) {
        return folder.child("attempts")
                .child(folderName(slot.scenario().id()))
                .child(folderName(slot.profile().name()))
                .child(slot.repeat() + "-" + slot.fingerprint());
    }

    /** Imports the attempts found anywhere under the source folders. */
    public Merged merge(List<Path> sources, List<Slot> slots) {
        var wanted = slots.stream().collect(toMap(Slot::fingerprint, slot -> slot));
        int added = 0;
        int ignored = 0;
        open();
        for (var stored : sources.stream()
                .flatMap(source -> attemptsUnder(source).stream())
                .toList()) {
            var slot = wanted.get(stored.attempt().fingerprint());
            if (slot == null) ignored++;
            else if (copyIn(stored.folder(), attemptsOf(slot))) added++;
        }
        return new Merged(added, ignored);
    }

    /** Returns whether the attempt is new. For a known one, only new checks and judge answers are copied. */
    private static boolean copyIn(Folder source, Folder parent) {
        var name = source.path().getFileName().toString();
        var present = parent.child(name);
        if (!Files.exists(present.path())) {
            parent.adopt(source, name);
            return true;
        }
        source.children().forEach(child -> copyIn(child, present));
        return false;
    }

    private static List<StoredAttempt> attemptsUnder(Path source) {
        try (var files =
                Files.find(PathNames.real(source), SEARCH_DEPTH, (file, attributes) -> file.endsWith(Attempt.FILE))) {
            var attempts = files.map(file -> requireNonNull(file.getParent()))
                    .filter(folder -> !folder.getFileName().toString().startsWith("."))
                    .sorted()
                    .flatMap(folder -> StoredAttempt.in(new Folder(folder)).stream())
                    .toList();
            if (attempts.isEmpty())
                throw new Problem(
                        Problem.Code.BAD_USAGE,
                        "there is no attempt in " + source,
                        "name the folder that a shard's --store wrote, or its artifacts/runs");
            return attempts;
        } catch (IOException e) {
            throw Problem.io("read", source, e);
        } catch (UncheckedIOException e) {
            throw Problem.io("read", source, requireNonNull(e.getCause()));
        }
    }
}
