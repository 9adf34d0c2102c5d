package dev.codeloop.architecture;

import static org.assertj.core.api.Assertions.assertThat;

import dev.codeloop.shared.base.text.Glob;
import dev.codeloop.shared.base.text.PathNames;
import dev.codeloop.shared.base.text.TextFiles;
import java.nio.file.Path;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What is known about an ecosystem belongs in its stack's package. */
class StackNamesTest {
    private static final Path CORE = Path.of("../shared");
    private static final int MOST_FILES_ELSEWHERE = 5;

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
        python; python3?|pytest|unittest|conftest|pyproject|pyvenv|pythonpath|virtual_env|site-packages|setup[.]cfg|tox|mypy|ruff|pylint|flake8|django|flask|pip|pyi?|pyc
        node; jest|vitest|mocha|package[.]json|node_modules|node_path|npm|npx|yarn|pnpm|eslint|tsconfig|biome|prettier|vite|nyc|[cm]js|[jt]sx
        rust; rust|cargo|cargo_home|clippy|rustc|rustup|libtest|rs
        """)
    void fewFilesOutsideAStackNameItsToolsOrFiles(String stack, String words) {
        var naming = Pattern.compile("(?i)\\b(" + words + ")\\b");
        var files = Glob.of("*/src/main/java/**/*.java").filesUnder(CORE).stream()
                .filter(file ->
                        naming.matcher(TextFiles.peek(file).orElseThrow()).find())
                .map(file -> PathNames.relative(CORE, file))
                .collect(Collectors.partitioningBy(path -> path.contains("/stacks/" + stack + "/")));

        assertThat(files.get(true)).isNotEmpty();
        assertThat(files.get(false)).hasSizeLessThanOrEqualTo(MOST_FILES_ELSEWHERE);
    }
}
