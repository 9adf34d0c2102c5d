package dev.codeloop.shared.stacks.php;

import dev.codeloop.shared.base.json.Json;
import dev.codeloop.shared.base.json.JsonInput;
import dev.codeloop.shared.base.problem.Problem;
import dev.codeloop.shared.base.process.Command;
import dev.codeloop.shared.base.text.PathNames;
import dev.codeloop.shared.base.text.TextFiles;
import dev.codeloop.shared.engine.stack.BuildFiles;
import dev.codeloop.shared.engine.stack.BuildLog;
import dev.codeloop.shared.engine.stack.Missing;
import dev.codeloop.shared.engine.stack.PlanContext;
import dev.codeloop.shared.engine.stack.StepOutput;
import dev.codeloop.shared.engine.stack.StepReading;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.JsonNode;

/** What {@code composer.json} says, and what Composer has installed; empty where the project has no such file. */
record Composer(PlanContext context, JsonNode json) {

    static final String FILE = "composer.json";
    private static final int SCRIPT_DEPTH = 8;
    private static final Pattern PLATFORM =
            Pattern.compile("Your Composer dependencies require|PHPUnit requires (PHP|the )");

    /** @throws Problem if the file is not JSON */
    static Composer read(PlanContext context) {
        var file = context.directory().resolve(FILE);
        try {
            return new Composer(
                    context, Json.mapper().readTree(BuildFiles.read(file).orElse("{}")));
        } catch (JacksonException e) {
            int line = e.getLocation() == null ? 1 : Math.max(1, e.getLocation().getLineNr());
            throw new Problem(
                    Problem.Code.BAD_CONFIG,
                    PathNames.relative(context.root(), file) + ":" + line + ": not valid JSON: "
                            + JsonInput.syntaxError(e),
                    "look for a missing comma, quote or bracket at or just before that place");
        }
    }

    /** The required packages, without platform requirements such as {@code php} and {@code ext-json}. */
    List<String> packages() {
        return Stream.of("require", "require-dev")
                .flatMap(key -> json.path(key).propertyNames().stream())
                .filter(name -> name.contains("/"))
                .toList();
    }

    private Path folder(String setting, Path standard) {
        var named = json.path("config").path(setting).asString("");
        return named.matches("[\\w./ -]+") ? context.directory().resolve(named) : standard;
    }

    private Path vendor() {
        return folder("vendor-dir", context.directory().resolve("vendor"));
    }

    Path programs() {
        return folder("bin-dir", vendor().resolve("bin"));
    }

    /** The project's own copy, else one on {@code PATH}. */
    Optional<Command> program(String name) {
        var own = programs().resolve(name);
        if (Files.isRegularFile(own))
            return Optional.of(context.command("php", PathNames.relative(context.directory(), own)));
        return context.environment().find(name).map(found -> context.command(name));
    }

    /** The text of a file of an installed package; empty if there is none. */
    String installedFile(String path) {
        return TextFiles.peek(vendor().resolve(path)).orElse("");
    }

    /**
     * Turns off Laravel's PAO, which replaces the output of PHPStan and the test runners when it detects a coding
     * agent.
     */
    static Command withOwnOutput(Command command) {
        return command.with("PAO_DISABLE", "1");
    }

    /** The lines of a script, with calls to other scripts expanded. */
    List<String> script(String name) {
        return lines(name, SCRIPT_DEPTH).toList();
    }

    private Stream<String> lines(String name, int depth) {
        var script = json.path("scripts").path(name);
        return (script.isArray() ? script.valueStream() : Stream.of(script))
                .filter(JsonNode::isString)
                .map(JsonNode::asString)
                .flatMap(line -> {
                    var call = line.replaceFirst("^@(composer (run(-script)? )?)?", "")
                            .split(" ", 2);
                    if (!line.startsWith("@")
                            || depth == 0
                            || !json.path("scripts").has(call[0])) return Stream.of(line);
                    return lines(call[0], depth - 1)
                            .map(inner -> call.length == 1 ? inner : inner + " " + call[1].replaceFirst("^-- ", ""));
                });
    }

    /**
     * The first package that is not installed. Another package may replace it, so its name anywhere in the installed
     * list counts.
     */
    Optional<Missing> missing() {
        if (!Files.exists(vendor().resolve("autoload.php"))) {
            boolean needed = !packages().isEmpty() || json.has("autoload");
            return needed ? Optional.of(notInstalled("Composer has not installed this project")) : Optional.empty();
        }
        var installed =
                TextFiles.peek(vendor().resolve("composer/installed.json")).map(text -> text.toLowerCase(Locale.ROOT));
        return installed
                .flatMap(list -> packages().stream()
                        .filter(name -> !list.contains('"' + name.toLowerCase(Locale.ROOT) + '"')
                                && !json.path("replace").has(name)
                                && !json.path("provide").has(name))
                        .findFirst())
                .map(name -> notInstalled(name + " is declared in " + FILE + " but not installed"));
    }

    private Missing notInstalled(String reason) {
        return context.environment().find("composer").isEmpty()
                ? Missing.toolchain(reason, "install Composer, then run `composer install`")
                : Missing.dependency(reason, "run `composer install`, or verify with --install");
    }

    Missing lacking(String packageName) {
        return Missing.dependency(
                packageName + " is not installed", "run `composer require --dev " + packageName + "`");
    }

    static Optional<StepReading> unsuitablePlatform(StepOutput output) {
        return BuildLog.lineWith(PLATFORM, output.logText())
                .map(line -> Missing.toolchain(
                        line, "install the PHP version and extensions that `composer check-platform-reqs` lists"));
    }
}
