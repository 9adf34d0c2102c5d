package dev.codeloop.shared.ui.design;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.codeloop.shared.base.json.Json;
import dev.codeloop.shared.base.problem.Problem;
import dev.codeloop.shared.base.process.Environment;
import dev.codeloop.shared.base.text.Texts;
import java.io.IOException;
import java.net.HttpURLConnection;
import java.net.URI;
import java.net.URLEncoder;
import java.util.Collection;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.JsonNode;

/**
 * Figma's REST API. The token is sent only to the API, never with a download, and only the environment can change the
 * API's URL.
 */
public final class FigmaApi {
    private static final int TIMEOUT_MS = 60_000;
    private static final int MAX_BYTES = 200_000_000;

    private final String address;
    private final String token;

    public FigmaApi(Environment environment) {
        address =
                environment.get("FIGMA_API_URL").orElse("https://api.figma.com").replaceAll("/+$", "");
        token = environment
                .get("FIGMA_TOKEN")
                .map(String::strip)
                .filter(value -> value.matches("[!-~]+"))
                .orElseThrow(() -> new Problem(
                        Problem.Code.BAD_USAGE,
                        "FIGMA_TOKEN does not hold a token",
                        "set it to a personal access token with the scope file_content:read"));
    }

    /** The whole document, and its named styles. */
    public JsonNode file(FigmaKey key) {
        return getJson("/v1/files/" + key.value(), "document");
    }

    /** The top three levels of the document: pages, their frames and sections, and the frames in those sections. */
    JsonNode outline(FigmaKey key) {
        return getJson("/v1/files/" + key.value() + "?depth=3", "document");
    }

    /** The address of a PNG for each node's id; null where Figma could not render it. */
    JsonNode renderings(FigmaKey key, Collection<String> ids) {
        return getJson(
                        "/v1/images/%s?format=png&ids=%s"
                                .formatted(key.value(), URLEncoder.encode(String.join(",", ids), UTF_8)),
                        "images")
                .path("images");
    }

    byte[] download(String url) {
        if (!url.startsWith("https://") && !url.startsWith(address + "/"))
            throw failure("Figma gave an image's address that is not HTTPS", "check FIGMA_API_URL");
        return get(url, false);
    }

    private JsonNode getJson(String path, String expected) {
        try {
            var answer = Json.mapper().readTree(get(address + path, true));
            if (answer.path(expected).isObject()) return answer;
        } catch (JacksonException e) {
            throw failure("Figma's answer is not JSON", "check FIGMA_API_URL and any proxy");
        }
        throw failure("Figma's answer has no '" + expected + "'", "check FIGMA_API_URL and the file's key");
    }

    private byte[] get(String url, boolean withToken) {
        try {
            if (!(URI.create(url).toURL().openConnection() instanceof HttpURLConnection connection))
                throw new IOException("the address is not HTTP");
            try {
                connection.setConnectTimeout(TIMEOUT_MS);
                connection.setReadTimeout(TIMEOUT_MS);
                connection.setInstanceFollowRedirects(false);
                if (withToken) connection.setRequestProperty("X-Figma-Token", token);
                if (connection.getResponseCode() != 200)
                    throw statusProblem(connection.getResponseCode(), connection.getHeaderField("Retry-After"));
                var body = connection.getInputStream().readNBytes(MAX_BYTES);
                if (body.length == MAX_BYTES)
                    throw failure("Figma's answer is over 200 MB", "move the screens to a smaller file");
                return body;
            } finally {
                connection.disconnect();
            }
        } catch (IOException | IllegalArgumentException e) {
            throw failure(
                    "could not reach Figma: " + Texts.clip(String.valueOf(e.getMessage()), 200),
                    "check the network and FIGMA_API_URL");
        }
    }

    private static Problem statusProblem(int status, @Nullable String retryAfter) {
        return failure(
                "Figma answered with status " + status,
                switch (status) {
                    case 401, 403 ->
                        "check that FIGMA_TOKEN has not expired, has the scope file_content:read, and may see the file";
                    case 404 -> "check the file's key";
                    case 429 ->
                        "its rate limit is reached; try again "
                                + (retryAfter != null && retryAfter.matches("\\d{1,9}")
                                        ? "in " + retryAfter + " s"
                                        : "later");
                    default -> "try again; a very large file can time out";
                });
    }

    static Problem failure(String message, String hint) {
        return new Problem(Problem.Code.REMOTE_ERROR, message, hint);
    }
}
