package dev.codeloop.shared.operations.prompt;

import dev.codeloop.shared.base.problem.Problem;
import dev.codeloop.shared.base.text.Spelling;
import dev.codeloop.shared.base.text.Texts;
import java.util.List;
import java.util.stream.Stream;

/** The prompt templates, in the order in which they are used. */
public enum Prompt {
    PLAN("Divide the work into sections that can be proved."),
    IMPLEMENT("Build the next section, or a named one."),
    REPAIR("Mend what the latest run found."),
    REVIEW("Look at what the gate cannot judge."),
    RELEASE("Close what stands before a release.");

    /** The one argument that a prompt can have. */
    public static final String SECTION = "section";

    private final String description;

    Prompt(String description) {
        this.description = description;
    }

    public String description() {
        return description;
    }

    public List<String> arguments() {
        return this == IMPLEMENT || this == REVIEW ? List.of(SECTION) : List.of();
    }

    public static List<String> names() {
        return Stream.of(values()).map(Texts::label).toList();
    }

    /** @throws Problem if there is no such prompt */
    public static Prompt named(String name) {
        return Stream.of(values())
                .filter(prompt -> prompt.name().equalsIgnoreCase(name))
                .findFirst()
                .orElseThrow(() -> new Problem(
                        Problem.Code.BAD_USAGE,
                        "there is no prompt '%s'".formatted(Texts.clip(Texts.plain(name), 60)),
                        Spelling.hint(name, names())));
    }
}
