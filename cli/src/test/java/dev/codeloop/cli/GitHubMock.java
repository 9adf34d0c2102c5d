package dev.codeloop.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import dev.codeloop.shared.base.json.Json;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** The part of GitHub's REST API that CodeLoop uses, on loopback, as its documentation describes it. It has an Enterprise server's path. */
final class GitHubMock implements AutoCloseable {
    static final String TOKEN = "ghs_onlyForTheMock";
    static final String BOT = "github-actions[bot]";
    static final int PULL_REQUEST = 7;

    private static final String PREFIX = "/api/v3";
    private static final String REPOSITORY = "/repos/acme/shop";

    record Reply(int status, Object body, Map<String, String> headers) {
        Reply(int status, Object body) {
            this(status, body, Map.of());
        }

        static Reply error(int status, String message) {
            return new Reply(status, Map.of("message", message));
        }
    }

    private record Interruption(String request, Supplier<Optional<Reply>> reply) {}

    final List<String> requests = new CopyOnWriteArrayList<>();
    final List<ObjectNode> comments = new CopyOnWriteArrayList<>();
    /** The body of each request that made or extended a check run. */
    final List<JsonNode> checks = new CopyOnWriteArrayList<>();

    final GitDataMock git = new GitDataMock();
    volatile boolean readOnly;
    /** Whose token it is. One that ends in {@code [bot]} is an app. */
    volatile String login = BOT;

    volatile String head = "";
    volatile String mergedAs = "";

    private final List<Object> events = new CopyOnWriteArrayList<>();
    private final List<Interruption> interruptions = new CopyOnWriteArrayList<>();
    private final AtomicInteger ids = new AtomicInteger(1000);
    private final HttpServer server;

    GitHubMock() throws IOException {
        server = HttpServer.create(new InetSocketAddress(InetAddress.getByAddress(new byte[] {127, 0, 0, 1}), 0), 0);
        server.createContext("/", this::serve);
        server.start();
    }

    String address() {
        return "http://127.0.0.1:" + server.getAddress().getPort() + PREFIX;
    }

    ObjectNode comment(String author, String body) {
        int id = ids.incrementAndGet();
        var comment = Json.mapper()
                .createObjectNode()
                .put("id", id)
                .put("body", body)
                .put("html_url", "https://github.example/acme/shop/pull/7#issuecomment-" + id);
        comments.add(comment.set("user", Json.mapper().valueToTree(user(author))));
        return comment;
    }

    List<String> bodiesBy(String author) {
        return comments.stream()
                .filter(comment -> comment.at("/user/login").asString().equals(author))
                .map(comment -> comment.path("body").asString())
                .toList();
    }

    /** @param actor {@code maintainer} and the apps may write; anyone else may only triage */
    void event(String kind, String label, String actor) {
        events.add(Map.of(
                "id", ids.incrementAndGet(), "event", kind, "actor", user(actor), "label", Map.of("name", label)));
    }

    /** Acts before the next request that starts so, and answers it unless it gives nothing. */
    void once(String request, Supplier<Optional<Reply>> reply) {
        interruptions.add(new Interruption(request, reply));
    }

    void fail(String request, int times, Reply reply) {
        for (int time = 0; time < times; time++) once(request, () -> Optional.of(reply));
    }

    private static Map<String, String> user(String name) {
        return Map.of("login", name, "type", name.endsWith("[bot]") ? "Bot" : "User");
    }

    private void serve(HttpExchange exchange) throws IOException {
        var request = exchange.getRequestMethod() + " "
                + exchange.getRequestURI().getPath().replace(PREFIX, "").replace(REPOSITORY, "");
        requests.add(request);
        var body = Json.mapper().readTree(exchange.getRequestBody().readAllBytes());
        var reply = interruptions.stream()
                .filter(waiting -> request.startsWith(waiting.request))
                .findFirst()
                .filter(interruptions::remove)
                .flatMap(due -> due.reply.get())
                .orElseGet(
                        () -> admit(exchange, request).orElseGet(() -> route(request, body, exchange.getRequestURI())));
        var bytes = Json.compact(reply.body).getBytes(UTF_8);
        reply.headers.forEach(exchange.getResponseHeaders()::add);
        exchange.getResponseHeaders().add("Connection", "close");
        exchange.sendResponseHeaders(reply.status, reply.status == 204 ? -1 : bytes.length);
        try (var out = exchange.getResponseBody()) {
            if (reply.status != 204) out.write(bytes);
        }
    }

