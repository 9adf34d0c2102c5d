package dev.codeloop.shared.ui.design;

import dev.codeloop.shared.base.problem.Problem;
import dev.codeloop.shared.base.text.Texts;
import java.util.regex.Pattern;

/** Names a Figma file. It holds only letters and digits, so it is safe in a URL and as a folder's name. */
public record FigmaKey(String value) {
    private static final Pattern KEY = Pattern.compile(
            "(?:https://(?:www\\.)?figma\\.com/(?:file|design|proto)/(?:\\w+/branch/)?)([A-Za-z0-9]{1,128})(?:[/?#].*)?|([A-Za-z0-9]{1,128})");

    /** From a key, or from the URL of a file or of its branch. */
    public static FigmaKey of(String text) {
        var parts = KEY.matcher(text.strip());
        if (!parts.matches())
            throw new Problem(
                    Problem.Code.BAD_USAGE,
                    "'%s' is no Figma file".formatted(Texts.clip(Texts.plain(text), 200)),
                    "give its key, or its URL: https://www.figma.com/design/KEY/...");
        return new FigmaKey(parts.group(parts.group(1) == null ? 2 : 1));
    }
}
