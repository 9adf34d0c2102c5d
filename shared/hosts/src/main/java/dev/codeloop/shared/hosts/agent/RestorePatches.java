package dev.codeloop.shared.hosts.agent;

import dev.codeloop.shared.base.json.Json;
import dev.codeloop.shared.base.text.Digests;
import dev.codeloop.shared.base.text.PathNames;
import dev.codeloop.shared.base.text.TextFiles;
import dev.codeloop.shared.evidence.project.Project;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import tools.jackson.core.JacksonException;

/**
 * Lets {@code init} restore a file exactly when it removes its entries. Removal deletes a file or a list that it leaves
 * empty, so a patch is stored for each file that existed empty, or had an empty list.
 */
final class RestorePatches {
    private static final String PATH = ".codeloop/state/wiring.json";

    /**
     * Restores the original from the text with that hash: its first {@code head} characters, then {@code middle}, then
     * its last {@code tail} characters.
     */
    private record Patch(String sha256, int head, int tail, String middle) {}

    private record Document(Map<String, Patch> files) {}

    private final Project project;
    private final Map<String, Patch> files = new TreeMap<>();
    private boolean changed;

    RestorePatches(Project project) {
        this.project = project;
        try {
            TextFiles.peek(project.root().resolve(PATH))
                    .map(text -> Json.mapper().readValue(text, Document.class))
                    .map(Document::files)
                    .ifPresent(files::putAll);
        } catch (JacksonException damaged) {
            // Removal then also deletes what was empty, which makes no difference to the host.
        }
    }

    /** @param stripped the file as removal would leave it */
    void remember(SettingsFile original, String stripped) {
        var text = original.text();
        if (!original.exists() || (text.equals(stripped) && !text.isEmpty())) {
            changed |= files.remove(original.path()) != null;
            return;
        }
        int shorter = Math.min(text.length(), stripped.length());
        int head = 0;
        while (head < shorter && text.charAt(head) == stripped.charAt(head)) head++;
        int tail = 0;
        while (head + tail < shorter
                && text.charAt(text.length() - 1 - tail) == stripped.charAt(stripped.length() - 1 - tail)) tail++;
        files.put(
                original.path(),
                new Patch(Digests.sha256(stripped), head, tail, text.substring(head, text.length() - tail)));
        changed = true;
    }

    /** The file's content after removal, with its patch applied; empty if the file should be deleted. */
    Optional<String> restore(String path, String stripped) {
        var patch = files.remove(path);
        changed |= patch != null;
        if (patch == null || !Digests.sha256(stripped).equals(patch.sha256))
            return Optional.of(stripped).filter(text -> !text.isEmpty());
        return Optional.of(
                stripped.substring(0, patch.head) + patch.middle + stripped.substring(stripped.length() - patch.tail));
    }

    /** The edits that store the patches, with a {@code .gitignore} for their folder. */
    List<HostSetup.Edit> edits() {
        if (!changed) return List.of();
        var stored = SettingsFile.open(project, PATH);
        var ignore = SettingsFile.open(project, PathNames.parent(PATH) + "/.gitignore");
        var beside = stored.real().resolveSibling("").toFile().list();
        boolean alone = beside != null && beside.length <= 2;
        return List.of(
                new HostSetup.Edit(
                        stored,
                        files.isEmpty() ? Optional.empty() : Optional.of(Json.compact(new Document(files))),
                        List.of()),
                new HostSetup.Edit(
                        ignore, files.isEmpty() && alone ? Optional.empty() : Optional.of("*\n"), List.of()));
    }
}
