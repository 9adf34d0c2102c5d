package dev.codeloop.shared.ui.browser;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import com.microsoft.playwright.Page;
import com.microsoft.playwright.PlaywrightException;
import dev.codeloop.sdk.Location;
import dev.codeloop.shared.base.json.Json;
import dev.codeloop.shared.base.text.PathNames;
import dev.codeloop.shared.engine.files.FileRoles;
import dev.codeloop.shared.engine.stack.SkippedFolders;
import dev.codeloop.shared.ui.app.RunningApp;
import dev.codeloop.shared.ui.app.Site;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import tools.jackson.core.JacksonException;

/** Maps the stack trace of a page's error to a line of the project, using the source maps that the app serves. */
final class ErrorLocator {
    private static final Pattern SOURCE_MAP_COMMENT = Pattern.compile("(?m)^//[#@] sourceMappingURL=(\\S++)\\s*$");

    private final Page page;
    private final Site site;
    private final Map<String, Optional<SourceMap>> maps = new HashMap<>();

    ErrorLocator(Page page, Site site) {
        this.page = page;
        this.site = site;
    }

    /** @param frames innermost first, each with a URL as its file */
    Optional<Location> innermostInProject(List<Location> frames) {
        return frames.stream().flatMap(frame -> inProject(frame).stream()).findFirst();
    }

    private Optional<Location> inProject(Location frame) {
        var mapped = maps.computeIfAbsent(frame.file(), this::mapOf)
                .flatMap(map -> map.originOf(
                        requireNonNullElse(frame.line(), 1) - 1, requireNonNullElse(frame.column(), 1) - 1));
        return mapped.map(origin -> fileOf(origin.file(), frame.file()).map(origin::inFile))
                .orElseGet(() -> fileServedAt(frame.file()).map(file -> Location.of(file, frame.line())))
                .filter(place -> !FileRoles.isVendored(place.file()));
    }

    /**
     * A source map names a source by a local path, by a bundler's own URL such as {@code webpack://app/./cart.js}, or
     * relative to the script's URL.
     */
    private Optional<String> fileOf(String source, String script) {
        var withoutScheme = source.replaceFirst("^(webpack://[^/]*/(\\./)?|turbopack:///\\[project]/)", "/");
        var onDisk = PathNames.fromTool(site.root(), site.root(), source);
        if (source.matches("file:.*|/.*|\\w:.*") && site.has(onDisk)) return Optional.of(onDisk);
        return fileServedAt(withoutScheme.startsWith("/") ? withoutScheme : resolveUrl(script, source));
    }

    /** An app may serve its files below a base path, such as {@code /shop/}. */
    private Optional<String> fileServedAt(String address) {
        var path = site.forDisplay(address);
        if (Stream.of(path.split("/")).anyMatch(SkippedFolders::holdsInstalledPackages)) return Optional.empty();
        return site.fileAt(path).or(() -> site.fileAt(path.replaceFirst("^/[^/]+(?=/)", "")));
    }

    private static String resolveUrl(String address, String path) {
        if (path.contains("://")) return path;
        return address.replaceFirst("[?#].*", "")
                        .replaceFirst(path.startsWith("/") ? "(?<=[^/])/(?!/).*" : "[^/]*$", "")
                + path;
    }

    private Optional<SourceMap> mapOf(String script) {
        try {
            return fetch(script)
                    .flatMap(text -> SOURCE_MAP_COMMENT
                            .matcher(text)
                            .results()
                            .map(found -> found.group(1))
                            .reduce((earlier, later) -> later))
                    .flatMap(link -> link.startsWith("data:")
                            ? Optional.of(new String(
                                    Base64.getDecoder().decode(link.substring(link.indexOf(',') + 1)), UTF_8))
                            : fetch(resolveUrl(script, link)))
                    .map(json -> new SourceMap(Json.mapper().readTree(json)));
        } catch (PlaywrightException | JacksonException | IllegalArgumentException unreadable) {
            return Optional.empty();
        }
    }

    /** Empty for a URL outside the app, which is never requested. */
    private Optional<String> fetch(String address) {
        if (!RunningApp.isWhole(address) || !site.forDisplay(address).startsWith("/")) return Optional.empty();
        var response = page.request()
                .get(
                        address,
                        com.microsoft.playwright.options.RequestOptions.create()
                                .setTimeout(5000)
                                .setMaxRedirects(0));
        return response.ok() ? Optional.of(response.text()) : Optional.empty();
    }
}
