package dev.codeloop.shared.engine.workspace;

import dev.codeloop.shared.base.git.GitRepository;
import dev.codeloop.shared.base.git.TreeSnapshot;
import dev.codeloop.shared.base.process.Environment;
import dev.codeloop.shared.base.text.GlobIndex;
import dev.codeloop.shared.base.text.PathNames;
import dev.codeloop.shared.base.text.TextFiles;
import dev.codeloop.shared.engine.ecosystem.StackFile;
import dev.codeloop.shared.engine.plugin.PluginsFile;
import dev.codeloop.shared.engine.stack.Stacks;
import dev.codeloop.shared.evidence.project.Config;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** What a project's build files depend on beyond its root. */
final class ExternalReferences {
    private static final GlobIndex<StackFile> POINTING_OUTSIDE = new GlobIndex<>(
            Stacks.collect(stack -> stack.files().named()).stream()
                    .filter(file -> file.has(StackFile.Trait.MAY_POINT_OUTSIDE))
                    .toList(),
            StackFile::glob);
    private static final Pattern UPWARD = Pattern.compile("(?<![\\w./\\\\])(?:\\.\\.[/\\\\])+[\\w./\\\\@-]*");

    private final Path root;
    private final Map<String, String> texts = new TreeMap<>();

    ExternalReferences(Path root, TreeSnapshot tree) {
        this.root = root;
        for (var path : tree.files().keySet()) {
            if (POINTING_OUTSIDE.matches(path) || path.equals(Config.PATH) || path.equals(PluginsFile.PATH))
                TextFiles.peek(root.resolve(path)).ifPresent(text -> texts.put(path, text));
        }
    }

    /**
     * The enclosing git work tree, since a project in a subfolder can read all of it. A work tree at the home folder
     * holds dotfiles, and is ignored.
     */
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
                // A reference to another build file means a dependency on its whole folder.
                .map(path ->
                        POINTING_OUTSIDE.matches(String.valueOf(path.getFileName())) ? path.resolveSibling("") : path);
    }

    /** The reason, if a dependency can change without any local file changing. */
    Optional<String> unstableDependency() {
        return Stacks.all().stream()
                .flatMap(stack -> stack.outsideFiles().unstableDependency(texts).stream())
                .findFirst();
    }
}
