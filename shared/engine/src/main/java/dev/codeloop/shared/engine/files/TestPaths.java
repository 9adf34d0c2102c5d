package dev.codeloop.shared.engine.files;

import dev.codeloop.shared.base.text.GlobIndex;
import dev.codeloop.shared.base.text.PathNames;
import dev.codeloop.shared.engine.ecosystem.SourceLanguage;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;

/** Tells tests and their support from other files, by the conventions of each file's own language. */
final class TestPaths {
    private static final Pattern TESTS = Pattern.compile("(^|/)([Tt]ests?|__tests__)/");
    private static final Pattern SUPPORT = Pattern.compile(
            "(^|/)(__mocks__|__snapshots__|__fixtures__|testdata|test[_-]?(utils?|helpers?|support)|e2e|cypress|src/[a-z]\\w*Test|testFixtures|integration_test|[^/]*\\.Tests?|[^/]*-snapshots)/|^(t|fixtures|\\.codeloop/flows|\\.maestro)/");

    /**
     * Applies only to data files. In many languages {@code spec} is an ordinary package, so each language lists it if
     * it holds tests.
     */
    private static final Pattern SPECS = Pattern.compile("(^|/)specs?/");

    private static final Pattern SUPPORT_FILE =
            Pattern.compile("tests?\\.\\w+|test[_-].*\\.(sh|bash)|.*\\.(snap|golden|ambr|bats)");

    /** Test names in the style of any language. Inside a test support folder, such a name marks a test. */
    private static final Pattern ANY_TEST_NAME =
            Pattern.compile("^test[_.-]|[_.-](test|spec)s?\\.\\w+$|(Tests?|IT|Spec)\\.\\w+$|^Test[A-Z]");

    private record Rules(SourceLanguage language, GlobIndex<String> names, GlobIndex<String> folders) {}

    private final Map<String, Rules> byExtension = new HashMap<>();

    TestPaths(List<SourceLanguage> languages) {
        for (var language : languages) {
            var rules = new Rules(
                    language,
                    GlobIndex.of(language.testNames()),
                    GlobIndex.of(language.testFolders().stream()
                            .map(folder -> folder + "/**")
                            .toList()));
            for (var extension : language.extensions()) byExtension.putIfAbsent(extension, rules);
        }
    }

    Optional<SourceLanguage> languageOf(String path) {
        return Optional.ofNullable(byExtension.get(PathNames.extension(path))).map(Rules::language);
    }

    /** Empty for a file that has nothing to do with tests. */
    Optional<FileRole> roleOf(String path) {
        var rules = byExtension.get(PathNames.extension(path));
        if (rules == null) return isSupportData(path) ? Optional.of(FileRole.TEST_SUPPORT) : Optional.empty();
        if (isInProductFolder(path)) return Optional.empty();
        if (rules.names.matches(path)
                || rules.folders.matches(path)
                || TESTS.matcher(path).find()) return Optional.of(FileRole.TEST);
        if (!SUPPORT.matcher(path).find()) return Optional.empty();
        return Optional.of(looksLikeATest(path) ? FileRole.TEST : FileRole.TEST_SUPPORT);
    }

    boolean isInProductFolder(String path) {
        return languageOf(path)
                .map(SourceLanguage::productFolders)
                .filter(folders -> folders.matcher(path).lookingAt())
                .isPresent();
    }

    private static boolean isSupportData(String path) {
        // Files in src/main are shipped, unless the whole project is a fixture or a test runner owns the folder, as
        // with __snapshots__.
        int shipped = path.indexOf("src/main/");
        if (shipped >= 0 && !path.substring(0, shipped).contains("src/test/") && !path.contains("/__")) return false;
        return TESTS.matcher(path).find()
                || SPECS.matcher(path).find()
                || SUPPORT.matcher(path).find()
                || SUPPORT_FILE.matcher(PathNames.fileName(path)).matches();
    }

    static boolean looksLikeATest(String path) {
        return ANY_TEST_NAME.matcher(PathNames.fileName(path)).find();
    }
}
