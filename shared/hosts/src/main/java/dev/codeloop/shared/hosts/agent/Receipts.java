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

/** What taking our entries out would not give back: that a file, or a list in it, was there but empty. */
final class Receipts {
    private static final String PATH = ".codeloop/state/wiring.json";

    /** Turns the text with that hash into the original, by putting {@code middle} between its first and last characters. */
    private record Receipt(String sha256, int head, int tail, String middle) {}

    private record Document(Map<String, Receipt> files) {}

    private final Project project;
    private final Map<String, Receipt> files = new TreeMap<>();
    private boolean changed;

    Receipts(Project project) {
        this.project = project;
        try {
            TextFiles.peek(project.root().resolve(PATH))
                    .map(text -> Json.mapper().readValue(text, Document.class))
                    .map(Document::files)
                    .ifPresent(files::putAll);
        } catch (JacksonException damaged) {
            // Removal then leaves out what was empty, which means the same to the host.
        }
    }

    /** @param stripped the file as removal would leave it */
    void note(SettingsFile original, String stripped) {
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
                new Receipt(Digests.sha256(stripped), head, tail, text.substring(head, text.length() - tail)));
        changed = true;
    }

    /** The file as it should be left; nothing if it should go. */
    Optional<String> redeem(String path, String stripped) {
        var receipt = files.remove(path);
        changed |= receipt != null;
        if (receipt == null || !Digests.sha256(stripped).equals(receipt.sha256))
            return Optional.of(stripped).filter(text -> !text.isEmpty());
        return Optional.of(stripped.substring(0, receipt.head)
                + receipt.middle
                + stripped.substring(stripped.length() - receipt.tail));
    }

    /** The edits that store them, in a folder that ignores itself. */
    List<Wiring.Edit> edits() {
        if (!changed) return List.of();
        var stored = SettingsFile.open(project, PATH);
        var ignore = SettingsFile.open(project, PathNames.parent(PATH) + "/.gitignore");
        var beside = stored.real().resolveSibling("").toFile().list();
        boolean alone = beside != null && beside.length <= 2;
        return List.of(
                new Wiring.Edit(
                        stored,
                        files.isEmpty() ? Optional.empty() : Optional.of(Json.compact(new Document(files))),
                        List.of()),
                new Wiring.Edit(ignore, files.isEmpty() && alone ? Optional.empty() : Optional.of("*\n"), List.of()));
    }
}
