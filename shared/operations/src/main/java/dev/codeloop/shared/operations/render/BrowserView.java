package dev.codeloop.shared.operations.render;

import static java.util.stream.Collectors.joining;

import dev.codeloop.sdk.Severity;
import dev.codeloop.shared.base.text.Durations;
import dev.codeloop.shared.base.text.Texts;
import dev.codeloop.shared.evidence.project.Config;
import dev.codeloop.shared.evidence.view.Result;
import dev.codeloop.shared.evidence.view.Style;
import dev.codeloop.shared.evidence.view.Style.Tone;
import dev.codeloop.shared.evidence.view.TextPage;
import dev.codeloop.shared.operations.browser.PageResult;
import dev.codeloop.shared.operations.browser.PresetList;
import dev.codeloop.shared.operations.browser.RouteList;
import dev.codeloop.shared.operations.recording.RecordingResult;
import dev.codeloop.shared.operations.recording.ReplayResult;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

/** Pages, routes, presets and recordings. */
record BrowserView(TextPage page, Style style) {
    /** Returns whether the result is one of these. */
    boolean show(Result result) {
        if (result instanceof PageResult shown) page(shown);
        else if (result instanceof RouteList routes) routes(routes);
        else if (result instanceof PresetList presets) presets(presets);
        else if (result instanceof RecordingResult recording) recording(recording);
        else if (result instanceof ReplayResult replay) replay(replay);
        else return false;
        return true;
    }

    private void page(PageResult result) {
        if (!result.url().isEmpty())
            page.line(style.in(
                    Tone.BOLD, Texts.plain(result.url() + "  " + result.title()).strip()));
        page.indented("", result.snapshot());
        if (result.omittedLines() > 0) page.line("and " + Texts.count(result.omittedLines(), "more line"));
        page.gap();
        for (var finding : result.findings()) {
            var place = finding.location();
            page.line(style.in(
                            finding.severity() == Severity.ERROR ? Tone.RED : Tone.YELLOW,
                            String.valueOf(finding.rule()))
                    + "  " + (place == null ? "" : style.path(place.file(), place.line()) + "  ")
                    + Texts.plain(finding.message()));
        }
        if (result.findingsTotal() > result.findings().size())
            page.line("and "
                    + Texts.count(result.findingsTotal() - result.findings().size(), "more finding"));
        if (result.image() != null) page.line(style.path(result.image(), null));
        if (result.failure() != null) page.line(style.in(Tone.RED, "FAILED") + "  " + Texts.plain(result.failure()));
    }

    private void routes(RouteList result) {
        page.table(
                "",
                result.screens().stream()
                        .map(entry -> List.of(
                                entry.name(),
                                Texts.plain(entry.url()),
                                entry.captured() ? "captured" : entry.reached() ? "reached" : "declared",
                                entry.file() == null ? "" : style.path(entry.file(), null)))
                        .toList());
        if (result.screensTotal() > result.screens().size())
            page.line("and "
                    + Texts.count(result.screensTotal() - result.screens().size(), "more screen"));
        if (result.note() != null) page.gap().line(Texts.plain(result.note()));
        page.gap()
                .line(
                        result.screensTotal() == 0
                                ? "No screen was found."
                                : "Verify captures those listed under screenshots.urls in " + Config.PATH + ".");
    }

    private void presets(PresetList result) {
        page.line("devices")
                .table(
                        "  ",
                        result.devices().stream()
                                .map(device -> List.of(
                                        device.name(),
                                        device.width() + " x " + device.height(),
                                        device.touch() ? "touch" : ""))
                                .toList());
        page.line("colour schemes")
                .line("  " + result.colorSchemes().stream().map(Texts::label).collect(joining(", ")));
        page.line("networks")
                .table(
                        "  ",
                        result.networks().stream()
                                .map(network -> List.of(
                                        network.name(),
                                        network.downKbps() == 0
                                                ? "none, once the page has loaded"
                                                : "%d kbit/s, %d ms"
                                                        .formatted(network.downKbps(), network.latencyMs())))
                                .toList());
    }

    private void recording(RecordingResult result) {
        page.line(result.recordingId() + "  "
                + (result.recording()
                        ? "recording"
                        : Texts.count(result.actionsDone(), "action") + " in "
                                + Durations.describe(result.durationMs())));
        Stream.of(result.video(), result.log(), result.flow())
                .filter(Objects::nonNull)
                .forEach(file -> page.line("  " + style.path(file, null)));
        page.line(result.next());
    }

    private void replay(ReplayResult result) {
        for (var frame : result.frames()) {
            frame.events().forEach(event -> page.line("  " + style.in(Tone.DIM, event)));
            page.line(Durations.describe(frame.atMs()) + "  " + style.path(frame.image(), null));
        }
        page.gap()
                .line(
                        result.deviationsTotal() == 0
                                ? "No deviation."
                                : style.in(Tone.RED, Texts.count(result.deviationsTotal(), "deviation")));
        result.deviations().forEach(deviation -> page.line("  " + deviation));
    }
}
