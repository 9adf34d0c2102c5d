package dev.codeloop.evals.workflow;

import dev.codeloop.evals.agent.Price;
import dev.codeloop.shared.base.json.Doc;
import dev.codeloop.shared.base.json.Range;
import dev.codeloop.shared.evidence.project.Preset;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A workflow as it is written. Paths are relative to the file. */
public record WorkflowFile(
        @Nullable String name,
        @Nullable String description,
        @Nullable Defaults defaults,
        List<Entry> stages) {
    /** The settings for each stage that does not set its own. */
    public record Defaults(
            @Doc("The program and its arguments.") @Nullable List<String> agent,
            @Doc("Default: the project's root.") @Nullable String workspace,

            @Doc("Default: 30 minutes.") @Range(min = 1, max = 604_800_000) @Nullable
            Integer timeoutMs,

            @Nullable Map<String, String> env,
            @Nullable String envFile,
            @Nullable Price price,
            @Nullable Preset preset) {
        static final Defaults NONE = new Defaults(null, null, null, null, null, null, null);
    }

    /** A stage, which has exactly one of a prompt, a command and a gate. */
    public record Entry(
            String name,
            @Nullable String prompt,
            @Nullable String promptFile,
            @Doc("A line for the shell.") @Nullable String command,
            @Doc("Verify, and check the gate.") boolean gate,
            @Nullable List<String> agent,
            @Nullable String workspace,
            @Range(min = 1, max = 604_800_000) @Nullable Integer timeoutMs,
            @Nullable Map<String, String> env,
            @Nullable String envFile,
            @Nullable Price price,
            @Nullable Preset preset,

            @Doc("A spec whose acceptance criteria the gate must see proved.") @Nullable
            String spec,

            @Doc("A checklist that the gate must see proved.") @Nullable
            String acceptance,

            @Doc("Earlier stages whose results this one is given.") @Nullable
            List<String> context,

            @Nullable Until until,

            @Doc("The stage to run if this one fails, before one more try.") @Nullable
            String onFailure,

            boolean skip) {}

    /** When a stage is done: every condition given must hold. With only a maximum, the work itself must succeed. */
    public record Until(
            boolean gate,

            @Doc("A line for the shell, which must succeed.") @Nullable
            String command,

            @Doc("Text that the stage's output must have.") @Nullable
            String contains,

            @Doc("the most rounds to run") @Range(min = 1, max = 100)
            int max) {}
}