    private Optional<Reply> admit(HttpExchange exchange, String request) {
        if (!exchange.getRequestURI().getPath().startsWith(PREFIX)) return Optional.of(Reply.error(404, "Not Found"));
        if (!("Bearer " + TOKEN).equals(exchange.getRequestHeaders().getFirst("Authorization")))
            return Optional.of(Reply.error(401, "Bad credentials"));
        boolean refused =
                request.equals("GET /user") ? login.endsWith("[bot]") : readOnly && !request.startsWith("GET");
        return refused ? Optional.of(Reply.error(403, "Resource not accessible by integration")) : Optional.empty();
    }

    private Reply route(String request, JsonNode body, URI uri) {
        if (request.contains(" /git/")) return git.answer(request, body);
        if (request.contains(" /issues/comments/")) return edit(request, body);
        if (request.contains(" /check-runs")) return check(request, body);
        if (request.startsWith("GET /collaborators/"))
            return new Reply(
                    200,
                    request.matches(".*/(maintainer|.*\\[bot\\])/permission")
                            ? Map.of("permission", "write", "role_name", "maintain")
                            : Map.of("permission", "read", "role_name", "triage"));
        if (request.startsWith("GET /commits/"))
            return page(
                    mergedAs.isEmpty()
                            ? List.of()
                            : List.of(Map.of(
                                    "number",
                                    PULL_REQUEST,
                                    "merged_at",
                                    "2026-01-01T00:00:00Z",
                                    "merge_commit_sha",
                                    mergedAs)),
                    uri);
        return switch (request) {
            case "GET /user" -> new Reply(200, user(login));
            case "GET /pulls/7" -> new Reply(200, Map.of("head", Map.of("sha", head)));
            case "GET /issues/7/comments" -> page(comments, uri);
            case "GET /issues/7/events" -> page(events, uri);
            case "POST /issues/7/comments" ->
                tooLong(body)
                        .orElseGet(() ->
                                new Reply(201, comment(login, body.path("body").asString())));
            default -> Reply.error(404, "Not Found");
        };
    }

    private static Optional<Reply> tooLong(JsonNode comment) {
        return Optional.of(Reply.error(422, "Body is too long (maximum is 65536 characters)"))
                .filter(any -> comment.path("body").asString().length() > 65_536);
    }

    private Reply edit(String request, JsonNode body) {
        var comment = comments.stream()
                .filter(found -> request.endsWith("/" + found.path("id").asInt()))
                .findFirst()
                .orElse(null);
        if (comment == null) return Reply.error(404, "Not Found");
        if (request.startsWith("PATCH"))
            return tooLong(body).orElseGet(() -> new Reply(200, comment.set("body", body.path("body"))));
        comments.remove(comment);
        return new Reply(204, "");
    }

    private Reply check(String request, JsonNode body) {
        if (!login.endsWith("[bot]")) return Reply.error(403, "You must authenticate via a GitHub App.");
        if (body.at("/output/annotations").size() > 50
                || body.at("/output/summary").asString().getBytes(UTF_8).length > 65_535)
            return Reply.error(422, "Validation Failed");
        checks.add(body);
        return new Reply(
                request.startsWith("POST") ? 201 : 200,
                Map.of("id", 5, "html_url", "https://github.example/acme/shop/runs/5"));
    }

    private Reply page(List<?> items, URI uri) {
        int size = Math.min(100, parameter(uri, "per_page", 30));
        int page = parameter(uri, "page", 1);
        var link = "<%s%s?per_page=%d&page=".formatted(address(), uri.getPath().substring(PREFIX.length()), size);
        return new Reply(
                200,
                items.stream().skip((page - 1L) * size).limit(size).toList(),
                page * size >= items.size()
                        ? Map.of()
                        : Map.of("Link", link + "1>; rel=\"first\", " + link + (page + 1) + ">; rel=\"next\""));
    }

    private static int parameter(URI uri, String name, int otherwise) {
        var value = Pattern.compile("\\b" + name + "=(\\d+)").matcher(String.valueOf(uri.getQuery()));
        return value.find() ? Integer.parseInt(value.group(1)) : otherwise;
    }

    @Override
    public void close() {
        server.stop(0);
    }
}
