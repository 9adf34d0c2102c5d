package dev.codeloop.shared.hosts.usage;

import static java.util.Objects.requireNonNullElse;

import dev.codeloop.shared.base.json.JsonFiles;
import dev.codeloop.shared.base.problem.Problem;
import dev.codeloop.shared.base.process.Environment;
import dev.codeloop.shared.base.process.FileMutex;
import dev.codeloop.shared.base.process.Scratch;
import dev.codeloop.shared.base.text.Digests;
import dev.codeloop.shared.engine.workspace.SessionBases;
import dev.codeloop.shared.evidence.project.Project;
import dev.codeloop.shared.evidence.upload.UsageEvent;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import java.util.stream.Stream;

/** The usage counters that are waiting to be sent. This class makes no request. */
public final class UsageQueue {
    /** A batch that no longer changes. Its id is sent with every attempt, so that the server counts it once. */
    public record Sealed(String id, UsageEvent.Batch batch) {}

    private record Consent(String salt) {}

    private static final String SEALED = "batch-";

    private final Path folder;

    public UsageQueue(Environment environment) {
        this.folder = SessionBases.home(environment).resolveSibling("usage").toAbsolutePath();
    }

    public boolean isOn() {
        return Files.exists(folder.resolve("consent.json"));
    }

    public void switchOn() {
        if (!isOn())
            JsonFiles.write(
                    folder.resolve("consent.json"),
                    new Consent(UUID.randomUUID().toString()));
    }

    /** Drops what was not sent. */
    public void switchOff() {
        Scratch.delete(folder);
    }

    /**
     * Never throws, so that counting cannot fail the work. A full queue only increments the counters that it already
     * has.
     */
    public void count(String kind, Project project) {
        if (!isOn()) return;
        try (var lock = lock()) {
            JsonFiles.read(folder.resolve("consent.json"), Consent.class).ifPresent(consent -> {
                var hash = Digests.sha256(consent.salt + project.root()).substring(0, 16);
                var hour = Instant.now()
                        .truncatedTo(java.time.temporal.ChronoUnit.HOURS)
                        .toString();
                var events = new ArrayList<>(read(openBatchFile()));
                var same = events.stream()
                        .filter(event -> event.equals(new UsageEvent(kind, event.count(), hash, hour)))
                        .findFirst();
                same.ifPresent(events::remove);
                if (events.size() < UsageEvent.Batch.MOST_EVENTS)
                    events.add(new UsageEvent(kind, same.map(UsageEvent::count).orElse(0) + 1, hash, hour));
                JsonFiles.write(openBatchFile(), new UsageEvent.Batch(events));
            });
        } catch (Problem unwritable) {
            // Only this count is lost.
        }
    }

    public List<UsageEvent> waiting() {
        return Stream.concat(
                        sealed().stream().flatMap(one -> one.batch.events().stream()), read(openBatchFile()).stream())
                .toList();
    }

    /** Closes the open counters, and returns every batch that the server has not acknowledged. */
    public List<Sealed> seal() {
        if (!isOn()) return List.of();
        try (var lock = lock()) {
            if (Files.exists(openBatchFile()))
                Files.move(openBatchFile(), folder.resolve(SEALED + UUID.randomUUID()), StandardCopyOption.ATOMIC_MOVE);
            return sealed();
        } catch (IOException e) {
            throw Problem.io("write to", folder, e);
        }
    }

    public void acknowledge(Sealed sent) {
        Scratch.delete(folder.resolve(SEALED + sent.id));
    }

    private List<Sealed> sealed() {
        return Stream.of(requireNonNullElse(folder.toFile().list(), new String[0]))
                .filter(name -> name.startsWith(SEALED))
                .sorted()
                .map(name ->
                        new Sealed(name.substring(SEALED.length()), new UsageEvent.Batch(read(folder.resolve(name)))))
                .filter(one -> !one.batch.events().isEmpty())
                .toList();
    }

    private Path openBatchFile() {
        return folder.resolve("open.json");
    }

    private static List<UsageEvent> read(Path file) {
        return JsonFiles.read(file, UsageEvent.Batch.class)
                .map(UsageEvent.Batch::events)
                .orElse(List.of());
    }

    private FileMutex lock() {
        return FileMutex.acquire(folder.resolve("queue.lock"));
    }
}
