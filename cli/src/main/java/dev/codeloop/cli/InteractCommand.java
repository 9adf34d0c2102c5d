package dev.codeloop.cli;

import dev.codeloop.shared.base.json.JsonInput;
import dev.codeloop.shared.base.problem.Problem;
import dev.codeloop.shared.evidence.screen.Action;
import dev.codeloop.shared.evidence.view.Result;
import dev.codeloop.shared.operations.browser.BrowserOperations;
import dev.codeloop.shared.operations.call.Invocation;
import dev.codeloop.shared.ui.flow.Flow;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code codeloop interact}. */
@Command(name = "interact", description = "Use the app, and show the page or screen that results.")
final class InteractCommand extends BrowserCommand {
    @Parameters(
            index = "0",
            arity = "0..1",
            paramLabel = "ACTION",
            description =
                    "navigate, click, type, fill_form, select, press, hover, scroll, drag, upload, wait, or assert_text, _visible, _hidden, _url or _count.")
    Action.@Nullable Kind kind;

    @Parameters(
            index = "1",
            arity = "0..1",
            paramLabel = "VALUE",
            description = "The address, text, option, key, file or number.")
    @Nullable
    String value;

    @Option(names = "--role", paramLabel = "ROLE", description = "The target's role, such as button.")
    @Nullable
    String role;

    @Option(names = "--name", paramLabel = "TEXT", description = "With --role, its accessible name.")
    @Nullable
    String name;

    @Option(names = "--label", paramLabel = "TEXT", description = "The target's label.")
    @Nullable
    String label;

    @Option(names = "--text", paramLabel = "TEXT", description = "The target's text.")
    @Nullable
    String text;

    @Option(names = "--selector", paramLabel = "CSS", description = "The target's selector.")
    @Nullable
    String selector;

    @Option(
            names = "--secret-env",
            paramLabel = "NAME",
            description = "Take the value from this variable, and never store it.")
    @Nullable
    String secretEnv;

    @Option(names = "--field", paramLabel = "LABEL=VALUE", description = "A field for fill_form. Repeatable.")
    @Nullable
    Map<String, String> fields;

    @Option(names = "--actions", paramLabel = "JSON", description = "A list of actions, in place of one.")
    @Nullable
    String actions;

    @Option(names = "--screenshot", description = "Also take a picture.")
    boolean screenshot;

    @Option(names = "--quit", description = "End the background browser and the app now.")
    boolean quit;

    @Override
    Result run(Invocation call, Session session) {
        var browsing = new BrowserOperations(pageOf(session));
        if (Stream.of(quit, kind != null, actions != null)
                        .filter(given -> given)
                        .count()
                > 1) {
            throw new Problem(
                    Problem.Code.BAD_USAGE, "an action, --actions and --quit exclude each other", "give one of them");
        }
        if (quit) return browsing.quit(call);
        var steps = actions != null
                ? JsonInput.read("{\"steps\": " + actions + "}", Flow.class, "--actions", Problem.Code.BAD_USAGE)
                        .steps()
                : Stream.ofNullable(kind)
                        .map(given ->
                                new Action(given, role, name, label, text, selector, value, secretEnv, fields, null))
                        .toList();
        return browsing.interact(new BrowserOperations.InteractRequest(steps, app, viewport, screenshot), call);
    }
}
