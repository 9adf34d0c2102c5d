package dev.codeloop.shared.engine.workspace;

import static java.util.stream.Collectors.toCollection;

import dev.codeloop.shared.base.git.GitRepository;
import dev.codeloop.shared.base.git.TreeSnapshot;
import dev.codeloop.shared.base.process.Environment;
import dev.codeloop.shared.base.text.PathNames;
import dev.codeloop.shared.base.text.TextFiles;
import dev.codeloop.shared.engine.files.SourceFiles;
import dev.codeloop.shared.engine.plugin.PluginsFile;
import dev.codeloop.shared.evidence.project.Config;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** What a project's build files depend on beyond its root. */
final class ExternalReferences {
    private static final Pattern BUILD_FILE = Pattern.compile(
            "pom\\.xml|.*\\.gradle(\\.kts)?|libs\\.versions\\.toml|go\\.(mod|work)|Cargo\\.toml|Gemfile|composer\\.json|package\\.json|tsconfig.*\\.json|pyproject\\.toml|setup\\.cfg|pytest\\.ini|requirements.*\\.txt|CMakeLists\\.txt|(GNUm|[Mm])akefile|.*\\.(csproj|fsproj|sln)|pubspec\\.yaml|Package\\.swift");
    private static final Pattern UPWARD = Pattern.compile("(?<![\\w./\\\\])(?:\\.\\.[/\\\\])+[\\w./\\\\@-]*");
    private static final Pattern SNAPSHOT = Pattern.compile("[\\w.]+-SNAPSHOT");

    private final Path root;
    private final Map<String, String> texts = new TreeMap<>();

    ExternalReferences(Path root, TreeSnapshot tree) {
        this.root = root;
        for (var path : tree.files().keySet()) {
            if (SourceFiles.isSurelyNoBuildFile(path)) continue;
            if (isBuildFile(path) || path.equals(Config.PATH) || path.equals(PluginsFile.PATH))
                TextFiles.peek(root.resolve(path)).ifPresent(text -> texts.put(path, text));
        }
    }

    static boolean isBuildFile(String path) {
        return BUILD_FILE.matcher(PathNames.fileName(path)).matches();
    }

    /** A project in a subfolder can read all of its repository. One at home is there for the dotfiles. */
    Stream<Path> repository(Environment environment) {
        return GitRepository.workTreeAround(root).stream()
                .filter(folder -> !environment.get("HOME").equals(Optional.of(folder.toString())));
    }

    Stream<Path> outside() {
        return texts.entrySet().stream()
                .flatMap(file -> {
                    var folder =
                            root.resolve(file.getKey().startsWith(".codeloop/") ? "" : PathNames.parent(file.getKey()));
                    return UPWARD.matcher(file.getValue())
                            .results()
                            .map(found -> folder.resolve(found.group().replace('\\', '/'))
                                    .normalize());
                })
                .filter(path -> !path.startsWith(root))
                // A parent's or a project's build file stands for its folder.
                .map(path ->
                        BUILD_FILE.matcher(String.valueOf(path.getFileName())).matches()
                                ? path.resolveSibling("")
                                : path);
    }

    /** A snapshot version other than the project's own can change with no sign in any file here. */
    Optional<String> unstableDependency() {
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
