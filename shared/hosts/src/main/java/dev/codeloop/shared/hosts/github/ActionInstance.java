package dev.codeloop.shared.hosts.github;

import dev.codeloop.shared.base.git.GitRepository;
import dev.codeloop.shared.base.text.Digests;
import dev.codeloop.shared.base.text.PathNames;
import dev.codeloop.shared.base.text.Texts;
import dev.codeloop.shared.evidence.project.Project;
import org.jspecify.annotations.Nullable;

/**
 * Identifies one use of the Action, among several in the same repository.
 *
 * @param folder the project's path in the repository; empty for the root
 * @param name a name from the workflow, such as one for each job of a matrix; may be empty
 */
public record ActionInstance(String folder, String name) {
    public static ActionInstance of(Project project, @Nullable String name) {
        var folder = GitRepository.workTreeAround(project.root())
                .map(top -> PathNames.relative(top, project.root()))
                .orElse("");
        return new ActionInstance(folder, name == null ? "" : Texts.clip(Texts.firstLine(Texts.plain(name)), 80));
    }

    public String title() {
        return folder.isEmpty() || name.isEmpty() ? folder + name : folder + ", " + name;
    }

    String key() {
        return Digests.sha256(folder + "\n" + name).substring(0, 16);
    }

    /** Makes a path in the project relative to the repository's root. */
    String path(String file) {
        return folder.isEmpty() ? file : folder + "/" + file;
    }
}
