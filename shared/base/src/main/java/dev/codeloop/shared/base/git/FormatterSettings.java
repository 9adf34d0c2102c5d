package dev.codeloop.shared.base.git;

import dev.codeloop.shared.base.text.TextFiles;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/**
 * The settings files that make formatters skip CodeLoop's folders. Prettier, and Biome by default, ignore a nested
 * {@code .gitignore}, so they would fail a project's lint for our JSON, or rewrite it. Both use the settings nearest to
 * a file.
 */
public final class FormatterSettings {
    private static final String PRETTIER_FILE = ".prettierrc";
    private static final String BIOME_FILE = "biome.json";

    /** The order is that of the lines in the {@code .gitignore} of {@code artifacts/runs}, which must not change. */
    public static final List<String> FILE_NAMES = List.of(PRETTIER_FILE, BIOME_FILE);

    /** Prettier's JSON parser assumes that every file has the pragma, so JSON is given to the Markdown parser. */
    private static final String PRETTIER = """
            {"requirePragma": true, "overrides": [{"files": ["*.json", ".prettierrc"], "options": {"parser": "markdown"}}]}
            """;

    /** On one line, so that it passes Biome's format check with any indentation setting. */
    private static final String BIOME = """
            { "root": false, "files": { "includes": ["!**"] } }
            """;

    private FormatterSettings() {}

    /** The text of each file to write, by its name, for the formatters that the project may use. */
    public static Map<String, String> neededFor(Path root) {
        var files = new LinkedHashMap<String, String>();
        if (Files.exists(root.resolve("package.json"))) files.put(PRETTIER_FILE, PRETTIER);
        if (Stream.of(BIOME_FILE, "biome.jsonc").map(root::resolve).anyMatch(Files::exists))
            files.put(BIOME_FILE, BIOME);
        return files;
    }

    /** The settings files in the folder that still have the text that CodeLoop wrote. */
    public static List<Path> oursIn(Path folder) {
        return FILE_NAMES.stream()
                .map(folder::resolve)
                .filter(file -> TextFiles.peek(file)
                        .filter(Set.of(PRETTIER, BIOME)::contains)
                        .isPresent())
                .toList();
    }
}
