package dev.codeloop.shared.engine.stack;

import dev.codeloop.shared.base.text.Glob;
import dev.codeloop.shared.base.text.TextFiles;
import java.nio.file.Path;
import java.util.stream.Stream;

/** Reads a project's CI files, which often show an option that is needed to install or test it. */
public final class CiScripts {
    private CiScripts() {}

    /** The lines of all the CI files, without comment lines. */
    public static Stream<String> lines(Path root) {
        return Stream.of(".github/workflows/*.{yml,yaml}", ".gitlab-ci.yml", ".circleci/config.yml", ".travis.yml")
                .flatMap(glob -> Glob.of(glob).filesUnder(root).stream())
                .flatMap(file -> TextFiles.peek(file).orElse("").lines())
                .filter(line -> !line.strip().startsWith("#"));
    }
}
