package dev.codeloop.shared.operations.recording;

import dev.codeloop.shared.base.problem.ExitCode;
import dev.codeloop.shared.base.text.Durations;
import dev.codeloop.shared.base.text.Texts;
import dev.codeloop.shared.evidence.view.Result;
import dev.codeloop.shared.evidence.view.Style;
import dev.codeloop.shared.evidence.view.TextPage;
import java.util.List;
import java.util.Optional;

/**
 * The result of {@code replay}.
 *
 * @param deviations failed actions, errors, and how the actions differ from the expected flow; the first of
 *     {@code deviationsTotal}
 */
public record ReplayResult(String video, List<Frame> frames, List<String> deviations, int deviationsTotal)
        implements Result {
    /**
     * @param change the share of the picture that differs from the previous frame
     * @param events the log's entries since the previous frame; if there are too many, actions are kept first
     */
    public record Frame(long atMs, double change, String image, List<String> events) {}

    @Override
    public ExitCode exit() {
        return deviationsTotal == 0 ? ExitCode.OK : ExitCode.FAILED;
    }

    @Override
    public List<String> images() {
        return frames.stream().map(Frame::image).toList();
    }

    @Override
    public Optional<Result> smaller() {
        if (deviations.size() > 3)
            return Optional.of(new ReplayResult(video, frames, Result.fewer(deviations), deviationsTotal));
        if (frames.stream().allMatch(frame -> frame.events.isEmpty())) return Optional.empty();
        var terser = frames.stream()
                .map(frame -> new Frame(
                        frame.atMs,
                        frame.change,
                        frame.image,
                        frame.events.isEmpty() ? frame.events : Result.fewer(frame.events)))
                .toList();
        return Optional.of(new ReplayResult(video, terser, deviations, deviationsTotal));
    }

    @Override
    public void writeText(TextPage page, Style style) {
        for (var frame : frames) {
            frame.events().forEach(event -> page.line("  " + style.in(Style.Tone.DIM, event)));
            page.line(Durations.describe(frame.atMs()) + "  " + style.path(frame.image(), null));
        }
        page.gap()
                .line(
                        deviationsTotal == 0
                                ? "No deviation."
                                : style.in(Style.Tone.RED, Texts.count(deviationsTotal, "deviation")));
        deviations.forEach(deviation -> page.line("  " + deviation));
    }
}
