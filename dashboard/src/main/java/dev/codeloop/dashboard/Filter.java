package dev.codeloop.dashboard;

import static java.util.Objects.requireNonNullElse;

import dev.codeloop.shared.base.text.PathNames;
import io.javalin.http.Context;
import java.util.Locale;

/**
 * Which runs a list shows. An empty field matches every run.
 *
 * @param path the address of the list
 * @param status a verdict's tone, such as {@code fail}, or a run's own status
 */
public record Filter(String path, String project, String status, String branch, String text, int offset, int limit) {
    private static final int DEFAULT_LIMIT = 50;

    public static Filter of(Context context, String project) {
        return new Filter(
                context.path(),
                project,
                word(context, "status"),
                word(context, "branch"),
                word(context, "q"),
                number(context, "offset", 0, 1_000_000, 0),
                number(context, "limit", 1, 1000, DEFAULT_LIMIT));
    }

    public static String word(Context context, String name) {
        return dev.codeloop.shared.base.text.Texts.plain(requireNonNullElse(context.queryParam(name), ""))
                .strip();
    }

    private static int number(Context context, String name, int min, int max, int fallback) {
        var given = word(context, name);
        if (given.isEmpty()) return fallback;
        if (given.matches("\\d{1,9}") && Integer.parseInt(given) >= min && Integer.parseInt(given) <= max)
            return Integer.parseInt(given);
        throw new Refusal(
                400, name + " must be a whole number from " + min + " to " + max, "correct it, or leave it out");
    }

    boolean matches(Row row) {
        return (project.isEmpty() || project.equals(row.project()))
                && (status.isEmpty()
                        || status.equals(row.headline().tone().css())
                        || (!status.equals("pass") && status.equals(row.status())))
                && (branch.isEmpty() || branch.equals(row.branch()))
                && (row.runId() + " " + row.summary()).toLowerCase(Locale.ROOT).contains(text.toLowerCase(Locale.ROOT));
    }

    String linkTo(Row row) {
        return path.replaceFirst("/$", "") + "/runs/" + PathNames.inUrl(row.runId());
    }

    /** The URL of the list's page that starts at that offset. */
    String from(int otherOffset) {
        return path
                + "?project=%s&status=%s&branch=%s&q=%s&offset=%d&limit=%d"
                        .formatted(
                                PathNames.inUrl(project),
                                PathNames.inUrl(status),
                                PathNames.inUrl(branch),
                                PathNames.inUrl(text),
                                Math.max(0, otherOffset),
                                limit);
    }
}
