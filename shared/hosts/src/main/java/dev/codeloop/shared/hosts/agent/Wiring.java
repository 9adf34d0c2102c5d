package dev.codeloop.shared.hosts.agent;

import dev.codeloop.shared.base.problem.Problem;
import dev.codeloop.shared.base.text.PathNames;
import dev.codeloop.shared.base.text.TextFiles;
import dev.codeloop.shared.evidence.project.Project;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Adds CodeLoop to hosts' files, or takes it out. Every edit is worked out before any is written, so one broken file changes none. */
public final class Wiring {
    /** @param content nothing for a file that is not to be there */
    record Edit(SettingsFile file, Optional<String> content, List<HostEntry> parts) {
        FileEdit.Change change() {
            if (content.equals(file.content())) return FileEdit.Change.UNCHANGED;
            return content.isEmpty()
                    ? FileEdit.Change.DELETED
                    : file.exists() ? FileEdit.Change.UPDATED : FileEdit.Change.CREATED;
        }
    }

    private final List<Edit> edits = new ArrayList<>();
    private final Receipts receipts;

    private Wiring(Project project) {
        this.receipts = new Receipts(project);
    }

    /** @throws Problem if a file is broken, or lies outside the project */
    public static Wiring adding(Project project, List<AgentHost> hosts, Launcher launcher) {
        var agents = project.root().resolve(HostEntries.AGENTS);
        boolean hasAgents =
                Files.exists(agents) || hosts.contains(AgentHost.CODEX) || hosts.contains(AgentHost.COPILOT);
        boolean importAgents = hasAgents
                && !PathNames.real(agents).equals(PathNames.real(project.root().resolve("CLAUDE.md")));
        var wiring = new Wiring(project);
        byFile(project, hosts.stream().flatMap(host -> HostEntries.of(host, importAgents).stream()))
                .forEach((file, parts) -> {
                    var text = file.text();
                    for (var part : parts) text = part.addTo(text, launcher);
                    if (parts.stream().noneMatch(part -> part.isIn(file.text())))
                        wiring.receipts.note(file, stripped(text, parts));
                    wiring.edits.add(new Edit(file, Optional.of(text), parts));
                });
        return wiring;
    }

    /** A rule stays while another host that reads it does. */
    public static Wiring removing(Project project, List<AgentHost> hosts) {
        var stillRead = Stream.of(AgentHost.values())
                .filter(host -> !hosts.contains(host) && host.hasStopHookIn(project))
                .flatMap(host -> HostEntries.of(host, false).stream())
                .map(part -> PathNames.real(project.root().resolve(part.path())))
                .collect(Collectors.toSet());
        var wiring = new Wiring(project);
        var present = hosts.stream()
                .flatMap(host -> HostEntries.of(host, false).stream())
                .filter(part -> isMentionedIn(project, part));
        byFile(project, present).forEach((file, parts) -> {
            if (stillRead.contains(file.real()) || parts.stream().noneMatch(part -> part.isIn(file.text()))) return;
            wiring.edits.add(new Edit(file, wiring.receipts.redeem(file.path(), stripped(file.text(), parts)), parts));
        });
        return wiring;
    }

    /** A file that never names CodeLoop is none of our business, however broken it is. */
    static boolean isMentionedIn(Project project, HostEntry part) {
        return TextFiles.peek(project.root().resolve(part.path()))
                .filter(text -> text.contains(HostEntries.SERVER))
                .isPresent();
    }

    public static String firstUse(AgentHost host) {
        return HostEntries.firstUse(host);
    }

    /** Two paths may be one file, as when {@code CLAUDE.md} is a link to {@code AGENTS.md}. */
    private static Map<SettingsFile, List<HostEntry>> byFile(Project project, Stream<HostEntry> parts) {
        return parts.collect(Collectors.groupingBy(
                part -> SettingsFile.open(project, part.path()), LinkedHashMap::new, Collectors.toList()));
    }

    private static String stripped(String text, List<HostEntry> parts) {
        var rest = text;
        for (var part : parts) rest = part.removeFrom(rest);
        return rest;
    }

    public List<FileEdit> edits() {
        return edits.stream()
                .map(edit -> new FileEdit(
                        edit.file.path(),
                        edit.change(),
                        edit.parts.stream().map(HostEntry::what).distinct().toList()))
                .toList();
    }

    /** @throws Problem if a file cannot be written; those before it are put back */
    public void apply() {
        var written = new ArrayList<SettingsFile>();
        for (var edit : Stream.concat(edits.stream(), receipts.edits().stream()).toList()) {
            if (edit.change() == FileEdit.Change.UNCHANGED) continue;
            try {
                edit.file.write(edit.content);
                written.add(edit.file);
            } catch (IOException e) {
                written.forEach(Wiring::putBack);
                throw Problem.io("write", edit.file.real(), e);
            }
        }
    }

    private static void putBack(SettingsFile file) {
        try {
            file.write(file.content());
        } catch (IOException e) {
            // It stays whole, with our entries, and the first failure is the one to report.
        }
    }
}
