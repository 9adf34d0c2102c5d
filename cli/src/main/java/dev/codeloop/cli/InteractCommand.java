package dev.codeloop.cli;

import static dev.codeloop.cli.CliCommand.command;

import dev.codeloop.shared.base.json.JsonInput;
import dev.codeloop.shared.base.option.Flag;
import dev.codeloop.shared.base.option.Positional;
import dev.codeloop.shared.base.problem.Problem;
import dev.codeloop.shared.evidence.screen.Action;
import dev.codeloop.shared.evidence.view.Result;
import dev.codeloop.shared.operations.browser.BrowserOperations;
import dev.codeloop.shared.operations.call.Invocation;
import dev.codeloop.shared.ui.flow.Flow;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** {@code codeloop interact}. */
final class InteractCommand {
    /** The request's actions on a command line: one action by its parts, or a list as JSON. */
    record ActionOptions(
            @Positional(
                    label = "ACTION",
                    help =
                            "navigate, click, type, fill_form, select, press, hover, scroll, drag, upload, wait, or assert_text, _visible, _hidden, _url or _count.")
            Action.@Nullable Kind kind,

            @Positional(label = "VALUE", help = "The address, text, option, key, file or number.") @Nullable
            String value,

            @Flag(help = "The target's role, such as button.") @Nullable
            String role,

            @Flag(label = "TEXT", help = "With --role, its accessible name.") @Nullable
            String name,

            @Flag(label = "TEXT", help = "The target's label.") @Nullable
            String label,

            @Flag(help = "The target's text.") @Nullable String text,

            @Flag(label = "CSS", help = "The target's selector.") @Nullable
            String selector,

            @Flag(label = "NAME", help = "Take the value from this variable, and never store it.") @Nullable
            String secretEnv,

            @Flag(name = "--field", label = "LABEL=VALUE", help = "A field for fill_form. Repeatable.") @Nullable
            Map<String, String> fields,

            @Flag(label = "JSON", help = "A list of actions, in place of one.") @Nullable
            String actions,

            @Flag(listedLast = true, help = "End the background browser and the app now.")
            boolean quit) {

        List<Action> toActions() {
            if (actions != null)
                return JsonInput.read("{\"steps\": " + actions + "}", Flow.class, "--actions", Problem.Code.BAD_USAGE)
                        .steps();
            return kind == null
                    ? List.of()
                    : List.of(new Action(kind, role, name, label, text, selector, value, secretEnv, fields, null));
        }
    }

    private InteractCommand() {}

    static CliCommand create() {
        return command("interact", "Use the app, and show the page or screen that results.")
                .takes(PageOptions.class)
                .takes(BrowserOperations.InteractRequest.class)
                .takes(ActionOptions.class)
                .calls(InteractCommand::run);
    }

    private static Result run(ParsedCommand parsed, Invocation call) {
        var browser = new BrowserOperations(PageOptions.sessionOf(parsed));
        var options = parsed.options(ActionOptions.class);
        if (Stream.of(options.quit(), options.kind() != null, options.actions() != null)
                        .filter(given -> given)
                        .count()
                > 1)
            throw new Problem(
                    Problem.Code.BAD_USAGE, "an action, --actions and --quit exclude each other", "give one of them");
        if (options.quit()) return browser.quit(call);
        return browser.interact(
                parsed.options(BrowserOperations.InteractRequest.class).withActions(options.toActions()), call);
    }
}
