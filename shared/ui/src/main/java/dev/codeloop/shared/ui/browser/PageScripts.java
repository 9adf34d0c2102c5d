package dev.codeloop.shared.ui.browser;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.microsoft.playwright.Page;
import dev.codeloop.shared.base.json.Json;
import java.io.IOException;
import java.io.UncheckedIOException;
import org.jspecify.annotations.Nullable;

/**
 * Calls the functions of {@code page.js} in a page. They are evaluated through DevTools, so no content security policy
 * stops them.
 */
final class PageScripts {
    private static final String FUNCTIONS = resource("page.js");

    private PageScripts() {}

    static <T> T call(Page page, String function, @Nullable Object argument, Class<T> result) {
        var script = "async json => {\n" + FUNCTIONS + "\nreturn JSON.stringify(await " + function
                + "(JSON.parse(json)));\n}";
        return Json.mapper()
                .readValue(String.valueOf(page.evaluate(script, Json.mapper().writeValueAsString(argument))), result);
    }

    static String resource(String name) {
        try (var in = requireNonNull(PageScripts.class.getResourceAsStream(name), name)) {
            return new String(in.readAllBytes(), UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
