package dev.codeloop.backend.run;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.codeloop.backend.http.ConcurrencyLimiter;
import dev.codeloop.shared.base.json.Json;
import dev.codeloop.shared.base.process.Scratch;
import dev.codeloop.shared.evidence.html.RunPage;
import dev.codeloop.shared.evidence.run.Manifest;
import dev.codeloop.shared.evidence.run.RunDirectory;
import dev.codeloop.shared.evidence.run.RunFile;
import dev.codeloop.shared.evidence.run.StoredRun;
import dev.codeloop.shared.evidence.verdict.GateResult;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Duration;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Renders a published run: copies its files into a temporary run directory, which the dashboard's page can read. */
public final class RunView {
    /** A page of a run. */
    public record Shown(String title, String html) {}

    /** The most bytes that the page may read into memory. For a larger run, only the verdict is shown. */
    private static final long READ_LIMIT = 24 << 20;

    private static final Pattern READ_BY_THE_PAGE = Pattern.compile("(?!tree\\.json).*\\.jsonl?|logs/.*");

    private final RunFiles files;
    private final ConcurrencyLimiter limiter = new ConcurrencyLimiter(1, Duration.ofSeconds(20));

    public RunView(RunFiles files) {
        this.files = files;
    }

    public Shown of(Run run) throws IOException {
        try (var permit = limiter.acquire();
                var scratch = Scratch.create()) {
            var texts = files.runs().textsOf(run);
            var manifest = Json.mapper().readValue(texts.manifest(), Manifest.class);
            var read = manifest.files().stream()
                    .filter(file -> READ_BY_THE_PAGE.matcher(file.path()).matches())
                    .toList();
            var missing = Set.copyOf(files.missing(run, manifest));
            var gate = GateResult.latestFileIn(manifest);
            // A later gate check may have been published without files. The files that were sent before are still
            // shown.
            var here = manifest.files().stream()
                    .filter(file -> !missing.contains(file.path()) || gate.equals(Optional.of(file)))
                    .toList();
            boolean sent = Stream.of(RunFile.TESTS, RunFile.DIAGNOSIS)
                    .allMatch(
                            needed -> here.stream().anyMatch(file -> file.path().equals(needed.path())));
            boolean fits =
                    read.stream().mapToDouble(file -> (double) file.bytes()).sum() <= READ_LIMIT;
            var listed = sent && fits ? here : gate.stream().toList();
            var folder = Files.createDirectory(scratch.path().resolve(run.runId()));
            for (var file : listed) {
                if (gate.equals(Optional.of(file)))
                    Files.write(
                            place(folder, file), requireNonNull(texts.gate()).getBytes(UTF_8));
                else if (READ_BY_THE_PAGE.matcher(file.path()).matches()) copy(run, file, place(folder, file));
            }
            var stored = new StoredRun(
                    new RunDirectory(folder),
                    Json.mapper().treeToValue(Submission.listing(manifest, listed), Manifest.class));
            var page = sent && fits
                    ? new RunPage(stored, path -> Optional.of(run.fileAddress(path)))
                    : RunPage.ofVerdict(
                            stored,
                            sent
                                    ? "This run is too large to show in full. The API has its files."
                                    : "Only the verdict was published. With --artifacts, codeloop publish sends the tests, logs and diffs too.");
            return new Shown(page.headline().title(), page.html());
        }
    }

    private void copy(Run run, Manifest.StoredFile file, Path target) throws IOException {
        try (var content = files.open(run, file)) {
            Files.copy(content, target, StandardCopyOption.REPLACE_EXISTING);
        }
    }

    /** The file's path in the folder. It repeats the check of {@link Submission}, in case the database was edited. */
    private static Path place(Path folder, Manifest.StoredFile file) throws IOException {
        try {
            var target = folder.resolve(file.path()).normalize();
            if (!target.startsWith(folder)) throw new IOException("a stored manifest leads out of its run");
            Files.createDirectories(requireNonNull(target.getParent()));
            return target;
        } catch (InvalidPathException e) {
            throw new IOException("a file's name does not fit this system's locale", e);
        }
    }
}
