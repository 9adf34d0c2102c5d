package dev.codeloop.shared.engine.format;

import dev.codeloop.sdk.Finding;
import dev.codeloop.sdk.Location;
import dev.codeloop.sdk.Severity;
import dev.codeloop.shared.base.text.Texts;
import dev.codeloop.shared.engine.report.JsonReports;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;

/** The rules and files of one SARIF run, from which its results take their level, message and path. */
final class SarifRun {
    private static final Pattern PLACEHOLDER = Pattern.compile("\\{(\\d{1,4})}|\\{\\{|}}");
    private static final Pattern ABSOLUTE = Pattern.compile("/|[A-Za-z][\\w+.-]*:");
    private static final int BASE_LIMIT = 10;

    private final JsonNode run;
    private final List<SarifResult.File> artifacts;
    private final Map<String, JsonNode> rules = new HashMap<>();
    private final Map<SarifResult.File, String> paths = new HashMap<>();

    SarifRun(JsonNode run, List<SarifResult.File> artifacts) {
        this.run = run;
        this.artifacts = artifacts;
        Stream.concat(
                        Stream.of(run.path("tool").path("driver")),
                        run.path("tool").path("extensions").valueStream())
                .flatMap(component -> component.path("rules").valueStream())
                .forEach(rule -> rules.putIfAbsent(rule.path("id").asString(""), rule));
    }

    Finding finding(SarifResult result) {
        var tool = run.path("tool");
        var component = result.extension() < 0
                ? tool.path("driver")
                : tool.path("extensions").path(result.extension());
        var rule = rules.getOrDefault(result.ruleId(), component.path("rules").path(result.ruleIndex()));
        var level = result.level().isEmpty()
                ? rule.path("defaultConfiguration").path("level").asString("")
                : result.level();
        var severity = switch (level.toLowerCase(Locale.ROOT)) {
            case "", "warning" -> Severity.WARNING;
            case "note", "none", "info" -> Severity.INFO;
            default -> Severity.ERROR;
        };
        var id = result.ruleId().isEmpty() ? JsonReports.text(rule.path("id")).orElse(null) : result.ruleId();
        var path = paths.computeIfAbsent(result.file(), this::path);
        return new Finding(
                severity,
                message(result, rule, component),
                id,
                path.isEmpty() ? null : new Location(path, result.line(), result.column()));
    }

    private static String message(SarifResult result, JsonNode rule, JsonNode component) {
        var template = !result.text().isEmpty()
                ? result.text()
                : JsonReports.text(
                                rule.path("messageStrings")
                                        .path(result.messageId())
                                        .path("text"),
                                component
                                        .path("globalMessageStrings")
                                        .path(result.messageId())
                                        .path("text"),
                                rule.path("shortDescription").path("text"),
                                rule.path("fullDescription").path("text"))
                        .orElse(result.ruleId());
        if (result.arguments().isEmpty()) return template;
        return PLACEHOLDER.matcher(Texts.clip(template, 4000)).replaceAll(match -> {
            if (match.group(1) == null) return match.group().substring(1);
            int index = Integer.parseInt(match.group(1));
            return Matcher.quoteReplacement(
                    index < result.arguments().size()
                            ? Texts.clip(result.arguments().get(index), 1000)
                            : match.group());
        });
    }

    private String path(SarifResult.File named) {
        var file = named.uri().isEmpty() && named.index() >= 0 && named.index() < artifacts.size()
                ? artifacts.get(named.index())
                : named;
        var uri = file.uri();
        var base = file.base();
        for (int step = 0;
                step < BASE_LIMIT && !uri.isEmpty() && !ABSOLUTE.matcher(uri).lookingAt();
                step++) {
            var folder = SarifResult.File.of(run.path("originalUriBaseIds").path(base));
            if (folder.uri().isEmpty()) break;
            uri = folder.uri() + (folder.uri().endsWith("/") ? "" : "/") + uri;
            base = folder.base();
        }
        return decoded(
                uri.replaceFirst("^file:(?://(?:localhost)?)?", "").replaceFirst("^/(?=[A-Za-z](?::|%3[aA]))", ""));
    }

    /** Decodes a URI. Many tools give a plain path instead, whose percent signs are not escapes. */
    private static String decoded(String uri) {
        try {
            return URLDecoder.decode(uri.replace("+", "%2B"), StandardCharsets.UTF_8);
        } catch (IllegalArgumentException e) {
            return uri;
        }
    }
}
