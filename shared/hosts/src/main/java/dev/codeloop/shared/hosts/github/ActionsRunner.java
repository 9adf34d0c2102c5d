package dev.codeloop.shared.hosts.github;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.codeloop.shared.base.process.Environment;
import dev.codeloop.shared.base.text.Digests;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/** Talks to the Actions runner: by workflow commands in the log, and by the files for outputs and the job summary. */
public final class ActionsRunner {
    static final int SUMMARY_LIMIT = 1 << 20;

    /** The runner drops a step's annotations beyond this many of each level. */
    private static final int SHOWN_PER_LEVEL = 10;

    private final Environment environment;
    private final Consumer<String> log;
    private final List<String> warnings = new ArrayList<>();
    private final Map<Annotation.Level, Integer> shown = new EnumMap<>(Annotation.Level.class);

    /** @param log prints a line to the step's log */
    public ActionsRunner(Environment environment, Consumer<String> log) {
        this.environment = environment;
        this.log = log;
    }

    /** Returns the annotations beyond the runner's limit. */
    List<Annotation> annotate(List<Annotation> annotations) {
        var rest = new ArrayList<Annotation>();
        for (var annotation : annotations) {
            if (shown.merge(annotation.level(), 1, Integer::sum) <= SHOWN_PER_LEVEL) log.accept(annotation.command());
            else rest.add(annotation);
        }
        return rest;
    }

    void warn(String message) {
        warnings.add(message);
        shown.merge(Annotation.Level.WARNING, 1, Integer::sum);
        log.accept(Annotation.warning(message).command());
    }

    public List<String> warnings() {
        return List.copyOf(warnings);
    }

    /**
     * A value with a line break, which only a folder's name can have, goes between delimiters that it cannot contain:
     * its own hash.
     */
    public void output(String name, String value) {
        var delimiter = Digests.sha256(value);
        append(
                "GITHUB_OUTPUT",
                value.contains("\n") || value.contains("\r")
                        ? "%s<<%s\n%s\n%s\n".formatted(name, delimiter, value, delimiter)
                        : name + "=" + value + "\n");
    }

    void summary(String markdown) {
        append("GITHUB_STEP_SUMMARY", markdown);
    }

    private void append(String variable, String text) {
        environment.get(variable).ifPresent(file -> {
            try {
                Files.write(Path.of(file), text.getBytes(UTF_8), StandardOpenOption.CREATE, StandardOpenOption.APPEND);
            } catch (IOException | InvalidPathException e) {
                var message = "Could not write to %s, which %s names.".formatted(file, variable);
                if (!warnings.contains(message)) warn(message);
            }
        });
    }
}
