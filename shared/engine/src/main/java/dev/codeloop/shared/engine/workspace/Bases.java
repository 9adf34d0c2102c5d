package dev.codeloop.shared.engine.workspace;

import static java.util.Objects.requireNonNullElse;

import dev.codeloop.shared.base.git.Base;
import dev.codeloop.shared.base.git.CommitTree;
import dev.codeloop.shared.base.process.Environment;
import dev.codeloop.shared.engine.change.BaseTree;
import dev.codeloop.shared.evidence.project.Project;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Loads and caches the bases of one project. Every method throws a {@link Problem} for a base that cannot be read. */
final class Bases {
    /** These cache keys start with a space, so that they cannot clash with a revision. */
    private static final String SESSION = " session";

    private static final String BRANCH = " branch";

    private final Project project;
    private final Environment environment;
    private final Map<String, Optional<BaseTree>> known = new HashMap<>();
    private final Map<String, CommitTree> commits = new HashMap<>();

    Bases(Project project, Environment environment) {
        this.project = project;
        this.environment = environment;
    }

    synchronized Optional<BaseTree> ofSession() {
        return known.computeIfAbsent(SESSION, any -> new SessionBases(project, environment).base(this::commit));
    }

    /** @param requested null for the merge base with the default branch, or else HEAD */
    synchronized Optional<BaseTree> ofRevision(@Nullable String requested) {
        return known.computeIfAbsent(
                requested == null ? BRANCH : requested.strip(),
                any -> Base.choose(project.root(), environment, requested).map(this::filesOf));
    }

    BaseTree filesOf(Base base) {
        return BaseTree.ofCommit(base, commit(base.commit()));
    }

    private synchronized CommitTree commit(@Nullable String id) {
        return commits.computeIfAbsent(
                requireNonNullElse(id, ""), any -> CommitTree.read(project.root(), environment, id));
    }
}
