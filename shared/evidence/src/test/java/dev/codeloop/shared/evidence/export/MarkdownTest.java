package dev.codeloop.shared.evidence.export;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.Stream;
import org.commonmark.parser.Parser;
import org.commonmark.renderer.html.HtmlRenderer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** What is written is read back by a CommonMark parser. */
class MarkdownTest {
    static Stream<String> hostile() {
        return Stream.of(
                "<img src=x onerror=alert(1)> </details> <!-- codeloop -->",
                "[click](https://example.invalid) ![](x) www.example.invalid",
                "@team/all #12 GH-3 a@example.invalid :tada: $x$",
                "**b** _i_ __init__ ~~s~~ a_b",
                "a | b \\| c \\\\| d &amp; &#64;x",
                "# heading",
                "1. item",
                "- item",
                "> quote",
                "` `` ``` <b>",
                "`a``b`<b>`",
                "\\`<b>`",
                "a\\",
                "```\n<b>\n````\n\n# out");
    }

    private static String html(String markdown) {
        return HtmlRenderer.builder()
                .build()
                .render(Parser.builder().build().parse(markdown))
                .strip();
    }

    private static String escaped(String text) {
        return text.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;");
    }

    @ParameterizedTest
    @MethodSource("hostile")
    void textStaysText(String raw) {
        var line = escaped(raw.replaceAll("\\s+", " "));
        assertThat(html(Markdown.text(raw)).replace("\u2060", "")).isEqualTo("<p>" + line + "</p>");
        assertThat(html(Markdown.code(raw))).isEqualTo("<p><code>" + line + "</code></p>");
        assertThat(html("1. item\n\n" + Markdown.block(raw, "   ")))
                .contains(">" + escaped(raw) + "\n</code></pre>\n</li>");
        assertThat(html(Markdown.sentence(raw)).replaceAll("</?(p|code)>", "")).doesNotContain("<");
    }

    @ParameterizedTest
    @MethodSource("hostile")
    void gitHubFindsNothingToLinkAndNoCellsEnd(String raw) {
        assertThat(html(Markdown.text(raw))).doesNotContainPattern("@\\w|#\\d|GH-\\d|://|www\\.|:\\w+:");
        assertThat(Markdown.text(raw)).doesNotContain("|", "\n");
    }

    @Test
    void ordinaryWordsAreLeftReadable() {
        assertThat(Markdown.sentence("Fix total_of in `cart.py` (line 3): it gave 4."))
                .isEqualTo("Fix total_of in `cart.py` (line 3): it gave 4.");
    }
}
