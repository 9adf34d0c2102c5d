package dev.codeloop.shared.operations.gatecheck;

import dev.codeloop.shared.base.git.Base;
import dev.codeloop.shared.engine.change.BaseTree;
import dev.codeloop.shared.engine.workspace.Workspace;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The bases that a change is compared with; it must pass against each. The factories throw a {@link Problem} if a base
 * cannot be read.
 *
 * @param all the main base comes first, and the one that an agent can least influence comes last
 * @param shown the base that the result reports
 */
record GateBases(List<BaseTree> all, @Nullable Base shown) {
    static final GateBases NONE = new GateBases(List.of(), null);

    /**
     * The start of the agent's session and the branch's merge base. Without the second, a failure that an earlier
     * commit hid would be missed.
     */
    static GateBases usual(Workspace workspace) {
        var session = workspace.sessionBase();
        var branch = workspace.branchBase();
        var bases = of(Stream.concat(session.stream(), branch.stream()));
        if (bases.all.size() < 2) return bases;
        var first = bases.all.get(0).base();
        return new GateBases(
                bases.all,
                new Base(
                        first.commit(),
                        first.reason() + "; also " + bases.all.get(1).base().describe()));
    }

    /** When an agent stops, it is judged only on what its own session changed. */
    static GateBases ofSession(Workspace workspace) {
        return of(workspace.base(null).stream());
    }

    static GateBases requested(Workspace workspace, String revision) {
        return of(workspace.base(revision).stream());
    }

    GateBases and(GateBases others) {
        return of(Stream.concat(all.stream(), others.all.stream()));
    }

    private static GateBases of(Stream<BaseTree> bases) {
        var distinct = new ArrayList<BaseTree>();
        bases.forEach(base -> {
            if (distinct.stream().noneMatch(other -> other.files().equals(base.files()))) distinct.add(base);
        });
        return distinct.isEmpty()
                ? NONE
                : new GateBases(List.copyOf(distinct), distinct.get(0).base());
    }
}
