package dev.codeloop.backend.http;

import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One route. Both the server and its OpenAPI document are built from these.
 *
 * @param request the type of its JSON body, if it has one
 * @param answer the type of its JSON response; null if the handler writes {@code mediaType} itself
 */
public record Route(
        String method,
        String path,
        Access access,
        String summary,
        @Nullable Class<? extends Record> request,
        @Nullable Class<? extends Record> answer,
        String mediaType,
        List<String> query,
        List<Integer> statuses,
        Handler handler) {
    /** Writes the response itself. */
    @FunctionalInterface
    public interface Handler {
        void handle(Call call) throws IOException;
    }

    /** Returns the JSON response. */
    @FunctionalInterface
    public interface Answering<A> {
        A answer(Call call) throws IOException;
    }

    /** @param line the method and the path, as in "GET /health" */
    public static <A extends Record> Route json(
            String line, Access access, String summary, Class<A> answer, Answering<A> handler) {
        return new Route(
                line.split(" ")[0],
                line.split(" ")[1],
                access,
                summary,
                null,
                answer,
                "application/json",
                List.of(),
                List.of(200),
                call -> call.send(handler.answer(call)));
    }

    public static Route raw(String line, Access access, String summary, String mediaType, Handler handler) {
        return new Route(
                line.split(" ")[0],
                line.split(" ")[1],
                access,
                summary,
                null,
                null,
                mediaType,
                List.of(),
                List.of(200),
                handler);
    }

    public Route taking(Class<? extends Record> body) {
        return new Route(method, path, access, summary, body, answer, mediaType, query, statuses, handler);
    }

    public Route querying(String... names) {
        return new Route(method, path, access, summary, request, answer, mediaType, List.of(names), statuses, handler);
    }

    /** @param successes the success statuses, the default first */
    public Route answering(Integer... successes) {
        return new Route(method, path, access, summary, request, answer, mediaType, query, List.of(successes), handler);
    }

    boolean isPage() {
        return mediaType.equals("text/html");
    }
}
