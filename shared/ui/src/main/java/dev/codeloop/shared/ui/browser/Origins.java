package dev.codeloop.shared.ui.browser;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import com.microsoft.playwright.Page;
import com.microsoft.playwright.PlaywrightException;
import dev.codeloop.sdk.Location;
import dev.codeloop.shared.base.json.Json;
import dev.codeloop.shared.base.text.PathNames;
import dev.codeloop.shared.engine.files.SourceFiles;
import dev.codeloop.shared.ui.app.RunningApp;
import dev.codeloop.shared.ui.app.Site;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import tools.jackson.core.JacksonException;

/** Finds the project's own line behind the frames of a page's error, through the source maps that the app serves. */
final class Origins {
    private static final Pattern MAP = Pattern.compile("(?m)^//[#@] sourceMappingURL=(\\S++)\\s*$");

    private final Page page;
    private final Site site;
    private final Map<String, Optional<SourceMap>> maps = new HashMap<>();

    Origins(Page page, Site site) {
        this.page = page;
        this.site = site;
    }

    /** @param frames the deepest first, each with an address as its file */
    Optional<Location> deepestOwn(List<Location> frames) {
        return frames.stream().flatMap(frame -> own(frame).stream()).findFirst();
    }

    private Optional<Location> own(Location frame) {
        var mapped = maps.computeIfAbsent(frame.file(), this::mapOf)
                .flatMap(map -> map.originOf(
                        requireNonNullElse(frame.line(), 1) - 1, requireNonNullElse(frame.column(), 1) - 1));
        return mapped.map(origin -> fileOf(origin.file(), frame.file()).map(origin::inFile))
                .orElseGet(() -> served(frame.file()).map(file -> Location.of(file, frame.line())))
                .filter(place -> !SourceFiles.isVendored(place.file()));
    }

    /** Bundlers name a source by a path on this machine, under a scheme of their own, or from the script's address. */
    private Optional<String> fileOf(String source, String script) {
        var fromTheTop = source.replaceFirst("^(webpack://[^/]*/(\\./)?|turbopack:///\\[project]/)", "/");
        var onDisk = PathNames.fromTool(site.root(), site.root(), source);
        if (source.matches("file:.*|/.*|\\w:.*") && site.has(onDisk)) return Optional.of(onDisk);
        return served(fromTheTop.startsWith("/") ? fromTheTop : beside(script, source));
    }

    /** An app may serve its files below a base path, such as {@code /shop/}. */
    private Optional<String> served(String address) {
        var path = site.shown(address);
        if (path.contains("/node_modules/")) return Optional.empty();
        return site.fileAt(path).or(() -> site.fileAt(path.replaceFirst("^/[^/]+(?=/)", "")));
    }

    private static String beside(String address, String path) {
        if (path.contains("://")) return path;
        return address.replaceFirst("[?#].*", "")
                        .replaceFirst(path.startsWith("/") ? "(?<=[^/])/(?!/).*" : "[^/]*$", "")
                + path;
    }

    private Optional<SourceMap> mapOf(String script) {
        try {
            return fetch(script)
                    .flatMap(text -> MAP.matcher(text)
                            .results()
                            .map(found -> found.group(1))
                            .reduce((earlier, later) -> later))
                    .flatMap(link -> link.startsWith("data:")
                            ? Optional.of(new String(
                                    Base64.getDecoder().decode(link.substring(link.indexOf(',') + 1)), UTF_8))
                            : fetch(beside(script, link)))
                    .map(json -> new SourceMap(Json.mapper().readTree(json)));
        } catch (PlaywrightException | JacksonException | IllegalArgumentException unreadable) {
            return Optional.empty();
        }
    }

    /** Only from the app itself. */
    private Optional<String> fetch(String address) {
        if (!RunningApp.isWhole(address) || !site.shown(address).startsWith("/")) return Optional.empty();
        var response = page.request()
                .get(
                        address,
                        com.microsoft.playwright.options.RequestOptions.create()
                                .setTimeout(5000)
                                .setMaxRedirects(0));
        return response.ok() ? Optional.of(response.text()) : Optional.empty();
    }
}
