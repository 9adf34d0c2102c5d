package dev.codeloop.backend.run;

import dev.codeloop.backend.http.Call;
import dev.codeloop.backend.repository.Repository;
import dev.codeloop.backend.store.Blobs;
import dev.codeloop.dashboard.Assets;
import dev.codeloop.dashboard.Refusal;
import dev.codeloop.shared.base.process.Scratch;
import dev.codeloop.shared.base.text.Digests;
import dev.codeloop.shared.base.text.Texts;
import dev.codeloop.shared.evidence.run.Manifest;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.util.List;
import java.util.Set;

/** The files of published runs. Each is stored under its hash, and only if it matches the run's manifest. */
public record RunFiles(Runs runs, Blobs blobs, Quota quota) {
    /** A row of {@code run_files}. */
    public record UploadedFile(String sha256, long bytes) {}

    private List<UploadedFile> uploaded(Run run) {
        return runs.database().list(UploadedFile.class, "SELECT sha256, bytes FROM run_files WHERE run = ?", run.id());
    }

    List<String> missing(Run run, Manifest manifest) {
        var uploaded = Set.copyOf(uploaded(run));
        return manifest.files().stream()
                .filter(file -> !uploaded.contains(new UploadedFile(file.sha256(), file.bytes())))
                .map(Manifest.StoredFile::path)
                .toList();
    }

    private Manifest.StoredFile listed(Run run, String path) {
        return runs.manifestOf(run).files().stream()
                .filter(file -> file.path().equals(path))
                .findFirst()
                .orElseThrow(() ->
                        new Refusal(404, "the run's manifest lists no such file", "only those can be sent or fetched"));
    }

    /** The content is stored before its row, so that an acknowledged file can always be fetched. */
    void receive(Repository repository, Run run, String path, Call call) throws IOException {
        var file = listed(run, path);
        var limits = quota.limits();
        var uploaded = uploaded(run);
        if (file.bytes() > limits.fileBytes())
            throw new Refusal(
                    413,
                    path + " is larger than " + Texts.bytes(limits.fileBytes()),
                    "publish without --artifacts, or have the operator raise CODELOOP_MAX_FILE_MB");
        call.requireAtMost(file.bytes());
        boolean present = uploaded.contains(new UploadedFile(file.sha256(), file.bytes()));
        if (!present && uploaded.stream().mapToLong(UploadedFile::bytes).sum() + file.bytes() > limits.runBytes())
            throw new Refusal(
                    413,
                    "the run is larger than " + Texts.bytes(limits.runBytes()),
                    "publish without --artifacts, or have the operator raise CODELOOP_MAX_RUN_MB");
        if (!present) quota.require(repository, file.bytes());
        try (var scratch = Scratch.create()) {
            var content = scratch.path().resolve("upload");
            call.spool(content, file.bytes());
            if (Files.size(content) != file.bytes() || !Digests.sha256(content).equals(file.sha256()))
                throw new Refusal(
                        400, path + " is not the file that the manifest lists", "send it as it lies in the run");
            if (present) return;
            blobs.put(key(run, file.sha256()), content);
            runs.database()
                    .update(
                            "INSERT INTO run_files VALUES (?, ?, ?) ON CONFLICT DO NOTHING",
                            run.id(),
                            file.sha256(),
                            file.bytes());
        }
    }

    void send(Run run, String path, Call call) throws IOException {
        var file = listed(run, path);
        if (!uploaded(run).contains(new UploadedFile(file.sha256(), file.bytes())))
            throw new Refusal(404, "this file was not published", "`codeloop publish --artifacts` sends it");
        Assets.sendArtifact(call.context(), path, open(run, file), file.bytes());
    }

    InputStream open(Run run, Manifest.StoredFile file) throws IOException {
        return blobs.get(key(run, file.sha256()));
    }

    /** The rows are deleted first, so that no deleted file is ever listed. */
    void delete(Run run) throws IOException {
        var uploaded = uploaded(run);
        runs.database().update("DELETE FROM runs WHERE id = ?", run.id());
        for (var file : uploaded) blobs.delete(key(run, file.sha256));
    }

    private static String key(Run run, String sha256) {
        return run.id() + "/" + sha256;
    }
}
