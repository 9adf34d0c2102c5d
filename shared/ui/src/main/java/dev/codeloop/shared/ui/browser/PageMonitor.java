package dev.codeloop.shared.ui.browser;

import com.microsoft.playwright.Page;
import com.microsoft.playwright.Request;
import dev.codeloop.sdk.Finding;
import dev.codeloop.sdk.Location;
import dev.codeloop.sdk.Severity;
import dev.codeloop.shared.base.text.Texts;
import dev.codeloop.shared.evidence.screen.PageRules;
import java.time.Duration;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** Collects a page's errors and failed requests, and tells when its network is idle. */
final class PageMonitor {
    private static final int MAX_FINDINGS = 100;
    private static final Pattern FRAME = Pattern.compile("(?m)^\\s*at .*?(https?://\\S+?):(\\d{1,9}):(\\d{1,9})\\)?$");

    private final Page page;
    private final Set<Request> pending = new HashSet<>();
    private final Map<Finding, List<Location>> findings = new LinkedHashMap<>();
    private long lastActivity = System.nanoTime();

    PageMonitor(Page page) {
        this.page = page;
        page.onPageError(this::uncaught);
        page.onCrash(crashed ->
                add(Finding.of(Severity.ERROR, "the page crashed").underRule(PageRules.UNCAUGHT_ERROR), List.of()));
        page.onConsoleMessage(message -> {
            if (!message.type().equals("error") || message.text().startsWith("Failed to load resource")) return;
            // Playwright counts these lines and columns from 0.
            var place = Pattern.compile("(https?://.+):(\\d{1,9}):(\\d{1,9})")
                    .matcher(message.location())
                    .results()
                    .map(found -> frame(found, 1));
            add(Finding.of(Severity.WARNING, message.text()).underRule(PageRules.CONSOLE_ERROR), place.toList());
        });
        page.onRequest(request -> {
            if (!Set.of("eventsource", "websocket", "media").contains(request.resourceType())) pending.add(request);
            lastActivity = System.nanoTime();
        });
        page.onRequestFinished(this::ended);
        page.onRequestFailed(request -> {
            ended(request);
            if (!String.valueOf(request.failure()).contains("ERR_ABORTED"))
                failed(request, String.valueOf(request.failure()));
        });
        page.onResponse(response -> {
            if (response.status() >= 400) failed(response.request(), "status " + response.status());
        });
    }

    void uncaught(String error) {
        var frames =
                FRAME.matcher(error).results().map(found -> frame(found, 0)).toList();
        add(
                Finding.of(
                                Severity.ERROR,
                                error.replaceFirst("(?s)\\n\\s*at .*", "")
                                        .lines()
                                        .distinct()
                                        .reduce((name, message) -> message)
                                        .orElse(error))
                        .underRule(PageRules.UNCAUGHT_ERROR),
                frames);
    }

    private static Location frame(MatchResult found, int shift) {
        return new Location(
                found.group(1), Integer.parseInt(found.group(2)) + shift, Integer.parseInt(found.group(3)) + shift);
    }

    private void ended(Request request) {
        pending.remove(request);
        lastActivity = System.nanoTime();
    }

    private void failed(Request request, String how) {
        if (!request.url().endsWith("/favicon.ico"))
            add(
                    Finding.of(Severity.WARNING, request.method() + " " + request.url() + " failed: " + how)
                            .underRule(PageRules.FAILED_REQUEST),
                    List.of());
    }

    /** A flood of warnings must not crowd out an error. */
    private void add(Finding finding, List<Location> frames) {
        if (findings.size() < (finding.severity() == Severity.ERROR ? 2 * MAX_FINDINGS : MAX_FINDINGS))
            findings.put(
                    new Finding(
                            finding.severity(),
                            Texts.clip(finding.message(), 500),
                            finding.rule(),
                            frames.stream().findFirst().orElse(null)),
                    frames);
    }

    /**
     * Returns and clears the findings. It works on a copy, because locating a source calls the browser, which may
     * deliver more findings.
     */
    List<Finding> drain(ErrorLocator locator) {
        var drained = new LinkedHashMap<>(findings);
        findings.clear();
        return drained.entrySet().stream()
                .map(found -> found.getKey()
                        .at(locator.innermostInProject(found.getValue()).orElse(null)))
                .distinct()
                .toList();
    }

    /**
     * Waits until there has been no request for {@code idleTime}. At the timeout it forgets the pending requests, so
     * that one that never ends delays only one wait.
     */
    void awaitNetworkIdle(Duration idleTime, Duration timeout) {
        long started = System.nanoTime();
        lastActivity = started;
        do {
            page.waitForTimeout(10);
            if (System.nanoTime() - started > timeout.toNanos()) {
                pending.clear();
                return;
            }
        } while (!pending.isEmpty() || System.nanoTime() - lastActivity < idleTime.toNanos());
    }
}
