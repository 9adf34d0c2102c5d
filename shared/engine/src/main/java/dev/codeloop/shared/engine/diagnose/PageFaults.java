package dev.codeloop.shared.engine.diagnose;

import static java.util.Objects.requireNonNullElse;

import dev.codeloop.sdk.Finding;
import dev.codeloop.sdk.Severity;
import dev.codeloop.shared.base.text.Texts;
import dev.codeloop.shared.evidence.diagnosis.Category;
import dev.codeloop.shared.evidence.diagnosis.Issue;
import dev.codeloop.shared.evidence.run.StepRecord;
import dev.codeloop.shared.evidence.screen.PageRules;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The faults found in a running app, such as console errors and failed requests. */
final class PageFaults {
    private static final Map<String, String> FIXES = Map.of(
            PageRules.UNCAUGHT_ERROR, "fix what throws in the app; the code that follows it does not run",
            PageRules.CONSOLE_ERROR, "fix what the app logs as an error",
            PageRules.FAILED_REQUEST, "correct the address, or have the server answer it",
            PageRules.OVERFLOW, "let the element shrink or wrap, so that the page does not scroll sideways");

    private PageFaults() {}

    static boolean covers(StepRecord step) {
        return step.id().isUi();
    }

    static Fault of(Finding finding, StepRecord step, FrameLocator locator) {
        var rule = requireNonNullElse(finding.rule(), "");
        var category = rule.startsWith(PageRules.AXE)
                ? Category.ACCESSIBILITY
                : finding.severity() == Severity.ERROR ? Category.PAGE_ERROR : Category.PAGE_WARNING;
        var level = category == Category.PAGE_ERROR
                ? Issue.Level.CRITICAL
                : category == Category.PAGE_WARNING ? Issue.Level.WARNING : Issue.Level.INFO;
        var first = Texts.firstLine(finding.message());
        // Leave out the page's name, so that a script's error is one issue however many pages load it.
        var kind = rule + first.replaceFirst("^.*?: ", "");
        return new Fault(
                category,
                level,
                kind,
                first + " [" + rule + "]",
                Optional.ofNullable(finding.location())
                        .or(() -> locator.deepestOwnFrame(finding.message(), List.of("")))
                        .orElse(null),
                finding.message(),
                null,
                step,
                null,
                FIXES.get(rule));
    }

    static Optional<Category> categoryOf(String failureType) {
        return Optional.ofNullable(Map.of(
                        PageRules.LOAD_FAILURE,
                        Category.PAGE_ERROR,
                        PageRules.VISUAL_CHANGE,
                        Category.VISUAL_CHANGE,
                        PageRules.FLOW_FAILURE,
                        Category.FLOW_FAILURE)
                .get(failureType));
    }
}
