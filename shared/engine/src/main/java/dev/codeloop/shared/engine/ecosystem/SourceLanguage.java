package dev.codeloop.shared.engine.ecosystem;

import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The source files of one language, and how to tell its tests from its product code.
 *
 * @param testNames globs for file names that are tests in any folder, such as {@code *_test.go}
 * @param testFolders globs for its test folders, in addition to those of all languages, such as {@code tests}
 * @param productFolders matches the start of a path that is product code whatever the file's name, such as
 *     {@code src/main/}
 * @param inlineTestMark text that marks tests inside a file of product code
 */
public record SourceLanguage(
        List<String> extensions,
        List<String> testNames,
        List<String> testFolders,
        @Nullable Pattern productFolders,
        @Nullable String inlineTestMark) {
    public static SourceLanguage of(String... extensions) {
        return new SourceLanguage(List.of(extensions), List.of(), List.of(), null, null);
    }

    public SourceLanguage testsNamed(String... globs) {
        return new SourceLanguage(extensions, List.of(globs), testFolders, productFolders, inlineTestMark);
    }

    public SourceLanguage testsIn(String... folderGlobs) {
        return new SourceLanguage(extensions, testNames, List.of(folderGlobs), productFolders, inlineTestMark);
    }

    public SourceLanguage productIn(String regex) {
        return new SourceLanguage(extensions, testNames, testFolders, Pattern.compile(regex), inlineTestMark);
    }

    public SourceLanguage testsInlineUnder(String mark) {
        return new SourceLanguage(extensions, testNames, testFolders, productFolders, mark);
    }
}
