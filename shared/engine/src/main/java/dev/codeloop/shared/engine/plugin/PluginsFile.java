package dev.codeloop.shared.engine.plugin;

import dev.codeloop.shared.base.json.Doc;
import dev.codeloop.shared.base.json.JsonInput;
import dev.codeloop.shared.base.json.Range;
import dev.codeloop.shared.base.problem.Problem;
import dev.codeloop.shared.base.text.Spelling;
import dev.codeloop.shared.base.text.Texts;
import dev.codeloop.shared.evidence.project.Config;
import dev.codeloop.shared.evidence.project.Project;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** {@code .codeloop/plugins.json}. */
public record PluginsFile(
        @Nullable List<Declared> plugins,

        @Doc("true: a plugin does not run where the system has no sandbox.")
        boolean requireSandbox) {
    public static final String PATH = Config.PLUGINS_PATH;
    private static final Pattern NAME = Pattern.compile("[\\p{L}\\p{N}][\\p{L}\\p{N} _.@/:-]{0,63}");

    /** The kind of the plugin's step, which decides the gate that judges it. */
    public enum Kind {
        BUILD,
        LINT,
        TEST
    }

    /** One plugin. */
    public record Declared(
            String name,
            @Doc("Default: test.") @Nullable Kind kind,

            @Doc("A program on PATH, or a path from cwd. No shell reads it.")
            String command,

            @Doc("<id> stands for the run's id.") @Nullable List<String> args,

            @Doc("A path or glob from the root. Without a match the plugin does not apply.") @Nullable
            String detectFile,

            @Doc("auto (the default), exit_code, none, or a report format.") @Nullable
            String parseOutput,

            @Doc("A path or glob from cwd of the reports to read in place of stdout.") @Nullable
            String resultFile,

            @Doc("A folder of the project. Default: its root.") @Nullable
            String cwd,

            @Doc("Default: 5 minutes.") @Range(min = 1, max = 86_400_000) @Nullable
            Long timeoutMs,

            @Doc("The names of variables to pass through.") @Nullable
            List<String> env,

            @Doc("Whether it may use the network.") boolean network,

            @Doc("false if it has other inputs outside the project, so that it always runs.") @Nullable
            Boolean reuse) {}

    /** @throws Problem with the place of the first mistake */
    public static PluginsFile of(Project project) {
        var file = project.settingsText(PATH)
                .map(text -> JsonInput.read(text, PluginsFile.class, PATH, Problem.Code.BAD_CONFIG))
                .orElse(new PluginsFile(null, false));
        var names = new HashSet<String>();
        for (int index = 0; index < file.declared().size(); index++) {
            check(file.declared().get(index), names, project, "/plugins/" + index + "/");
        }
        return file;
    }

    public List<Declared> declared() {
        return plugins == null ? List.of() : plugins;
    }

    private static void check(Declared plugin, Set<String> names, Project project, String at) {
        if (!NAME.matcher(plugin.name).matches()) {
            throw project.mistake(
                    PATH,
                    at + "name",
                    "the name is empty, too long or not plain",
                    "use up to 64 letters, digits and dashes");
        }
        if (!names.add(plugin.name))
            throw project.mistake(PATH, at + "name", "two plugins are called '" + plugin.name + "'", "rename one");
        if (plugin.command.isBlank())
            throw project.mistake(
                    PATH, at + "command", "the command is empty", "name a program, and give its arguments in args");
        var format = plugin.parseOutput;
        if (format != null && !PluginOutput.settings().contains(format)) {
            throw project.mistake(
                    PATH,
                    at + "parse_output",
                    "unknown format '%s'".formatted(Texts.clip(format, 60)),
                    Spelling.hint(format, PluginOutput.settings()));
        }
        if (plugin.cwd != null && !project.contains(plugin.cwd)) {
            throw project.mistake(
                    PATH, at + "cwd", "the folder is outside the project", "give a path from the project's root");
        }
        if (plugin.env != null && plugin.env.stream().anyMatch(name -> name.isEmpty() || name.contains("="))) {
            throw project.mistake(
                    PATH,
                    at + "env",
                    "env takes names, not values",
                    "set the variable where CodeLoop runs, and name it here");
        }
    }
}
