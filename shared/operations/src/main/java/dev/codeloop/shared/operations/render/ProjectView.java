package dev.codeloop.shared.operations.render;

import dev.codeloop.shared.base.text.Texts;
import dev.codeloop.shared.evidence.project.Config;
import dev.codeloop.shared.evidence.view.Style;
import dev.codeloop.shared.evidence.view.Style.Tone;
import dev.codeloop.shared.evidence.view.TextPage;
import dev.codeloop.shared.hosts.agent.HostCheck;
import dev.codeloop.shared.operations.doctor.DoctorResult;
import dev.codeloop.shared.operations.init.InitResult;
import dev.codeloop.shared.operations.inspect.InspectResult;
import dev.codeloop.shared.operations.next.NextResult;
import dev.codeloop.shared.operations.status.StatusResult;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The project as it is now: its evidence, its toolchains and its plan. */
record ProjectView(TextPage page, Style style) {
    void status(StatusResult result) {
        var verdict =
                result.status() == null ? "" : " (" + result.runId() + ", " + style.status(result.status(), 0) + ")";
        page.line(result.summary() + verdict);
        result.changedFiles().forEach(file -> page.line("  " + style.path(file, null)));
        if (result.changedFilesTotal() > result.changedFiles().size())
            page.line("  and "
                    + (result.changedFilesTotal() - result.changedFiles().size()) + " more");
        if (!result.owed().isEmpty())
            page.gap()
                    .line("Still owed:")
                    .table(
                            "  ",
                            result.owed().stream()
                                    .map(owed -> List.of(owed.evidence(), owed.reason()))
                                    .toList())
                    .gap();
        page.line(result.next());
    }

    void next(NextResult result) {
        page.line(result.instruction()).line(style.in(Tone.DIM, "because " + result.reason()));
        if (result.action() == NextResult.Action.WAIT) page.line("`" + result.command() + "` waits for it.");
    }

    void init(InitResult result) {
        page.table(
                "",
                result.files().stream()
                        .map(file -> List.of(
                                Texts.label(file.change()),
                                style.path(file.path(), null),
                                style.in(Tone.DIM, String.join(", ", file.parts()))))
                        .toList());
        if (result.files().isEmpty()) page.line("There is nothing to remove.");
        if (result.dryRun()) page.gap().line("This was a dry run: nothing was written.");
        page.gap();
        result.notes().forEach(page::line);
    }

    private void wiring(HostCheck check) {
        boolean wired = check.state() == HostCheck.State.WIRED;
        page.line(check.host().title() + ": "
                + (wired
                        ? "wired"
                        : style.in(Tone.YELLOW, "wiring " + Texts.label(check.state())) + "; " + check.fix()));
        check.faults().forEach(fault -> page.line("  " + Texts.plain(fault)));
    }

    void doctor(DoctorResult result) {
        heading(result.project(), result.stacks());
        page.table(
                "",
                result.toolchains().stream()
                        .map(tool -> List.of(
                                tool.name(), tool.version() == null ? style.in(Tone.RED, "missing") : tool.version()))
                        .toList());
        page.gap();
        result.hosts().forEach(this::wiring);
        result.warnings().forEach(warning -> page.gap().line(style.in(Tone.YELLOW, warning)));
        result.missing()
                .forEach(lack ->
                        page.gap().line(style.in(Tone.YELLOW, lack.what())).line("  fix: " + lack.fix()));
        page.gap()
                .line(
                        result.ready()
                                ? "Nothing is missing."
                                : Texts.count(result.missingTotal(), "thing") + " missing.");
        if (result.recommendations().isEmpty()) return;
        page.gap().line("Checks that this project lacks:");
        page.table(
                "  ",
                result.recommendations().stream()
                        .map(advice -> List.of(
                                Texts.label(advice.check()),
                                advice.stack() + (advice.directory().equals(".") ? "" : " in " + advice.directory()),
                                advice.tool() + ": " + advice.how()))
                        .toList());
    }

    void plan(InspectResult result) {
        heading(result.project(), result.stacks());
        page.table(
                "",
                result.steps().stream()
                        .map(step -> List.of(
                                Stream.concat(step.covers().stream(), Stream.of(step.id()))
                                        .collect(Collectors.joining(" + ")),
                                step.command() != null
                                        ? step.command()
                                        : style.in(Tone.YELLOW, "cannot run: " + step.reason() + "; " + step.fix())))
                        .toList());
        if (result.stepsTotal() > result.steps().size())
            page.line("and " + Texts.count(result.stepsTotal() - result.steps().size(), "more step"));
        if (result.stepsTotal() == 0)
            page.line("There is nothing to run. Name a command in runners.test.command in " + Config.PATH + ".");
    }

    private void heading(String project, List<String> stacks) {
        page.line(style.in(Tone.BOLD, project) + "  "
                        + (stacks.isEmpty() ? "no stack detected" : String.join(", ", stacks)))
                .gap();
    }
}
