package dev.codeloop.shared.hosts.team;

import dev.codeloop.shared.base.http.Endpoint;
import dev.codeloop.shared.base.json.JsonInput;
import dev.codeloop.shared.base.problem.Problem;
import dev.codeloop.shared.base.process.Cancellation;
import dev.codeloop.shared.base.process.Environment;
import dev.codeloop.shared.base.text.Texts;
import java.net.InetAddress;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** The client of the team server at {@code CODELOOP_API_URL}. If that is not set, no request is ever made. */
public final class TeamServer {
    public static final String URL = "CODELOOP_API_URL";
    public static final String KEY = "CODELOOP_API_KEY";
    private static final Duration TIMEOUT = Duration.ofMinutes(10);

    private final Endpoint endpoint;
    private final Environment environment;
    private final Cancellation cancellation;

    /** @throws Problem if no server is named, or it is unsafe to send credentials to it */
    public TeamServer(Environment environment, Cancellation cancellation) {
        var url = environment
                .get(URL)
                .orElseThrow(() -> new Problem(
                        Problem.Code.BAD_USAGE, "no team server is named", "set " + URL + " to its address"));
        this.endpoint = new Endpoint(url, "", Map.of(), TIMEOUT);
        this.environment = environment;
        this.cancellation = cancellation;
        var address = Endpoint.parse(endpoint.shown());
        boolean local = isLocalMode(environment);
        if ((local || address.getScheme().equalsIgnoreCase("http")) && !resolvesToPrivateAddresses(address.getHost()))
            throw local
                    ? new Problem(
                            Problem.Code.BAD_USAGE,
                            "CODELOOP_MODE is local, and " + address.getHost() + " is not on this network",
                            "name a private address, or unset CODELOOP_MODE")
                    : new Problem(
                            Problem.Code.BAD_USAGE,
                            "plain HTTP would carry the key across the internet to " + address.getHost(),
                            "use https://");
    }

    private static boolean isLocalMode(Environment environment) {
        return environment.get("CODELOOP_MODE").equals(Optional.of("local"));
    }

    private static boolean resolvesToPrivateAddresses(String host) {
        try {
            return Stream.of(InetAddress.getAllByName(host)).allMatch(TeamServer::isPrivate);
        } catch (java.net.UnknownHostException e) {
            throw new Problem(
                    Problem.Code.REMOTE_ERROR,
                    "the name " + host + " is not known",
                    "check " + URL + " and the network");
        }
    }

    /** Includes IPv6's unique local addresses, and the range 100.64.0.0/10 that VPNs use. */
    private static boolean isPrivate(InetAddress address) {
        var bytes = address.getAddress();
        return address.isLoopbackAddress()
                || address.isSiteLocalAddress()
                || (bytes.length == 4 ? bytes[0] == 100 && (bytes[1] & 0xC0) == 64 : (bytes[0] & 0xFE) == 0xFC);
    }

    public String url() {
        return endpoint.shown();
    }

    public SavedLogin savedLogin() {
        return new SavedLogin(environment, url());
    }

    public <T> T asAnyone(Endpoint.Request request, Class<T> answer) {
        return read(endpoint.send(request, cancellation), answer);
    }

    /** Authenticates with the API key if there is one, else with the saved login. */
    public <T> T asPublisher(Endpoint.Request request, Class<T> answer) {
        return authenticated(
                key().or(savedLogin()::token), "set " + KEY + ", or run `codeloop login`", request, answer);
    }

    /** For requests that an API key may not make. Falls back on the key's variable, which may hold a login's token. */
    public <T> T asPerson(Endpoint.Request request, Class<T> answer) {
        return authenticated(savedLogin().token().or(this::key), "run `codeloop login`", request, answer);
    }

    private Optional<String> key() {
        var key = environment.get(KEY).map(String::strip);
        if (key.isEmpty() && isLocalMode(environment) && savedLogin().token().isEmpty())
            return Optional.of("cl_test_local");
        return key;
    }

    private <T> T authenticated(Optional<String> credential, String hint, Endpoint.Request request, Class<T> answer) {
        var headers = new HashMap<>(request.headers());
        headers.put(
                "Authorization",
                "Bearer "
                        + credential.orElseThrow(
                                () -> new Problem(Problem.Code.BAD_USAGE, "you are not signed in to " + url(), hint)));
        return asAnyone(request.with(headers), answer);
    }

    private <T> T read(Endpoint.Reply reply, Class<T> type) {
        var error = reply.json().path("error");
        if (!reply.succeeded())
            throw error.path("message").isString() && error.path("hint").isString()
                    ? new Problem(
                            Problem.Code.REMOTE_ERROR,
                            Texts.plain(error.path("message").asString()),
                            Texts.plain(error.path("hint").asString()))
                    : endpoint.refusal(reply);
        return JsonInput.readAnswer(reply.json(), type)
                .orElseThrow(() -> new Problem(
                        Problem.Code.REMOTE_ERROR,
                        url() + " does not answer as a team server does",
                        "check " + URL + " and any proxy"));
    }
}
