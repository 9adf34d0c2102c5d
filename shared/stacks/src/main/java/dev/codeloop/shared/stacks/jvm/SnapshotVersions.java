package dev.codeloop.shared.stacks.jvm;

import static java.util.stream.Collectors.toCollection;

import java.util.Map;
import java.util.Optional;
import java.util.TreeSet;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Finds dependencies on snapshot versions, which can change without any local file changing. The project's own version
 * is ignored.
 */
public final class SnapshotVersions {
    private static final Pattern SNAPSHOT = Pattern.compile("[\\w.]+-SNAPSHOT");

    private SnapshotVersions() {}

    /** @param texts the build files, by path */
    public static Optional<String> unstableDependency(Map<String, String> texts) {
        var versions = texts.entrySet().stream()
                .filter(file -> file.getKey().matches(".*(pom\\.xml|\\.gradle|\\.kts|versions\\.toml)"))
                .flatMap(file -> SNAPSHOT.matcher(file.getValue()).results())
                .map(MatchResult::group)
                .collect(toCollection(TreeSet::new));
        Stream.of("pom.xml", "build.gradle", "build.gradle.kts")
                .map(name -> texts.getOrDefault(name, ""))
                .map(text -> text.replaceAll("(?s)<(parent|dependencies|properties|build)>.*?</\\1>", ""))
                .flatMap(text -> Pattern.compile("(?m)(?:<version>|^\\s*version\\s*=?\\s*[\"'])(" + SNAPSHOT + ")")
                        .matcher(text)
                        .results()
                        .limit(1))
                .forEach(own -> versions.remove(own.group(1)));
        return versions.stream()
                .findFirst()
                .map(version -> "a build file names the version " + version + ", which may be published anew");
    }
}
