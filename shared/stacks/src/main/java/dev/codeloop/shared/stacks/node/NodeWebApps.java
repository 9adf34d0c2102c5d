package dev.codeloop.shared.stacks.node;

import dev.codeloop.shared.engine.ecosystem.WebApps;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The dev servers and routes of JavaScript frameworks. */
final class NodeWebApps implements WebApps {
    private static final Set<String> ROUTING_BY_FILES = Set.of("next", "nuxt", "astro", "@sveltejs/kit", "gatsby");

    @Override
    public List<String> frameworks() {
        return List.of("Vite", "Next.js", "Create React App");
    }

    @Override
    public Optional<DevServer> devServer(Path root) {
        var manifest = PackageJson.peek(root);
        var declared = declaredBy(manifest);
        if (declared.contains("next")) return Optional.of(DevServer.of("next dev --hostname 127.0.0.1 --port " + PORT));
        boolean startsVite = manifest.script("dev")
                .filter(script -> script.text().matches("(?s)vite\\b.*"))
                .isPresent();
        if (declared.contains("vite") && (manifest.has("index.html") || startsVite))
            return Optional.of(DevServer.of("vite --host 127.0.0.1 --strictPort --port " + PORT));
        // It reads its address only from variables, and unless CI is set it exits when stdin closes.
        if (declared.contains("react-scripts") && manifest.has("public/index.html"))
            return Optional.of(new DevServer("react-scripts start", Map.of("HOST", "127.0.0.1", "CI", "true")));
        return Optional.empty();
    }

    private static List<String> declaredBy(PackageJson manifest) {
        return Stream.concat(
                        manifest.dependencies().stream(),
                        manifest.json().path("peerDependencies").propertyNames().stream())
                .toList();
    }

    @Override
    public List<Path> programFolders(Path root) {
        return List.of(root.resolve("node_modules/.bin"));
    }

    @Override
    public List<RouteSyntax> routeSyntaxes() {
        return List.of(new RouteSyntax(
                "route|express", "<Route\\b[^>]{0,200}?\\bpath=\\{?|\\bpath:\\s*|\\b(?:app|router)\\.get\\(\\s*"));
    }

    /** Only for frameworks that route by file names. In other apps, a {@code pages} folder just holds components. */
    @Override
    public List<Pattern> pageFiles(Path root) {
        if (declaredBy(PackageJson.peek(root)).stream().noneMatch(ROUTING_BY_FILES::contains)) return List.of();
        return Stream.of(
                        "(?:src/)?app(/.*)?/page\\.(?:[jt]sx?|mdx)",
                        "src/routes(/.*)?/\\+page\\.svelte",
                        "(?:src/|app/)?pages(/(?!api/)(?:[^_/][^/]*/)*[^_/][^/.]*)\\.(?:[jt]sx?|vue|astro|mdx?)")
                .map(Pattern::compile)
                .toList();
    }

    @Override
    public List<String> viewExtensions() {
        return List.of("jsx", "tsx", "vue", "svelte");
    }
}
