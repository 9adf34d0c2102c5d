package dev.codeloop.shared.engine.workspace;

import dev.codeloop.shared.base.git.RunningToolFiles;
import dev.codeloop.shared.base.text.PathNames;
import dev.codeloop.shared.engine.files.SourceFiles;
import java.nio.file.Path;
import java.util.Set;
import java.util.stream.Stream;

/** What the files outside the tree mean to a verdict, by where they lie. A change in any zone keeps a step from being reused. */
enum InputKind {
    /** Ignored files, and what a link or a build file leads to. Each is an input. */
    INPUT,
    /** Installed packages, which are compared package by package. */
    DEPENDENCY,
    /** What a build writes, such as {@code dist}. Tests may load its code, so that is an input. */
    OUTPUT,
    /** The rest of the repository, for a project in a subfolder. Its code is an input. */
    NEIGHBOUR,
    /** The caches of dev servers, editors and agents, and the reports of tools. None is an input. */
    CACHE;

    private static final Set<String> DEPENDENCIES = Set.of("node_modules", "vendor", "site-packages");
    private static final Set<String> TEMPORARY = Set.of("log", "logs", "tmp", "temp", "cache");
    private static final Set<String> CACHES = Set.of("""
            .cache .tmp .next .nuxt .nitro .svelte-kit .astro .angular .docusaurus .expo .wrangler .vite .vite-temp .vitest
            .turbo .nx .parcel-cache .eslintcache .tap .nyc_output .coverage htmlcov test-results playwright-report blob-report
            __pycache__ .pytest_cache .mypy_cache .ruff_cache .hypothesis .tox .nox .gradle .DS_Store next-env.d.ts
            .idea .vscode .vs .history .direnv .jj .hg .svn .claude .codex .cursor .gemini .specstory .playwright-mcp""".split("\\s+"));

    /** Any other hidden folder at the top of {@code node_modules} is some tool's cache. */
    private static final Set<String> HIDDEN_PACKAGES = Set.of(".bin", ".pnpm", ".store", ".bun", ".deno", ".prisma");

    /**
     * The zone of an entry that lies in this one.
     *
     * @param output whether a stack or the configuration says that the checks write it
     */
    InputKind of(Path entry, String name, boolean output) {
        if (this == CACHE || name.endsWith(".pyc") || name.endsWith(".tsbuildinfo")) return CACHE;
        if (this == DEPENDENCY) {
            boolean hidden = name.startsWith(".") && entry.resolveSibling("").endsWith("node_modules");
            return hidden && !HIDDEN_PACKAGES.contains(name) ? CACHE : DEPENDENCY;
        }
        if (CACHES.contains(name) || (output && name.equals("coverage"))) return CACHE;
        if (DEPENDENCIES.contains(name)) return DEPENDENCY;
        if (output || TEMPORARY.contains(name)) return this == NEIGHBOUR ? CACHE : OUTPUT;
        return this;
    }

    boolean hasInput(String path) {
        return switch (this) {
            case DEPENDENCY -> true;
            case INPUT -> !RunningToolFiles.matches(path);
            case OUTPUT -> isCode(path);
            case NEIGHBOUR -> isCode(path) || ExternalReferences.isBuildFile(path);
            case CACHE -> false;
        };
    }

    static boolean isCode(String path) {
        return SourceFiles.isSourceOrScript(path) || isEnvFile(path);
    }

    static boolean isEnvFile(String path) {
        return PathNames.fileName(path).matches("\\.env(rc|\\..*)?|.*\\.env");
    }

    /** Whether some running program could be keeping the file for itself: it is no code, or lies where caches do. */
    static boolean mayChurn(String path) {
        return !isCode(path)
                || Stream.of(PathNames.parent(path).split("/"))
                        .anyMatch(folder -> folder.startsWith(".") || TEMPORARY.contains(folder));
    }
}
