package dev.codeloop.shared.operations.browser;

import static java.util.Objects.requireNonNullElse;

import dev.codeloop.sdk.Finding;
import dev.codeloop.sdk.Severity;
import dev.codeloop.shared.base.json.Doc;
import dev.codeloop.shared.base.option.Flag;
import dev.codeloop.shared.base.option.McpOnly;
import dev.codeloop.shared.base.option.Positional;
import dev.codeloop.shared.base.problem.Problem;
import dev.codeloop.shared.base.text.Texts;
import dev.codeloop.shared.evidence.project.UiSettings;
import dev.codeloop.shared.evidence.screen.Action;
import dev.codeloop.shared.operations.call.Invocation;
import dev.codeloop.shared.operations.call.NoArguments;
import dev.codeloop.shared.ui.browser.Viewport;
import dev.codeloop.shared.ui.session.BackgroundBrowser;
import dev.codeloop.shared.ui.session.BrowserRequest;
import dev.codeloop.shared.ui.session.BrowserResponse;
import dev.codeloop.shared.ui.step.PlannedScreens;
import dev.codeloop.shared.ui.step.Target;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The operations on the background browser.
 *
 * @param session identifies the caller's page; each session has its own
 */
public record BrowserOperations(String session) {
    /** @param actions on the command line these come from flags of the command's own, through {@link #withActions} */
    public record InteractRequest(
            @McpOnly List<Action> actions,

            @Doc("A configured desktop or mobile app, or web.") @Flag(name = "--app", label = "NAME") @Nullable
            String appName,

            @Doc("A configured viewport, or a preset device.")
            @Flag(label = "NAME", help = "A configured viewport, or a device of `codeloop presets`.")
            @Nullable
            String viewport,

            @Doc("Also return a picture.") @Flag(listedLast = true, help = "Also take a picture.")
            boolean screenshot) {

        public InteractRequest withActions(List<Action> others) {
            return new InteractRequest(others, appName, viewport, screenshot);
        }
    }

    public record ScreenshotRequest(
            @Doc("A path in the app, or a URL. Default: the page that interact is on.")
            @Positional(label = "URL")
            @Nullable
            String url,

            @Doc("A configured screen.")
            @Flag(name = "--screen", label = "NAME", listedLast = true, help = "A configured screen, in place of URL.")
            @Nullable
            String screenName,

            @Doc("A configured desktop or mobile app, or web.") @Flag(name = "--app", label = "NAME") @Nullable
            String appName,

            @Doc("A configured viewport, or a preset device.")
            @Flag(label = "NAME", help = "A configured viewport, or a device of `codeloop presets`.")
            @Nullable
            String viewport,

            @Doc("Default: as configured.")
            @Flag(listedLast = true, help = "The whole page, or only the viewport. Default: as configured.")
            @Nullable
            Boolean fullPage) {}

    public record ScreensRequest(
            @Doc("Read only the source.") boolean skipCrawl) {}

    public PageResult interact(InteractRequest request, Invocation call) {
        var actions = request.actions();
        for (int index = 0; index < actions.size(); index++) {
            var mistake = actions.get(index).mistake(call.project().config().apps() != null);
            if (mistake.isPresent())
                throw new Problem(
                        Problem.Code.BAD_USAGE,
                        "action " + (index + 1) + ": " + mistake.get(),
                        "nothing was done; correct it and call again");
        }
        var resolved = actions.stream()
                .map(action -> action.resolved(call.environment()))
                .toList();
        return result(
                send(
                        new BrowserRequest(
                                request.screenshot() ? BrowserRequest.Kind.LOOK : BrowserRequest.Kind.ACT,
                                session,
                                request.appName(),
                                request.viewport(),
                                resolved,
                                false),
                        call),
                actions);
    }

    public PageResult screenshot(ScreenshotRequest request, Invocation call) {
        var shots = PlannedScreens.of(call.project());
        var name = request.screenName();
        var url = request.url() != null || name == null
                ? request.url()
                : shots.routeTo(name, Target.of(request.appName(), request.viewport(), call.project()));
        var actions = Stream.ofNullable(url).map(Action::navigate).toList();
        actions.stream()
                .flatMap(action -> action.mistake(call.project().config().apps() != null).stream())
                .findFirst()
                .ifPresent(mistake -> {
                    throw new Problem(Problem.Code.BAD_USAGE, mistake, "give a path such as /cart");
                });
        var kind = url == null ? BrowserRequest.Kind.LOOK : BrowserRequest.Kind.CAPTURE;
        return result(
                send(
                        new BrowserRequest(
                                kind,
                                session,
                                request.appName(),
                                request.viewport(),
                                actions,
                                requireNonNullElse(request.fullPage(), shots.fullPage())),
                        call),
                actions);
    }

    private static PageResult result(BrowserResponse reply, List<Action> actions) {
        var failure = reply.failure() == null
                ? null
                : (reply.done() < actions.size()
                                ? "action " + (reply.done() + 1) + ", "
                                        + actions.get(reply.done()).describe() + ": "
                                : "")
                        + reply.failure();
        var findings = reply.findings().stream()
                .sorted(Comparator.comparing(Finding::severity))
                .toList();
        boolean ok = failure == null && findings.stream().noneMatch(finding -> finding.severity() == Severity.ERROR);
        return new PageResult(
                ok,
                reply.done(),
                failure,
                Texts.clip(reply.url(), 500),
                Texts.clip(reply.title(), 200),
                Texts.plain(reply.snapshot()),
                0,
                findings,
                findings.size(),
                reply.file());
    }

    public static PresetList presets(NoArguments request, Invocation call) {
        return new PresetList(Viewport.PRESETS, List.of(UiSettings.ColorScheme.values()), Viewport.NETWORKS);
    }

    /** Ends the background browser and its app at once, without waiting for the idle timeout. */
    public PageResult quit(Invocation call) {
        return result(
                send(new BrowserRequest(BrowserRequest.Kind.QUIT, session, null, null, List.of(), false), call),
                List.of());
    }

    public static BrowserResponse send(BrowserRequest request, Invocation call) {
        return new BackgroundBrowser(call.project(), call.environment(), call.cancellation()).send(request);
    }

    public RouteList screens(ScreensRequest request, Invocation call) {
        return ScreenDiscovery.find(
                call,
                request.skipCrawl()
                        ? List::of
                        : () -> send(
                                        new BrowserRequest(
                                                BrowserRequest.Kind.CRAWL, session, null, null, List.of(), false),
                                        call)
                                .routes());
    }
}
