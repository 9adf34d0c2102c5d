package dev.codeloop.shared.integrity.sign;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toMap;

import dev.codeloop.shared.base.text.PathNames;
import dev.codeloop.shared.engine.ecosystem.Linter;
import dev.codeloop.shared.engine.ecosystem.StackFile;
import dev.codeloop.shared.engine.files.FileRoles;
import dev.codeloop.shared.engine.stack.Stacks;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;

/** Picks from a configuration file what it says to linters, type checkers and coverage tools. */
final class LinterSettings {
    /** @param key the keys below the tool's own section, in lower case and joined by dots */
    record Entry(String tool, String key, String value) {
        String name() {
            return key.substring(key.lastIndexOf('.') + 1);
        }
    }

    private static final Map<String, Linter> LINTERS = Stacks.collect(
                    stack -> stack.knownTools().linters())
            .stream()
            .collect(toMap(Linter::name, linter -> linter, (first, second) -> first, LinkedHashMap::new));
    private static final Map<String, String> NAME_BY_SECTION = LINTERS.values().stream()
            .filter(linter -> linter.section() != null)
            .collect(toMap(Linter::section, Linter::name));
    private static final Pattern OWN_FILE = Pattern.compile(
            "\\.?(" + String.join("|", LINTERS.keySet())
                    + ")(rc|ignore|config|_todo|-baseline|-suppressions)?(\\.[\\w-]+)*?(\\.(jsonc?|toml|ya?ml|ini|neon(\\.dist)?)|(?<=rc|ignore)|(?<=^\\.\\w{1,30})|(?<=rc|config)\\.[cm]?[jt]s)");
    private static final Pattern SECTION = Pattern.compile("(?:tool\\.|workspace\\.)?("
            + String.join("|", NAME_BY_SECTION.keySet()) + ")(?:config|(?=ignore))?[.:-]?(.*)");
    private static final Pattern RUNNER_COVERAGE =
            Pattern.compile("(?:.*\\.)?coverage\\.?(exclude|pathignorepatterns)");

    private LinterSettings() {}

    static boolean mayHold(String path) {
        var name = PathNames.fileName(path);
        return !FileRoles.isVendored(path)
                && !path.matches("(.*/)?(\\.github|fixtures?|testdata|templates?)/.*")
                && (OWN_FILE.matcher(name).matches()
                        || FileRoles.named(path)
                                .filter(file -> file.has(StackFile.Trait.HOLDS_LINTER_SETTINGS))
                                .isPresent());
    }

    static List<Entry> of(String path, String text) {
        if (!mayHold(path)) return List.of();
        var own = OWN_FILE.matcher(PathNames.fileName(path));
        var entries = new ArrayList<Entry>();
        for (var setting : SettingsReader.of(path, text)) {
            var key = setting.path().toLowerCase(Locale.ROOT);
            var section = SECTION.matcher(key);
            var ofRunner = RUNNER_COVERAGE.matcher(key);
            if (own.matches()) entries.add(new Entry(own.group(1), key, setting.value()));
            else if (ofRunner.matches()) entries.add(new Entry("coverage", ofRunner.group(1), setting.value()));
            else if (section.matches())
                entries.add(new Entry(
                        requireNonNull(NAME_BY_SECTION.get(section.group(1))), section.group(2), setting.value()));
        }
        return entries;
    }

    /** @param tool of an {@link Entry} */
    static Linter linter(String tool) {
        return requireNonNull(LINTERS.get(tool), tool);
    }
}
