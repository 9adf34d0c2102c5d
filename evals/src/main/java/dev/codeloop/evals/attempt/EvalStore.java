package dev.codeloop.evals.attempt;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toMap;

import dev.codeloop.evals.agent.Ending;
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

/** A suite's attempts, each under its fingerprint. Any number of processes may add to it at once. */
public final class EvalStore {
    private static final int SEARCH_DEPTH = 16;

    /** @param ignored attempts that the suite, as it is now, does not call for */
    public record Merged(int added, int ignored) {}

    private final Project project;
    private final boolean inProject;
    private final Folder folder;

    /** @param elsewhere in place of the project's {@code artifacts/runs/evals} */
    public EvalStore(Project project, @Nullable Path elsewhere, String suite) {
        this.project = project;
        this.inProject = elsewhere == null;
        this.folder = (elsewhere == null ? allOf(project) : new Folder(elsewhere)).child(folderName(suite));
    }

    public static Folder allOf(Project project) {
        return new Folder(project.root().resolve(OwnFolders.RUNS)).child("evals");
    }

    /** The same on every file system, and short enough for Windows. */
    private static String folderName(String name) {
        var plain = name.replaceAll("[^A-Za-z0-9_-]+", "_");
        return plain.equals(name) && name.length() <= 40 ? name : "%.30s-%.6s".formatted(plain, Digests.sha256(name));
    }

    /** Call it before anything is written, so that git ignores that. */
    public void open() {
        if (inProject) OwnFolders.inRuns(project, "evals");
    }

    public Folder folder() {
        return folder;
    }

    public String shown(Folder part) {
        return PathNames.relative(project.root(), part.path());
    }

    public Optional<Take> find(Slot slot) {
        return takesOf(slot).children().stream()
                .flatMap(one -> Take.in(one).stream())
                .filter(take -> take.attempt().standsUnder(slot.timeout()))
                .findFirst();
    }

    /** Keeps two campaigns from paying for the same attempt. */
    public FileMutex lock(Slot slot, Cancellation cancellation) {
        return FileMutex.acquire(takesOf(slot).file("attempt.lock"), cancellation, () -> {})
                .orElseThrow(Ending::cancelled);
    }

    Take add(Slot slot, Attempt attempt, Folder evidence) {
        evidence.store(Attempt.FILE, attempt);
        return new Take(takesOf(slot).adopt(evidence, Folder.newName()), attempt);
    }

    private Folder takesOf(Slot slot) {
        return folder.child("attempts")
                .child(folderName(slot.scenario().id()))
                .child(folderName(slot.profile().name()))
                .child(slot.repeat() + "-" + slot.fingerprint());
    }

    /** Copies in the attempts that lie anywhere under the folders. */
    public Merged merge(List<Path> sources, List<Slot> slots) {
        var wanted = slots.stream().collect(toMap(Slot::fingerprint, slot -> slot));
        int added = 0;
        int ignored = 0;
        open();
        for (var take :
                sources.stream().flatMap(source -> takesUnder(source).stream()).toList()) {
            var slot = wanted.get(take.attempt().fingerprint());
            if (slot == null) ignored++;
            else if (copyIn(take.folder(), takesOf(slot))) added++;
        }
        return new Merged(added, ignored);
    }

    /** Of one that is here already, only the checks and answers that are new. */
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

    private static List<Take> takesUnder(Path source) {
        try (var files =
                Files.find(PathNames.real(source), SEARCH_DEPTH, (file, attributes) -> file.endsWith(Attempt.FILE))) {
            var takes = files.map(file -> requireNonNull(file.getParent()))
                    .filter(folder -> !folder.getFileName().toString().startsWith("."))
                    .sorted()
                    .flatMap(folder -> Take.in(new Folder(folder)).stream())
                    .toList();
            if (takes.isEmpty())
                throw new Problem(
                        Problem.Code.BAD_USAGE,
                        "there is no attempt in " + source,
                        "name the folder that a shard's --store wrote, or its artifacts/runs");
            return takes;
        } catch (IOException e) {
            throw Problem.io("read", source, e);
        } catch (UncheckedIOException e) {
            throw Problem.io("read", source, requireNonNull(e.getCause()));
        }
    }
}
