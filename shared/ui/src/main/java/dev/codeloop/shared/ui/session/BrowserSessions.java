package dev.codeloop.shared.ui.session;

import static java.util.Objects.requireNonNull;

import dev.codeloop.sdk.Severity;
import dev.codeloop.shared.base.problem.Problem;
import dev.codeloop.shared.base.process.Environment;
import dev.codeloop.shared.base.text.Glob;
import dev.codeloop.shared.base.text.PathNames;
import dev.codeloop.shared.evidence.project.Project;
import dev.codeloop.shared.evidence.screen.Screen;
import dev.codeloop.shared.ui.browser.Viewport;
import dev.codeloop.shared.ui.device.DeviceContext;
import dev.codeloop.shared.ui.flow.ActionFailed;
import dev.codeloop.shared.ui.image.Bitmap;
import dev.codeloop.shared.ui.step.PlannedScreens;
import dev.codeloop.shared.ui.step.Target;
import dev.codeloop.shared.ui.step.TargetOpener;
import dev.codeloop.shared.ui.video.Ffmpeg;
import dev.codeloop.shared.ui.video.Recordings;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Holds each session's page or app, and reopens one that has died. */
final class BrowserSessions implements AutoCloseable {
    private static final int MAX_SESSIONS = 16;
    private static final int MAX_SCREENSHOTS = 200;

    private final Project project;
    private final Environment environment;
    private final Path folder;
    private final TargetOpener opener;
    private final Map<String, BrowserSession> sessions = new LinkedHashMap<>(16, 0.75f, true);

    /** The project's files change between calls, so an app is reinstalled each time it is started. */
    BrowserSessions(Project project, Environment environment, Path folder) {
        this.project = project;
        this.environment = environment;
        this.folder = folder;
        this.opener = new TargetOpener(new DeviceContext(project, environment, folder, app -> true));
        Glob.of("*.log").filesUnder(folder).stream()
                .filter(log -> !log.endsWith("browser.log"))
                .forEach(log -> log.toFile().delete());
    }

    BrowserResponse handle(BrowserRequest request) {
        return switch (request.kind()) {
            case ACT -> sessionFor(request).act(request.actions());
            case LOOK -> look(request);
            case CAPTURE -> capture(request);
            case CRAWL -> crawl(request);
            case START_RECORDING ->
                BrowserResponse.ofFile(relativePath(sessionFor(request).startRecording(new Recordings(project))));
            case STOP_RECORDING ->
                BrowserResponse.ofFile(relativePath(Optional.ofNullable(sessions.get(request.session()))
                        .flatMap(BrowserSession::stopRecording)
                        .orElseThrow(() -> new Problem(
                                Problem.Code.BAD_USAGE, "nothing is being recorded", "start a recording first"))));
            case QUIT -> {
                close();
                yield BrowserResponse.ofFile(null);
            }
        };
    }

    /** If the app has crashed, the response reports that and has no screenshot. */
    private BrowserResponse look(BrowserRequest request) {
        var session = sessionFor(request);
        var reply = session.act(request.actions());
        try {
            var file = saveScreenshot("page", session.surface().screenshot(request.fullPage()));
            return new BrowserResponse(
                    reply.done(),
                    reply.failure(),
                    reply.url(),
                    reply.title(),
                    reply.snapshot(),
                    reply.findings(),
                    file,
                    List.of());
        } catch (ActionFailed noScreenshot) {
            if (reply.failure() == null
                    && reply.findings().stream().noneMatch(finding -> finding.severity() == Severity.ERROR))
                throw noScreenshot;
            return reply;
        }
    }

    private BrowserResponse capture(BrowserRequest request) {
        var route = requireNonNull(request.actions().get(0).value());
        var target = Target.of(request.app(), request.viewport(), project);
        try (var screen = opener.openScreen(target, route)) {
            var name = PlannedScreens.nameOf(route);
            var file = saveScreenshot(
                    Screen.id(name, target.name()),
                    screen.stableScreenshot(
                            request.fullPage(), PlannedScreens.of(project).masksOf(name, target)));
            return new BrowserResponse(1, null, route, "", "", screen.findings(), file, List.of());
        }
    }

    private BrowserResponse crawl(BrowserRequest request) {
        try (var page = opener.open(Viewport.named(request.viewport(), project))) {
            return new BrowserResponse(0, null, "", "", "", List.of(), null, Crawler.routes(page));
        }
    }

    private String saveScreenshot(String name, Bitmap picture) {
        Glob.of("*.png").filesUnder(folder).stream()
                .sorted(Comparator.reverseOrder())
                .skip(MAX_SCREENSHOTS)
                .forEach(old -> old.toFile().delete());
        var file = folder.resolve(System.currentTimeMillis() + "-" + name + ".png");
        picture.write(file);
        return relativePath(file);
    }

    private String relativePath(Path file) {
        return PathNames.relative(project.root(), file);
    }

    /** A session keeps its app and viewport until a request names another, which is then opened fresh. */
    private BrowserSession sessionFor(BrowserRequest request) {
        var session = sessions.get(request.session());
        boolean sameTarget = session != null
                && request.viewport() == null
                && (request.app() == null
                        || request.app().equals(session.target().appName()));
        var target = session != null && sameTarget
                ? session.target().reread(project)
                : Target.of(request.app(), request.viewport(), project);
        if (session != null
                && session.target().equals(target)
                && session.surface().isAlive()) return session;
        sessions.remove(request.session());
        if (session != null) session.close();
        else if (sessions.size() >= MAX_SESSIONS) closeLeastRecent();
        var fresh = new BrowserSession(target, opener.open(target), new Ffmpeg(environment));
        sessions.put(request.session(), fresh);
        return fresh;
    }

    private void closeLeastRecent() {
        var oldest = sessions.values().iterator();
        oldest.next().close();
        oldest.remove();
    }

    void receiveFrames() {
        sessions.values().forEach(BrowserSession::receiveFrames);
    }

    @Override
    public void close() {
        try (opener) {
            sessions.values().forEach(BrowserSession::close);
            sessions.clear();
        }
    }
}
