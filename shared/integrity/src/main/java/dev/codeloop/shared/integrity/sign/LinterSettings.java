package dev.codeloop.shared.integrity.sign;

import dev.codeloop.shared.base.text.PathNames;
import dev.codeloop.shared.engine.files.SourceFiles;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;

/** Picks from a configuration file what it says to linters, type checkers and coverage tools. */
final class LinterSettings {
    /** @param key the keys below the tool's own section, in lower case and joined by dots */
    record Entry(String tool, String key, String value) {
        String name() {
            return key.substring(key.lastIndexOf('.') + 1);
        }
    }

    private static final String TOOLS =
            "eslint|oxlint|stylelint|biome|tsconfig|ruff|flake8|pylint|mypy|pyright|golangci|rubocop|clippy|detekt|swiftlint|analysis_options|phpstan|coverage|nyc|c8";
    private static final Pattern OWN_FILE = Pattern.compile(
            "\\.?(" + TOOLS
                    + ")(rc|ignore|config|_todo|-baseline|-suppressions)?(\\.[\\w-]+)*?(\\.(jsonc?|toml|ya?ml|ini|neon(\\.dist)?)|(?<=rc|ignore|flake8)|(?<=rc|config)\\.[cm]?[jt]s)");
    private static final Pattern SHARED_FILE = Pattern.compile(
            "pyproject\\.toml|setup\\.cfg|tox\\.ini|package\\.json|Cargo\\.toml|(jest|vite|vitest)\\.config\\.\\w+");
    private static final Pattern SECTION = Pattern.compile(
            "(?:tool\\.|workspace\\.)?(ruff|flake8|pylint|mypy|pyright|coverage|eslint|nyc|c8|lints)(?:config|(?=ignore))?[.:-]?(.*)");
    private static final Pattern RUNNER_COVERAGE =
            Pattern.compile("(?:.*\\.)?coverage\\.?(exclude|pathignorepatterns)");

    private LinterSettings() {}

    static boolean mayHold(String path) {
        var name = PathNames.fileName(path);
        return !SourceFiles.isVendored(path)
                && !path.matches("(.*/)?(\\.github|fixtures?|testdata|templates?)/.*")
                && (OWN_FILE.matcher(name).matches()
                        || SHARED_FILE.matcher(name).matches());
    }

    static List<Entry> of(String path, String text) {
        if (!mayHold(path)) return List.of();
        var own = OWN_FILE.matcher(PathNames.fileName(path));
        var entries = new ArrayList<Entry>();
        for (var setting : Settings.of(path, text)) {
            var key = setting.path().toLowerCase(Locale.ROOT);
            var section = SECTION.matcher(key);
            var ofRunner = RUNNER_COVERAGE.matcher(key);
            if (own.matches()) entries.add(new Entry(own.group(1), key, setting.value()));
            else if (ofRunner.matches()) entries.add(new Entry("coverage", ofRunner.group(1), setting.value()));
            else if (section.matches())
                entries.add(new Entry(section.group(1).replace("lints", "clippy"), section.group(2), setting.value()));
        }
        return entries;
    }
}
