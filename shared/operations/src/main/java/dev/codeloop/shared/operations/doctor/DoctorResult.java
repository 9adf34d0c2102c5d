package dev.codeloop.shared.operations.doctor;

import dev.codeloop.shared.base.problem.ExitCode;
import dev.codeloop.shared.base.text.Texts;
import dev.codeloop.shared.engine.plan.Advice;
import dev.codeloop.shared.evidence.view.Result;
import dev.codeloop.shared.evidence.view.Style;
import dev.codeloop.shared.evidence.view.TextPage;
import dev.codeloop.shared.hosts.agent.HostCheck;
import dev.codeloop.shared.operations.inspect.InspectResult;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The result of {@code doctor}.
 *
 * @param recommendations checks that the project could add; they do not affect {@code ready}
 */
public record DoctorResult(
        String project,
        List<String> stacks,
        boolean ready,
        List<Toolchain> toolchains,
        List<MissingItem> missing,
        int missingTotal,
        List<HostCheck> hosts,
        List<Advice> recommendations,
        int recommendationsTotal,
        List<String> warnings)
        implements Result {
    /** @param version absent if the tool does not run */
    public record Toolchain(String name, @Nullable String version) {}

    /** Something that keeps a step from running, and how to get it. */
    public record MissingItem(String what, String fix) {}

    @Override
    public ExitCode exit() {
        return ready ? ExitCode.OK : ExitCode.INCONCLUSIVE;
    }

    @Override
    public Optional<Result> smaller() {
        if (!recommendations.isEmpty()) return Optional.of(with(missing, Result.fewer(recommendations)));
        return missing.isEmpty() ? Optional.empty() : Optional.of(with(Result.fewer(missing), recommendations));
    }

    private DoctorResult with(List<MissingItem> someMissing, List<Advice> someRecommendations) {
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

    @Override
    public void writeText(TextPage page, Style style) {
        page.line(InspectResult.heading(project, stacks, style)).gap();
        page.table(
                "",
                toolchains.stream()
                        .map(tool -> List.of(
                                tool.name(),
                                tool.version() == null ? style.in(Style.Tone.RED, "missing") : tool.version()))
                        .toList());
        page.gap();
        hosts.forEach(host -> writeWiring(host, page, style));
        warnings.forEach(warning -> page.gap().line(style.in(Style.Tone.YELLOW, warning)));
        missing.forEach(item ->
                page.gap().line(style.in(Style.Tone.YELLOW, item.what())).line("  fix: " + item.fix()));
        page.gap().line(ready ? "Nothing is missing." : Texts.count(missingTotal, "thing") + " missing.");
        if (recommendations.isEmpty()) return;
        page.gap().line("Checks that this project lacks:");
        page.table(
                "  ",
                recommendations.stream()
                        .map(advice -> List.of(
                                Texts.label(advice.check()),
                                advice.stack() + (advice.directory().equals(".") ? "" : " in " + advice.directory()),
                                advice.tool() + ": " + advice.how()))
                        .toList());
    }

    private static void writeWiring(HostCheck check, TextPage page, Style style) {
        boolean wired = check.state() == HostCheck.State.WIRED;
        page.line(check.host().title() + ": "
                + (wired
                        ? "wired"
                        : style.in(Style.Tone.YELLOW, "wiring " + Texts.label(check.state())) + "; " + check.fix()));
        check.faults().forEach(fault -> page.line("  " + Texts.plain(fault)));
    }
}
