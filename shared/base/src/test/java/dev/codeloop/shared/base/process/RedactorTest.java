package dev.codeloop.shared.base.process;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.codeloop.shared.base.json.Json;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.URLEncoder;
import java.util.Base64;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class RedactorTest {
    private static final String SECRET = "\"Zq\\7' <é&/%😀w9";
    private static final Redactor REDACTOR = Redactor.of(Environment.of(Map.of("DB_PASSWORD", SECRET)));

    /** As one text, and as a stream that is written in pieces of every size. */
    private static void assertShown(Redactor redactor, String text, String expected) throws IOException {
        assertThat(redactor.redact(text)).isEqualTo(expected);
        var bytes = text.getBytes(UTF_8);
        for (int piece = 1; piece <= bytes.length; piece++) {
            var shown = new ByteArrayOutputStream();
            try (var stream = redactor.wrap(shown)) {
                for (int at = 0; at < bytes.length; at += piece)
                    stream.write(bytes, at, Math.min(piece, bytes.length - at));
            }
            assertThat(shown.toString(UTF_8)).as("in pieces of %d", piece).isEqualTo(expected);
        }
    }

    private static String inJson(String text) {
        var quoted = Json.mapper().writeValueAsString(text);
        return quoted.substring(1, quoted.length() - 1);
    }

    static Stream<String> escapedForms() {
        return Stream.of(
                SECRET,
                inJson(SECRET),
                inJson(inJson(SECRET)),
                URLEncoder.encode(SECRET, UTF_8),
                URLEncoder.encode(URLEncoder.encode(SECRET, UTF_8).replace("+", "%20"), UTF_8),
                URLEncoder.encode(inJson(SECRET), UTF_8),
                // JSON in ASCII, with what HTML would mind.
                "\\\"Zq\\\\7' \\u003c\\u00e9\\u0026\\/%\\ud83d\\ude00w9",
                "&quot;Zq\\7&#x27; &lt;&#233;&amp;/%&#128512;w9",
                // Python's repr, ascii and bytes.
                "\"Zq\\\\7\\' <é&/%😀w9",
                "\"Zq\\\\7\\' <\\xe9&/%\\U0001f600w9",
                "\"Zq\\\\7\\' <\\xc3\\xa9&/%\\xf0\\x9f\\x98\\x80w9",
                // A shell's trace, and CSV.
                "\"Zq\\7'\\'' <é&/%😀w9",
                "\"\"Zq\\7' <é&/%😀w9");
    }

    @ParameterizedTest
    @MethodSource("escapedForms")
    void aVariablesValueIsHiddenHoweverItIsEscaped(String form) throws IOException {
        assertShown(REDACTOR, "is " + form + ".", "is [redacted].");
    }

    @ParameterizedTest
    @ValueSource(strings = {"me:", "you:", "them:"})
    void aVariablesValueIsHiddenInABasicHeader(String user) {
        var header = Base64.getEncoder().encodeToString((user + SECRET).getBytes(UTF_8));
        assertThat(REDACTOR.redact(header)).matches(".{4,7}\\[redacted].{0,3}");
    }

    @Test
    void secretsThatOverlapAreBothHidden() throws IOException {
        var redactor =
                Redactor.of(Environment.of(Map.of("A_TOKEN", "abcdefgh", "B_TOKEN", "fghijklm", "KEY", "ab\ncd\nef")));
        assertShown(redactor, "abcdefghijklm ab\\ncd\\nef abcdefg", "[redacted] [redacted] abcdefg");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '~', textBlock = """
            postgres://u:%s@db.invalid/x                     | pw
            redis://:%s@cache:6379                           | p@s"s#w:örd
            amqp://me@example.com:%s@host                    | 12345678
            mysql://u:%s@host/db                             | ab/Cd+ef12=
            {"url":"https:\\/\\/u:%s@host","to":"a@b.c"}     | pa\\"ss
            ?next=https%3A%2F%2Fu%3A%s%40host                | hunter2
            https://%s@example.com/a.git                     | ghp_0123456789abcdefghij
            jdbc:postgresql://db/x?user=u&password=%s&ssl=1  | hunter2
            jdbc:sqlserver://db;user=u;Password=%s;encrypt=1 | hunter2
            """)
    void aPasswordIsHiddenInAnyUrl(String text, String password) throws IOException {
        assertShown(REDACTOR, text.replace("%s", password), text.replace("%s", "[redacted]"));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "http://localhost:5173/@vite/client",
                "http://localhost:3000?to=me@example.com",
                "{\"url\":\"http://localhost:3000\",\"to\":\"me@example.com\"}",
                "{\"in\":\"webpack://app:main\",\"by\":\"me@example.com\"}",
                "git+ssh://git@example.com:team/repo@v1",
                "file:///C:/app/node_modules/@types/node",
                "http://[::1]:8080/users/@me",
                "docker://node:22@sha256:0123",
                "`postgres://${user}:${password}@db?token=${token}`",
                "postgres://%s:%s@db and postgres://u:****@db",
                "if (a&&password==b) at 12:30:45 100% Zq\\7"
            })
    void ordinaryOutputIsLeftAlone(String text) throws IOException {
        assertShown(REDACTOR, text, text);
    }

    @ParameterizedTest
    @ValueSource(strings = {"a", "://", ":", "\\", "%3A", "&token="})
    void aStreamHoldsBackLittleWhateverFollowsAUrl(String filler) throws IOException {
        var shown = new ByteArrayOutputStream();
        var stream = REDACTOR.wrap(shown);
        stream.write(("http://u:" + filler.repeat(200_000) + "x".repeat(10_000)).getBytes(UTF_8));
        int passedOn = shown.size();
        stream.close();
        assertThat(shown.size()).isEqualTo(passedOn).isGreaterThan(5000);
    }
}
