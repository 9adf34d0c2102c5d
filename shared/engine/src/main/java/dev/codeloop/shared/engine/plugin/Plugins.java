package dev.codeloop.shared.engine.plugin;

import dev.codeloop.sdk.Fragment;
import dev.codeloop.shared.base.problem.Problem;
import dev.codeloop.shared.base.process.Command;
import dev.codeloop.shared.base.text.Glob;
import dev.codeloop.shared.engine.stack.Execution;
import dev.codeloop.shared.engine.stack.Missing;
import dev.codeloop.shared.engine.stack.PlanContext;
import dev.codeloop.shared.engine.stack.ReportFormats;
import dev.codeloop.shared.engine.stack.Step;
import dev.codeloop.shared.evidence.project.Project;
import dev.codeloop.shared.evidence.run.StepId;
import dev.codeloop.shared.evidence.run.StepKind;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;

/** Turns a project's declared plugins into steps. */
public final class Plugins {
    private static final Duration DEFAULT_TIMEOUT = Duration.ofMinutes(5);

    /** The environment variables that programs need to start and to find their files. None of them holds a secret. */
    private static final Set<String> ALWAYS_INHERITED = Set.of(
            "PATH",
            "HOME",
            "USER",
            "LOGNAME",
            "LANG",
            "LC_",
            "TZ",
            "CI",
            "JAVA_HOME",
            "CODELOOP_PROCESS_",
            "SystemRoot",
            "SystemDrive",
            "ComSpec",
            "PATHEXT",
            "USERPROFILE",
            "APPDATA",
            "LOCALAPPDATA");

    private final Project project;
    private final PluginsFile file;

    /** @throws Problem if {@code plugins.json} is wrong */
    public Plugins(Project project) {
        this.project = project;
        this.file = PluginsFile.of(project);
    }

    /**
     * @param context a context whose directory is the project's root
     */
    public List<Step> steps(PlanContext context, String runId) {
        var applying = file.declared().stream().filter(this::applies).toList();
        if (applying.isEmpty()) return List.of();
        var sandboxes = Sandboxes.find(project.root(), context.environment(), context.processes());
        var steps = new ArrayList<Step>();
        for (var plugin : applying) {
            var kind = StepKind.valueOf(Objects.requireNonNullElse(plugin.kind(), PluginsFile.Kind.TEST)
                    .name());
            var scratch = context.scratch().resolve(Integer.toString(steps.size()));
            Step.Action action = file.requireSandbox() && !sandboxes.available()
                    ? Missing.toolchain(
                            PluginsFile.PATH + " requires a sandbox, and none works here",
                            "install bubblewrap, and allow it user namespaces")
                    : execution(plugin, kind, scratch, runId, sandboxes);
            steps.add(Step.of(StepId.plugin(plugin.name()), kind, action));
        }
        return steps;
    }

    private boolean applies(PluginsFile.Declared plugin) {
        var sign = plugin.detectFile();
        return sign == null
                || (project.contains(sign) && Files.exists(project.root().resolve(sign)))
                || !Glob.of(sign).filesUnder(project.root()).isEmpty();
    }

    private Execution execution(
            PluginsFile.Declared plugin, StepKind kind, Path scratch, String runId, Sandboxes sandboxes) {
        var inherited = new HashSet<>(ALWAYS_INHERITED);
        inherited.addAll(Objects.requireNonNullElse(plugin.env(), List.of()));
        var outputs = scratch.resolve("out");
        var temporary = scratch.resolve("tmp");
        var command = Command.of(
                        project.root()
                                .resolve(Objects.requireNonNullElse(plugin.cwd(), ""))
                                .normalize(),
                        plugin.command())
                .plus(Objects.requireNonNullElse(plugin.args(), List.<String>of()).stream()
                        .map(word -> word.replace("<id>", runId))
                        .toList())
                .with(Execution.OUTPUT_DIR, outputs.toString())
                .confinedBy(sandboxes.confine(inherited, scratch, plugin.network()));
        for (var name : List.of("TMPDIR", "TEMP", "TMP", "XDG_CACHE_HOME"))
            command = command.with(name, temporary.toString());
        var resultFile =
                plugin.resultFile() == null ? null : plugin.resultFile().replace("<id>", runId);
        var output = new PluginOutput(
                Objects.requireNonNullElse(plugin.parseOutput(), ReportFormats.AUTO),
                kind,
                resultFile,
                outputs.resolve(Fragment.FILE_NAME));
        return Execution.of(command, output::read)
                .keeping(Execution.Keep.STDOUT)
                .watching(Stream.ofNullable(resultFile).toList())
                .withFile(temporary.resolve(".keep"), "")
                .within(plugin.timeoutMs() == null ? DEFAULT_TIMEOUT : Duration.ofMillis(plugin.timeoutMs()));
    }
}
