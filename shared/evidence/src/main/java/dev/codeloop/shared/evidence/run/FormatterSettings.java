package dev.codeloop.shared.evidence.run;

import dev.codeloop.shared.base.text.TextFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Prettier, and Biome by default, read no nested {@code .gitignore}. They would fail a project's lint for our JSON, or
 * rewrite it. Both obey the settings nearest to a file.
 */
final class FormatterSettings {
    static final String PRETTIER_FILE = ".prettierrc";
    static final String BIOME_FILE = "biome.json";

    /** Prettier's JSON parser takes every file to have the pragma, and its Markdown parser does not. */
    private static final String PRETTIER = """
            {"requirePragma": true, "overrides": [{"files": ["*.json", ".prettierrc"], "options": {"parser": "markdown"}}]}
            """;

    /** On one line, so that no choice of indentation objects to it. */
    private static final String BIOME = """
            { "root": false, "files": { "includes": ["!**"] } }
            """;

    private FormatterSettings() {}

    static void keepOut(Path root, Path folder) throws IOException {
        if (Files.exists(root.resolve("package.json"))) Markers.writeIfAbsent(folder.resolve(PRETTIER_FILE), PRETTIER);
        if (Stream.of("biome.json", "biome.jsonc").map(root::resolve).anyMatch(Files::exists))
            Markers.writeIfAbsent(folder.resolve(BIOME_FILE), BIOME);
    }

    /** The settings files in that folder that are as we wrote them. */
    static List<Path> oursIn(Path folder) {
        return Stream.of(folder.resolve(PRETTIER_FILE), folder.resolve(BIOME_FILE))
                .filter(file -> TextFiles.peek(file)
                        .filter(Set.of(PRETTIER, BIOME)::contains)
                        .isPresent())
                .toList();
    }
}
