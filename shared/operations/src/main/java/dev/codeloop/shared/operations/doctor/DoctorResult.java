package dev.codeloop.shared.operations.doctor;

import dev.codeloop.shared.base.problem.ExitCode;
import dev.codeloop.shared.engine.plan.Advice;
import dev.codeloop.shared.evidence.view.Result;
import dev.codeloop.shared.hosts.agent.HostCheck;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The answer of {@code doctor}.
 *
 * @param recommendations checks that the project lacks; they do not make it less ready
 */
public record DoctorResult(
        String project,
        List<String> stacks,
        boolean ready,
        List<Toolchain> toolchains,
        List<Lack> missing,
        int missingTotal,
        List<HostCheck> hosts,
        List<Advice> recommendations,
        int recommendationsTotal,
        List<String> warnings)
        implements Result {
    /** @param version absent if the tool does not run */
    public record Toolchain(String name, @Nullable String version) {}

    /** Something that keeps a step from running, and how to get it. */
    public record Lack(String what, String fix) {}

    @Override
    public ExitCode exit() {
        return ready ? ExitCode.OK : ExitCode.INCONCLUSIVE;
    }

    @Override
    public Optional<Result> smaller() {
        if (!recommendations.isEmpty()) return Optional.of(with(missing, Result.fewer(recommendations)));
        return missing.isEmpty() ? Optional.empty() : Optional.of(with(Result.fewer(missing), recommendations));
    }

    private DoctorResult with(List<Lack> someMissing, List<Advice> someRecommendations) {
        return new DoctorResult(
                project,
                stacks,
                ready,
                toolchains,
                someMissing,
                missingTotal,
                hosts,
                someRecommendations,
                recommendationsTotal,
                warnings);
    }
}
