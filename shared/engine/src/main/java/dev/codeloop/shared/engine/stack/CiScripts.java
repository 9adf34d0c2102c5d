package dev.codeloop.shared.engine.stack;

import dev.codeloop.shared.base.text.Glob;
import dev.codeloop.shared.base.text.TextFiles;
import java.nio.file.Path;
import java.util.stream.Stream;

/** A project's CI files, which often hold the one option that it cannot be installed or tested without. */
public final class CiScripts {
    private CiScripts() {}

    /** Their lines, comments aside. */
    public static Stream<String> lines(Path root) {
        return Stream.of(".github/workflows/*.{yml,yaml}", ".gitlab-ci.yml", ".circleci/config.yml", ".travis.yml")
                .flatMap(glob -> Glob.of(glob).filesUnder(root).stream())
                .flatMap(file -> TextFiles.peek(file).orElse("").lines())
                .filter(line -> !line.strip().startsWith("#"));
    }
}
