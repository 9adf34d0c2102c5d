package dev.codeloop.shared.stacks.python;

import dev.codeloop.shared.engine.stack.PlanContext;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;

/** The tool that manages a project's environment. */
enum EnvironmentManager {
    UV,
    POETRY,
    PIP;

    static EnvironmentManager of(PlanContext context, PyProject pyproject) {
        if (folders(context).anyMatch(folder -> Files.exists(folder.resolve("uv.lock")))) return UV;
        if (context.has("poetry.lock") || pyproject.has("/tool/poetry")) return POETRY;
        return pyproject.has("/tool/uv") && pyproject.has("/project") ? UV : PIP;
    }

    /** The project's folder and those above it up to the root, where a workspace keeps its lock and environment. */
    static Stream<Path> folders(PlanContext context) {
        return Stream.iterate(
                context.directory(), folder -> folder != null && folder.startsWith(context.root()), Path::getParent);
    }
}
