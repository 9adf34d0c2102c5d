package dev.codeloop.backend.settings;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import java.net.URLDecoder;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** PostgreSQL's URL, with the credentials kept separate so that no message shows them. */
public record DatabaseUrl(
        String jdbc, @Nullable String user, @Nullable String password) {
    private static final Pattern LIBPQ =
            Pattern.compile("postgres(?:ql)?://(?:([^:@/]*)(?::(.*))?@)?([^@/?]+)(/[^@?]*)?(\\?[^@]*)?");

    public static DatabaseUrl parse(String url) {
        if (url.startsWith("jdbc:postgresql:")) return new DatabaseUrl(url, null, null);
        var parts = LIBPQ.matcher(url);
        if (!parts.matches()
                || Pattern.compile("%(?!\\p{XDigit}{2})").matcher(url).find())
            throw Variables.mistake(
                    "DATABASE_URL is not an address of PostgreSQL",
                    "write postgres://user:password@host:5432/database, with %25 for a percent sign");
        return new DatabaseUrl(
                "jdbc:postgresql://" + parts.group(3) + requireNonNullElse(parts.group(4), "/")
                        + requireNonNullElse(parts.group(5), ""),
                decoded(parts.group(1)),
                decoded(parts.group(2)));
    }

    private static @Nullable String decoded(@Nullable String part) {
        return part == null ? null : URLDecoder.decode(part.replace("+", "%2B"), UTF_8);
    }

    @Override
    public String toString() {
        return jdbc.replaceFirst("\\?.*", "");
    }
}
