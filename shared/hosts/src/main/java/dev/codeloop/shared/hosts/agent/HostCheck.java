package dev.codeloop.shared.hosts.agent;

import dev.codeloop.shared.base.problem.Problem;
import dev.codeloop.shared.base.process.Environment;
import dev.codeloop.shared.base.text.Texts;
import dev.codeloop.shared.evidence.project.Project;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Whether one host is set up to use CodeLoop, as {@code doctor} reports it.
 *
 * @param faults what is wrong, each naming its file
 */
public record HostCheck(AgentHost host, State state, List<String> faults) {
    /** {@code INCOMPLETE} may be a choice, such as the server without the hooks; {@code BROKEN} cannot work. */
    public enum State {
        WIRED,
        ABSENT,
        INCOMPLETE,
        BROKEN
    }

    /** One for each host that has files in the project. */
    public static List<HostCheck> all(Project project, Environment environment) {
        return AgentHost.withFilesIn(project).stream()
                .map(host -> of(host, project, environment))
                .toList();
    }

    private static HostCheck of(AgentHost host, Project project, Environment environment) {
        var parts = HostEntries.of(host, false);
        if (parts.stream().noneMatch(part -> !(part instanceof RuleEntry) && HostSetup.isMentionedIn(project, part)))
            return new HostCheck(host, State.ABSENT, List.of());
        var broken = new LinkedHashSet<String>();
        var lacking = new ArrayList<String>();
        for (var part : parts) {
            try {
                var text = project.settingsText(part.path()).orElse("");
                if (!part.isIn(text)) lacking.add(part.path() + " has no " + part.description());
                part.programIn(text)
                        .filter(program -> Launcher.isMissing(program, environment))
                        .ifPresent(program -> broken.add("%s names %s, which is not %s"
                                .formatted(
                                        part.path(),
                                        Texts.clip(program, 200),
                                        program.equals(HostEntries.SERVER) ? "on PATH" : "there")));
            } catch (Problem unreadable) {
                broken.add(unreadable.message());
            }
        }
        hooksDisabled(host, project).ifPresent(lacking::add);
        var state = !broken.isEmpty() ? State.BROKEN : lacking.isEmpty() ? State.WIRED : State.INCOMPLETE;
        return new HostCheck(
                host, state, Stream.concat(broken.stream(), lacking.stream()).toList());
    }

    private static Optional<String> hooksDisabled(AgentHost host, Project project) {
        var paths = host == AgentHost.CLAUDE
                ? List.of(
                        ".claude/settings.local.json",
                        HostEntries.stopHook(host).path())
                : List.of(HostEntries.stopHook(host).path());
        return paths.stream()
                .filter(path -> {
                    try {
                        var json =
                                new JsonEditor(path, project.settingsText(path).orElse(""));
                        return json.at(List.of("disableAllHooks")).booleanValue(false)
                                || !json.at(List.of("hooksConfig", "enabled")).booleanValue(true);
                    } catch (Problem unreadable) {
                        return false;
                    }
                })
                .findFirst()
                .map(path -> path + " turns all hooks off");
    }

    public String fix() {
        return "run `codeloop init --host " + Texts.label(host) + "`";
    }
}
