package dev.codeloop.shared.evidence.run;

import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonValue;
import dev.codeloop.shared.base.text.Texts;

/**
 * Names a step as {@code source:check}, followed by {@code :folder} if its build is not at the project's root. An example is
 * {@code go:test:server}. It is stored as that text.
 */
public record StepId(@JsonValue String text) implements Comparable<StepId> {
    public static final StepId SCREENS = of(Sources.UI, "screens");
    public static final StepId FLOWS = of(Sources.UI, "flows");

    /** The sources that are not stacks. */
    private static final class Sources {
        static final String CONFIGURATION = "custom";
        static final String PLUGIN = "plugin";
        static final String IMPORT = "import";
        static final String UI = "ui";
    }

    @JsonCreator(mode = JsonCreator.Mode.DELEGATING)
    public StepId {}

    /** @param source usually a stack's name */
    public static StepId of(String source, String check) {
        return new StepId(source + ":" + check);
    }

    /** The step of a command from the configuration. */
    public static StepId configured(StepKind kind) {
        return of(Sources.CONFIGURATION, Texts.label(kind));
    }

    public static StepId plugin(String name) {
        return of(Sources.PLUGIN, name);
    }

    /** The step that holds imported reports of one kind. */
    public static StepId imported(StepKind kind) {
        return of(Sources.IMPORT, Texts.label(kind));
    }

    /** The stack's name, or else what the step comes from, such as {@code plugin}. */
    public String source() {
        return part(0);
    }

    /** The second part of the id, such as {@code test} or {@code types}. */
    public String check() {
        return part(1);
    }

    public boolean isConfigured() {
        return source().equals(Sources.CONFIGURATION);
    }

    public boolean isPlugin() {
        return source().equals(Sources.PLUGIN);
    }

    public boolean isUi() {
        return source().equals(Sources.UI);
    }

    /** The id of the same step for a build in {@code folder}, which is empty for the root. */
    public StepId below(String folder) {
        if (folder.isEmpty()) return this;
        return of(source(), check() + ":" + folder + (part(2).isEmpty() ? "" : "/" + part(2)));
    }

    private String part(int index) {
        var parts = text.split(":", 3);
        return index < parts.length ? parts[index] : "";
    }

    @Override
    public int compareTo(StepId other) {
        return text.compareTo(other.text);
    }

    @Override
    public String toString() {
        return text;
    }
}
