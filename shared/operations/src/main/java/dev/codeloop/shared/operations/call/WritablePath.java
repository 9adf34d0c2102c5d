package dev.codeloop.shared.operations.call;

import dev.codeloop.shared.base.problem.Problem;
import dev.codeloop.shared.base.text.PathNames;
import dev.codeloop.shared.base.text.Texts;
import dev.codeloop.shared.evidence.project.Project;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.Objects;
import java.util.stream.Stream;

/** Makes sure that an operation writes only inside the project. */
public final class WritablePath {
    private WritablePath() {}

    /** @throws Problem if the path leads out of the project, through {@code ..} or through a symbolic link */
    public static Path in(Project project, String path) {
        if (project.contains(path)) {
            var file = project.root().resolve(path).normalize();
            var existing = Stream.iterate(file, Objects::nonNull, Path::getParent)
                    .filter(part -> Files.exists(part, LinkOption.NOFOLLOW_LINKS))
                    .findFirst();
            if (existing.filter(Files::exists)
                    .map(PathNames::real)
                    .filter(real -> real.startsWith(project.root()))
                    .isPresent()) return file;
        }
        throw new Problem(
                Problem.Code.BAD_USAGE,
                "'%s' is not in the project".formatted(Texts.clip(Texts.plain(path), 200)),
                "use a path from the project's root, with no link that leads out of it");
    }
}
