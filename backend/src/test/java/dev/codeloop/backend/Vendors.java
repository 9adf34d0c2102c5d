package dev.codeloop.backend;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.toMap;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import dev.codeloop.shared.base.json.Json;
import dev.codeloop.shared.base.text.Digests;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URLDecoder;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** The parts of GitHub's and Stripe's APIs that the server uses, on loopback, as their documents describe them. */
final class Vendors implements AutoCloseable {
    static final String GITHUB_SECRET = "github-webhook-secret";
    static final String STRIPE_SECRET = "whsec_onlyForTheMock";

    final Map<String, ObjectNode> repositories = new ConcurrentHashMap<>();

    /** "repository@commit context state". */
    final List<String> statuses = new CopyOnWriteArrayList<>();

    final Map<String, ObjectNode> subscriptions = new ConcurrentHashMap<>();
    final List<String> requests = new CopyOnWriteArrayList<>();
    volatile boolean down;
    private final HttpServer server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);

    Vendors() throws IOException {
        server.createContext("/", this::serve);
        server.start();
    }

    Map<String, String> variables() {
        var url = "http://127.0.0.1:" + server.getAddress().getPort();
        return Map.of(
                "CODELOOP_GITHUB_API_URL",
                url,
                "CODELOOP_GITHUB_TOKEN",
                "servers-token",
                "CODELOOP_GITHUB_WEBHOOK_SECRET",
                GITHUB_SECRET,
                "STRIPE_API_URL",
                url,
                "STRIPE_SECRET_KEY",
                "sk_test_mock",
                "STRIPE_WEBHOOK_SECRET",
                STRIPE_SECRET,
                "STRIPE_PLANS",
                "team=price_team, business=price_business");
    }

    void repository(String name, boolean hidden, String license) {
        var repository = object().put("full_name", name.toUpperCase(Locale.ROOT))
                .put("private", hidden)
                .put("visibility", hidden ? "private" : "public")
                .put("default_branch", "trunk");
        repositories.put(
                name,
                license == null
                        ? repository.putNull("license")
                        : repository.set("license", object().put("spdx_id", license)));
    }

    void subscribe(String customer, String price, String status) {
        var item = object().put("id", "si_1")
                .put("object", "subscription_item")
                .set("price", object().put("id", price).put("object", "price"));
        subscriptions.put(
                customer,
                object().put("id", "sub_" + customer)
                        .put("object", "subscription")
                        .put("customer", customer)
                        .put("status", status)
                        .set("items", list(Stream.of(item))));
    }

    static String customerOf(Rig.Person person) {
        return "cus_" + Digests.sha256(person.email()).substring(0, 12);
    }

    static String hmac(String secret, String text) {
        try {
            var mac = Mac.getInstance("HmacSHA256");
            mac.init(new SecretKeySpec(secret.getBytes(UTF_8), "HmacSHA256"));
            return HexFormat.of().formatHex(mac.doFinal(text.getBytes(UTF_8)));
        } catch (java.security.GeneralSecurityException e) {
            throw new IllegalStateException(e);
        }
    }

    private void serve(HttpExchange exchange) throws IOException {
        var line = exchange.getRequestMethod() + " " + exchange.getRequestURI().getPath();
        var body = new String(exchange.getRequestBody().readAllBytes(), UTF_8);
        var token = requireNonNullElse(exchange.getRequestHeaders().getFirst("Authorization"), "")
                .replace("Bearer ", "");
        requests.add(line + " " + URLDecoder.decode(body, UTF_8));
        var answer = down
                ? null
                : line.contains(" /repos/")
                        ? gitHub(line, body, token)
                        : token.equals("sk_test_mock")
                                ? stripe(
                                        line,
                                        form(body + "&"
                                                + exchange.getRequestURI().getRawQuery()))
                                : null;
        exchange.getResponseHeaders().add("Stripe-Should-Retry", "false");
        exchange.sendResponseHeaders(down ? 500 : answer == null ? 404 : line.contains("/statuses/") ? 201 : 200, 0);
        exchange.getResponseBody()
                .write((answer == null
                                ? "{\"message\": \"Not Found\", \"error\": {\"type\": \"api_error\", \"message\": \"key sk_test_mock\"}}"
                                : answer.toString())
                        .getBytes(UTF_8));
        exchange.close();
    }

    private JsonNode gitHub(String line, String body, String token) {
        var parts = line.split("/", -1);
        var name = parts[2] + "/" + parts[3];
        if (line.startsWith("GET"))
            return repositories.containsKey(name)
                    ? repositories
                            .get(name)
                            .deepCopy()
                            .set(
                                    "permissions",
                                    object().put("admin", token.equals("admins-token"))
                                            .put("pull", true))
                    : null;
        var status = Json.mapper().readTree(body);
        if (!token.equals("servers-token")
                || status.path("description").asString().length() > 140) return null;
        statuses.add(name + "@" + parts[5] + " " + status.path("context").asString() + " "
                + status.path("state").asString());
        return status;
    }

    private JsonNode stripe(String line, Map<String, String> form) {
        if (line.startsWith("POST /v1/subscriptions/sub_")) {
            var customer = line.substring(line.indexOf("cus_"));
            if ("si_1".equals(form.get("items[0][id]"))) subscribe(customer, form.get("items[0][price]"), "active");
            return subscriptions
                    .get(customer)
                    .put("cancel_at_period_end", Boolean.parseBoolean(form.get("cancel_at_period_end")));
        }
        var customer = form.get("customer");
        return switch (line) {
            case "POST /v1/customers" ->
                object().put("object", "customer").put("id", customerOf(new Rig.Person(form.get("email"), "")));
            case "POST /v1/checkout/sessions" ->
                object().put("object", "checkout.session")
                        .put("id", "cs_1")
                        .put(
                                "url",
                                "https://checkout.example/" + form.get("mode") + "/" + customer + "/"
                                        + form.get("line_items[0][price]"));
            case "GET /v1/subscriptions" ->
                list(Stream.ofNullable(subscriptions.get(customer))
                        .filter(one -> !one.path("status").asString().equals("canceled")));
            case "GET /v1/invoices" ->
                list(Stream.ofNullable(subscriptions.get(customer))
                        .flatMap(any -> Stream.of(
                                object().put("object", "invoice")
                                        .put("status", "draft")
                                        .putNull("hosted_invoice_url"),
                                object().put("object", "invoice")
                                        .put("status", "paid")
                                        .put("hosted_invoice_url", "https://invoice.example/" + customer))));
            default -> null;
        };
    }

    private static Map<String, String> form(String text) {
        return Stream.of(text.split("&"))
                .map(field -> field.split("=", 2))
                .filter(sides -> sides.length == 2)
                .collect(toMap(
                        sides -> URLDecoder.decode(sides[0], UTF_8), sides -> URLDecoder.decode(sides[1], UTF_8)));
    }

    private static ObjectNode list(Stream<? extends JsonNode> items) {
        var list = object().put("object", "list").put("has_more", false);
        items.forEach(list.putArray("data")::add);
        return list;
    }

    private static ObjectNode object() {
        return Json.mapper().createObjectNode();
    }

    @Override
    public void close() {
        server.stop(0);
    }
}
