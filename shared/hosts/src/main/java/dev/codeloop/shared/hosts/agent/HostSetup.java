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

/**
 * Adds CodeLoop to the hosts' files, or removes it. All edits are computed before any is written, so if one file is
 * malformed, none is changed.
 */
public final class HostSetup {
    /** @param content empty if the file is to be deleted */
    record Edit(SettingsFile file, Optional<String> content, List<HostEntry> parts) {
        FileEdit.Change change() {
            if (content.equals(file.content())) return FileEdit.Change.UNCHANGED;
            return content.isEmpty()
                    ? FileEdit.Change.DELETED
                    : file.exists() ? FileEdit.Change.UPDATED : FileEdit.Change.CREATED;
        }
    }

    private final List<Edit> edits = new ArrayList<>();
    private final RestorePatches patches;

    private HostSetup(Project project) {
        this.patches = new RestorePatches(project);
    }

    /** @throws Problem if a file is broken, or lies outside the project */
    public static HostSetup adding(Project project, List<AgentHost> hosts, Launcher launcher) {
        var agents = project.root().resolve(HostEntries.AGENTS);
        boolean hasAgents =
                Files.exists(agents) || hosts.contains(AgentHost.CODEX) || hosts.contains(AgentHost.COPILOT);
        boolean importAgents = hasAgents
                && !PathNames.real(agents).equals(PathNames.real(project.root().resolve("CLAUDE.md")));
        var wiring = new HostSetup(project);
        byFile(project, hosts.stream().flatMap(host -> HostEntries.of(host, importAgents).stream()))
                .forEach((file, parts) -> {
                    var text = file.text();
                    for (var part : parts) text = part.addTo(text, launcher);
                    if (parts.stream().noneMatch(part -> part.isIn(file.text())))
                        wiring.patches.remember(file, stripped(text, parts));
                    wiring.edits.add(new Edit(file, Optional.of(text), parts));
                });
        return wiring;
    }

    /** A file stays as it is while another host that is set up still reads it, as with {@code AGENTS.md}. */
    public static HostSetup removing(Project project, List<AgentHost> hosts) {
        var stillRead = Stream.of(AgentHost.values())
                .filter(host -> !hosts.contains(host) && host.hasStopHookIn(project))
                .flatMap(host -> HostEntries.of(host, false).stream())
                .map(part -> PathNames.real(project.root().resolve(part.path())))
                .collect(Collectors.toSet());
        var wiring = new HostSetup(project);
        var present = hosts.stream()
                .flatMap(host -> HostEntries.of(host, false).stream())
                .filter(part -> isMentionedIn(project, part));
        byFile(project, present).forEach((file, parts) -> {
            if (stillRead.contains(file.real()) || parts.stream().noneMatch(part -> part.isIn(file.text()))) return;
            wiring.edits.add(new Edit(file, wiring.patches.restore(file.path(), stripped(file.text(), parts)), parts));
        });
        return wiring;
    }

    /** A file that does not mention CodeLoop is never parsed, so it is no error if it is malformed. */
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
                        edit.parts.stream()
                                .map(HostEntry::description)
                                .distinct()
                                .toList()))
                .toList();
    }

    /** @throws Problem if a file cannot be written; those already written are restored */
    public void apply() {
        var written = new ArrayList<SettingsFile>();
        for (var edit : Stream.concat(edits.stream(), patches.edits().stream()).toList()) {
            if (edit.change() == FileEdit.Change.UNCHANGED) continue;
            try {
                edit.file.write(edit.content);
                written.add(edit.file);
            } catch (IOException e) {
                written.forEach(HostSetup::rollBack);
                throw Problem.io("write", edit.file.real(), e);
            }
        }
    }

    private static void rollBack(SettingsFile file) {
        try {
            file.write(file.content());
        } catch (IOException e) {
            // The file stays valid, with CodeLoop's entries in it. Report the first failure and not this one.
        }
    }
}
