package dev.codeloop.shared.engine.files;

import dev.codeloop.shared.base.text.GlobIndex;
import dev.codeloop.shared.base.text.PathNames;
import dev.codeloop.shared.engine.ecosystem.SourceLanguage;
import dev.codeloop.shared.engine.ecosystem.StackFile;
import dev.codeloop.shared.engine.ecosystem.TestSettings;
import dev.codeloop.shared.engine.stack.Stacks;
import dev.codeloop.shared.evidence.project.Config;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Classifies a file by its path from the project's root. It combines every stack's description of its files with the
 * conventions that all stacks share.
 */
public final class FileRoles {
    /** CodeLoop's own configuration files decide which checks run, so they are part of the harness. */
    private static final List<StackFile> OWN_FILES = List.of(
            StackFile.build("/" + Config.PATH, new ConfigTestSettings()), StackFile.testRunner(Config.PLUGINS_PATH));

    private static final GlobIndex<StackFile> NAMED = new GlobIndex<>(
            Stream.concat(
                            OWN_FILES.stream(),
                            Stacks.collect(stack -> stack.files().named()).stream())
                    .toList(),
            StackFile::glob);
    private static final TestPaths TESTS =
            new TestPaths(Stacks.collect(stack -> stack.files().languages()));
    private static final GlobIndex<String> TOOLING =
            GlobIndex.of(Stacks.collect(stack -> stack.files().tooling()));
    private static final GlobIndex<String> GENERATED =
            GlobIndex.of(Stacks.collect(stack -> stack.files().generated()));
    private static final Set<String> VENDORED_FOLDERS = Set.copyOf(Stream.concat(
                    Stream.of("vendor", "third_party"),
                    Stacks.collect(stack -> stack.files().vendoredFolders()).stream())
            .toList());

    private static final Set<String> SHELL_EXTENSIONS = Set.of("sh", "bash", "bats", "ps1");
    private static final Pattern TOOLING_PATHS = Pattern.compile(
            "^(scripts|tools)/|^((?!src/|lib/)[^/]+/)*(docs?|_?examples?|samples|benches|benchmarks?)/|(^|/)\\.");
    private static final Pattern GENERATED_ANYWHERE =
            Pattern.compile("(^|/)(_*generated_*|dist|migrations)/|(\\.pb|[._](gen|generated|g))\\.\\w+$");

    /** Without an extension, only capitals tell {@code LICENSE} from a program called {@code license}. */
    private static final Pattern DOCUMENT = Pattern.compile(
            "(.*/)?((?i:(readme|changelog|contributing|licen[sc]e)([._-][^/]*)?\\.(md|markdown|rst|txt|adoc)|(agents|claude)(\\.\\w+)?\\.md)|(README|CHANGELOG|CONTRIBUTING|LICEN[SC]E)([._-][A-Z0-9.-]+)?)|docs/.*\\.md");

    private FileRoles() {}

    public static FileRole of(String path) {
        var named = NAMED.find(path);
        if (named.filter(file -> file.use() == StackFile.Use.TEST_RUNNER).isPresent()) return FileRole.TEST_RUNNER;
        boolean vendored = isVendored(path);
        var testRole = vendored ? Optional.<FileRole>empty() : TESTS.roleOf(path);
        // A build file among fixtures is only data for a test.
        if (named.filter(StackFile::isBuildFile).isPresent() && !(testRole.isPresent() && path.contains("fixtures/")))
            return FileRole.BUILD;
        if (vendored) return FileRole.VENDORED;
        if (testRole.isPresent()) return testRole.get();
        if (!isSource(path)) return DOCUMENT.matcher(path).matches() ? FileRole.DOCUMENT : FileRole.OTHER;
        if (isGenerated(path)) return FileRole.GENERATED;
        return isTooling(path) ? FileRole.TOOLING : FileRole.PRODUCT;
    }

    private static boolean isTooling(String path) {
        return TOOLING.matches(path)
                || TOOLING_PATHS.matcher(path).find()
                || Stacks.all().stream().anyMatch(stack -> stack.files().isTooling(path));
    }

    public static boolean isProduct(String path) {
        return isSource(path) && of(path) == FileRole.PRODUCT;
    }

    /** Source that is a test, or that tests rely on. */
    public static boolean isTestCode(String path) {
        return isSource(path) && !isVendored(path) && TESTS.roleOf(path).isPresent();
    }

    /** Whether the file is a test and is named like one, as opposed to a helper in a test folder. */
    public static boolean isNamedTest(String path) {
        return of(path) == FileRole.TEST
                && (TestPaths.looksLikeATest(path) || of(PathNames.fileName(path)) == FileRole.TEST);
    }

    /**
     * Whether it is product code whose name would mark a test in another language, such as {@code cart-spec}. A runner
     * may be configured to run it.
     */
    public static boolean mayBeAnUnusualTest(String path) {
        return isProduct(path) && TestPaths.looksLikeATest(path) && !TESTS.isInProductFolder(path);
    }

    /** Whether it is in a language of one of the stacks, whatever its role. */
    public static boolean isSource(String path) {
        return TESTS.languageOf(path).isPresent();
    }

    public static boolean isSourceOrScript(String path) {
        return isSource(path) || SHELL_EXTENSIONS.contains(PathNames.extension(path));
    }

    /** The text that marks tests inside product code, if the file's language has such tests. */
    public static Optional<String> inlineTestMark(String path) {
        return TESTS.languageOf(path).map(SourceLanguage::inlineTestMark);
    }

    /** The stack's description of the file, if any stack lists it. */
    public static Optional<StackFile> named(String path) {
        return NAMED.find(path);
    }

    /** The file's test settings; {@link TestSettings#NONE} if no stack defines any for it. */
    public static TestSettings testSettingsOf(String path) {
        return named(path).map(StackFile::testSettings).orElse(TestSettings.NONE);
    }

    public static boolean isBuildFile(String path) {
        return named(path).filter(StackFile::isBuildFile).isPresent();
    }

    /** Whether it is in a folder of third-party code, whatever its role. */
    public static boolean isVendored(String path) {
        int start = 0;
        for (int slash = path.indexOf('/'); slash >= 0; slash = path.indexOf('/', start)) {
            if (VENDORED_FOLDERS.contains(path.substring(start, slash))) return true;
            start = slash + 1;
        }
        return false;
    }

    /** Whether it is neither vendored nor generated. Tests and tooling count too. */
    public static boolean isProjectCode(String path) {
        return !isVendored(path) && !isGenerated(path);
    }

    private static boolean isGenerated(String path) {
        return GENERATED.matches(path) || GENERATED_ANYWHERE.matcher(path).find();
    }

    /**
     * The file's name in lower case, without its extension or a test prefix or suffix. A test and the code that it
     * tests share it: {@code CartTest.java} and {@code Cart.java} both give {@code cart}.
     */
    public static String subject(String path) {
        return PathNames.fileName(path)
                .replaceFirst("\\.\\w+$", "")
                .replaceAll("^test[_.-]|[_.-](test|spec)s?$|(?<=.)(Tests?|IT|Spec)$|^Test(?=[A-Z])", "")
                .toLowerCase(Locale.ROOT);
    }
}
