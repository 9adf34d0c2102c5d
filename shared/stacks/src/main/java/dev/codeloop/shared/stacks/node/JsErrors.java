package dev.codeloop.shared.stacks.node;

import dev.codeloop.sdk.Failure;
import dev.codeloop.sdk.Location;
import dev.codeloop.shared.base.text.Texts;
import dev.codeloop.shared.engine.report.Numbers;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Parses an error as JavaScript test runners print it: an optional source excerpt, a message, then frames. */
final class JsErrors {
    private static final String FILE = "(?<file>(?:[A-Za-z]:)?[^\\s:][^:\\n]{0,500}?\\.(?:[cm]?[jt]sx?|vue|svelte))";
    private static final Pattern JEST_HEADING = Pattern.compile("\\A\\s*● Test suite failed to run\\s*\\n");
    private static final Pattern HEADLINE =
            Pattern.compile("(?m)^(?<type>\\w*(?:Error|Exception))(?: ?\\[[^]\\n]*])?(?::|$)");
    /** What comes before the message when Node or Jest cannot parse a file, or when a process dies. */
    private static final Pattern PREAMBLE = Pattern.compile("\\A(?:.+:\\d+\\n|Jest encountered an unexpected token)");

    private static final Pattern END_OF_MESSAGE = Pattern.compile("(?m)^\\h+at \\S|^\\h*>? *\\d+ \\|");
    /** The forms in which Babel, esbuild, TypeScript and node:test give a location that is in no frame. */
    private static final List<Pattern> PLACES = Stream.of(
                    "(?m)^SyntaxError: " + FILE + ": .*\\((?<line>\\d{1,9}):\\d+\\):?$",
                    "(?m)^" + FILE + ":(?<line>\\d{1,9}):\\d+(?:: ERROR:| - error TS)",
                    "(?m)^(?:TSError: .*\\n)?" + FILE + "\\((?<line>\\d{1,9}),\\d+\\): error TS",
                    "\" at " + FILE + ":(?<line>\\d{1,9}):\\d+ generated asynchronous activity")
            .map(Pattern::compile)
            .toList();

    private static final int SEARCHED = 8000;

    private JsErrors() {}

    static Failure failure(String printed) {
        var trace = withoutHeading(Texts.plain(printed)).strip();
        if (trace.isEmpty()) return Failure.of("the runner gave no reason");
        var headline = HEADLINE.matcher(trace);
        boolean named = PREAMBLE.matcher(trace).find() ? headline.find() : headline.lookingAt();
        var rest = named ? trace.substring(headline.start()) : trace;
        var end = END_OF_MESSAGE.matcher(rest);
        var message = (end.find() ? rest.substring(0, end.start()) : rest).strip();
        // Jest's assertions are plain errors.
        if (message.startsWith("Error: expect(")) return Failure.of(null, message.substring("Error: ".length()), trace);
        return Failure.of(named ? headline.group("type") : null, message, trace)
                .at(place(message).orElse(null));
    }

    private static String withoutHeading(String text) {
        var heading = JEST_HEADING.matcher(text);
        return heading.find() ? text.substring(heading.end()).replaceAll("(?m)^ {4}", "") : text;
    }

    private static Optional<Location> place(String message) {
        var searched = Texts.clip(message, SEARCHED);
        return PLACES.stream()
                .map(form -> form.matcher(searched))
                .filter(Matcher::find)
                .findFirst()
                .map(found -> Location.of(found.group("file"), Numbers.whole(found.group("line"))));
    }
}
