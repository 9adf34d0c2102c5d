package dev.codeloop.backend.web;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.codeloop.backend.http.Access;
import dev.codeloop.backend.http.Call;
import dev.codeloop.backend.http.Caller;
import dev.codeloop.backend.http.Route;
import dev.codeloop.backend.repository.Repository;
import dev.codeloop.shared.evidence.html.Html;
import dev.codeloop.shared.evidence.view.ErrorResult;
import org.jspecify.annotations.Nullable;

/**
 * The layout around every page.
 *
 * @param email of the signed-in user, if any
 */
public record Frame(
        String title,
        @Nullable Repository repository,
        @Nullable String email,
        String body) {
    static void send(Call call, String title, @Nullable Repository repository, String body) {
        var frame = new Frame(
                title, repository, call.callerIfAny().map(Caller::email).orElse(null), body);
        call.context()
                .contentType("text/html; charset=utf-8")
                .result(Html.render("frame", frame).getBytes(UTF_8));
    }

    record Notice(String title, String text, String hint) {}

    public static String errorPage(ErrorResult.Detail error) {
        return Html.render(
                "frame",
                new Frame(
                        "Cannot show this",
                        null,
                        null,
                        Html.render("notice", new Notice("Cannot show this", error.message(), error.hint()))));
    }

    static Route page(String line, Access access, Route.Handler handler) {
        return Route.raw(line, access, "", "text/html", handler);
    }
}
