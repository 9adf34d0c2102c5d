package dev.codeloop.shared.stacks.node;

import dev.codeloop.shared.engine.ecosystem.MachinePaths;
import dev.codeloop.shared.engine.ecosystem.OutsideFiles;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Node's installed packages, and the caches of its tools. */
final class NodeOutsideFiles implements OutsideFiles {
    private static final String PACKAGES = "node_modules";

    /** Any other hidden folder at the top of {@code node_modules} is some tool's cache. */
    private static final Set<String> HIDDEN_PACKAGES = Set.of(".bin", ".pnpm", ".store", ".bun", ".deno", ".prisma");

    @Override
    public List<String> packageFolders() {
        return List.of(PACKAGES);
    }

    @Override
    public boolean groupsPackages(String name) {
        return name.equals(".pnpm") || name.startsWith("@");
    }

    @Override
    public boolean isCacheAmongPackages(Path entry) {
        var name = String.valueOf(entry.getFileName());
        return name.startsWith(".") && entry.resolveSibling("").endsWith(PACKAGES) && !HIDDEN_PACKAGES.contains(name);
    }

    @Override
    public Optional<PackageLinks> packageLinks(String folderName) {
        if (!folderName.equals(PACKAGES)) return Optional.empty();
        return Optional.of(new PackageLinks(
                name -> name.matches("\\.(cache|tmp|vite|vite-temp|vitest|turbo)"),
                name -> name.startsWith("@") || name.equals(".bin")));
    }

    @Override
    public List<String> caches() {
        return List.of(
                "*.tsbuildinfo",
                ".next",
                ".nuxt",
                ".nitro",
                ".svelte-kit",
                ".astro",
                ".angular",
                ".docusaurus",
                ".expo",
                ".wrangler",
                ".vite",
                ".vite-temp",
                ".vitest",
                ".turbo",
                ".nx",
                ".parcel-cache",
                ".eslintcache",
                ".tap",
                ".nyc_output",
                "test-results",
                "playwright-report",
                "blob-report",
                "next-env.d.ts");
    }

    @Override
    public List<String> rebuiltFolders() {
        return List.of(".vite", ".vite-temp", ".vitest", ".turbo", ".nx", ".parcel-cache");
    }

    @Override
    public List<String> installedOutputs() {
        return List.of(".yarn", ".nuxt", ".svelte-kit");
    }

    @Override
    public Stream<Path> toolPaths(MachinePaths machine) {
        return Stream.concat(
                machine.below("PATH", "../lib/node_modules"),
                machine.atHome(".volta/tools/user/platform.json", ".npmrc"));
    }

    @Override
    public List<String> searchPathVariables() {
        return List.of("NODE_PATH");
    }
}
