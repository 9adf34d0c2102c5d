package dev.codeloop.shared.engine.files;

import dev.codeloop.shared.base.text.PathNames;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;

/** What a file's path says about it, in any language. */
public final class SourceFiles {
    private static final Set<String> NEVER_A_BUILD_FILE = Set.of(
            "js", "jsx", "ts", "tsx", "vue", "css", "html", "java", "kt", "go", "rs", "c", "h", "cpp", "cs", "md",
            "png", "svg");
    private static final Set<String> EXTENSIONS = Set.of(
            "java kt kts groovy scala js jsx mjs cjs ts tsx mts cts vue svelte py go rs rb php c cc cpp cxx h hpp cs fs swift m dart"
                    .split(" "));
    private static final Set<String> SCRIPT_EXTENSIONS = Set.of("sh", "bash", "bats", "ps1");
    private static final Pattern TEST_NAME =
            Pattern.compile("^test[_.-]|[_.-](test|spec)s?\\.\\w+$|(Tests?|IT|Spec)\\.\\w+$|^Test[A-Z]");
    private static final Pattern TEST_FOLDER = Pattern.compile("(^|/)([Tt]ests?|specs?|__tests__)/");
    private static final Pattern VENDORED =
            Pattern.compile("(^|/)(node_modules|site-packages|dist-packages|vendor|third_party|\\.yarn)/");

    private SourceFiles() {}

    public static boolean isSource(String path) {
        return EXTENSIONS.contains(PathNames.extension(path));
    }

    public static boolean isSourceOrScript(String path) {
        return isSource(path) || SCRIPT_EXTENSIONS.contains(PathNames.extension(path));
    }

    /** Whether it is among the tests, whatever its kind. */
    public static boolean isInTestFolder(String path) {
        return TEST_FOLDER.matcher(path).find();
    }

    public static boolean isTest(String path) {
        return isSource(path) && TEST_NAME.matcher(PathNames.fileName(path)).find();
    }

    /** A test, or source that lies among tests. */
    public static boolean isTestCode(String path) {
        return isTest(path) || (isSource(path) && isInTestFolder(path));
    }

    public static boolean isVendored(String path) {
        return VENDORED.matcher(path).find();
    }

    /** The name without its extension or any mark of a test, in lower case: what a test and its subject share. */
    public static String subject(String path) {
        return PathNames.fileName(path)
                .replaceFirst("\\.\\w+$", "")
                .replaceAll("^test[_.-]|[_.-](test|spec)s?$|(?<=.)(Tests?|IT|Spec)$|^Test(?=[A-Z])", "")
                .toLowerCase(Locale.ROOT);
    }

    /** A quick test, which spares most files of a large project the patterns of every stack. */
    public static boolean isSurelyNoBuildFile(String path) {
        return NEVER_A_BUILD_FILE.contains(path.substring(path.lastIndexOf('.') + 1));
    }
}
