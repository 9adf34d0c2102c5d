package dev.codeloop.shared.ui.session;

import static java.util.Objects.requireNonNull;

import dev.codeloop.sdk.Severity;
import dev.codeloop.shared.base.problem.Problem;
import dev.codeloop.shared.base.process.Environment;
import dev.codeloop.shared.base.text.Glob;
import dev.codeloop.shared.base.text.PathNames;
import dev.codeloop.shared.evidence.project.Project;
import dev.codeloop.shared.evidence.screen.Screen;
import dev.codeloop.shared.ui.browser.Window;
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

/** Holds each session's page or app, and opens anew whichever has died. */
final class BrowserSessions implements AutoCloseable {
    private static final int MOST_SESSIONS = 16;
    private static final int KEPT_PICTURES = 200;

    private final Project project;
    private final Environment environment;
    private final Path folder;
    private final TargetOpener opener;
    private final Map<String, BrowserSession> seats = new LinkedHashMap<>(16, 0.75f, true);

    /** The files change between calls, so an app is installed each time it is started. */
    BrowserSessions(Project project, Environment environment, Path folder) {
        this.project = project;
        this.environment = environment;
        this.folder = folder;
        this.opener = new TargetOpener(new DeviceContext(project, environment, folder, app -> true));
        Glob.of("*.log").filesUnder(folder).stream()
                .filter(log -> !log.endsWith("browser.log"))
                .forEach(log -> log.toFile().delete());
    }

    BrowserResponse carryOut(BrowserRequest errand) {
        return switch (errand.kind()) {
            case ACT -> seat(errand).act(errand.actions());
            case LOOK -> look(errand);
            case CAPTURE -> capture(errand);
            case CRAWL -> crawl(errand);
            case START_RECORDING -> BrowserResponse.ofFile(shown(seat(errand).startRecording(new Recordings(project))));
            case STOP_RECORDING ->
                BrowserResponse.ofFile(shown(Optional.ofNullable(seats.get(errand.session()))
                        .flatMap(BrowserSession::stopRecording)
                        .orElseThrow(() -> new Problem(
                                Problem.Code.BAD_USAGE, "nothing is being recorded", "start a recording first"))));
            case QUIT -> {
                close();
                yield BrowserResponse.ofFile(null);
            }
        };
    }

    /** Where the app has crashed, the reply says so, with no picture. */
    private BrowserResponse look(BrowserRequest errand) {
        var seat = seat(errand);
        var reply = seat.act(errand.actions());
        try {
            var file = keep("page", seat.surface().screenshot(errand.fullPage()));
            return new BrowserResponse(
                    reply.done(),
                    reply.failure(),
                    reply.url(),
                    reply.title(),
                    reply.snapshot(),
                    reply.findings(),
                    file,
                    List.of());
        } catch (ActionFailed noPicture) {
            if (reply.failure() == null
                    && reply.findings().stream().noneMatch(finding -> finding.severity() == Severity.ERROR))
                throw noPicture;
            return reply;
        }
    }

    private BrowserResponse capture(BrowserRequest errand) {
        var way = requireNonNull(errand.actions().get(0).value());
        var target = Target.of(errand.app(), errand.viewport(), project);
        try (var still = opener.bringUp(target, way)) {
            var name = PlannedScreens.nameOf(way);
            var file = keep(
                    Screen.id(name, target.name()),
                    still.picture(errand.fullPage(), PlannedScreens.of(project).masksOf(name, target)));
            return new BrowserResponse(1, null, way, "", "", still.findings(), file, List.of());
        }
    }

    private BrowserResponse crawl(BrowserRequest errand) {
        try (var page = opener.open(Window.named(errand.viewport(), project))) {
            return new BrowserResponse(0, null, "", "", "", List.of(), null, Crawler.routes(page));
        }
    }

    private String keep(String name, Bitmap picture) {
        Glob.of("*.png").filesUnder(folder).stream()
                .sorted(Comparator.reverseOrder())
                .skip(KEPT_PICTURES)
                .forEach(old -> old.toFile().delete());
        var file = folder.resolve(System.currentTimeMillis() + "-" + name + ".png");
        picture.write(file);
        return shown(file);
    }

    private String shown(Path file) {
        return PathNames.relative(project.root(), file);
    }

    /** A session stays with its app and viewport until it names another, which is opened fresh. */
    private BrowserSession seat(BrowserRequest errand) {
        var seat = seats.get(errand.session());
        boolean stays = seat != null
                && errand.viewport() == null
                && (errand.app() == null || errand.app().equals(seat.target().appName()));
        var target = seat != null && stays
                ? seat.target().reread(project)
                : Target.of(errand.app(), errand.viewport(), project);
        if (seat != null && seat.target().equals(target) && seat.surface().isAlive()) return seat;
        seats.remove(errand.session());
        if (seat != null) seat.close();
        else if (seats.size() >= MOST_SESSIONS) closeLeastRecent();
        var fresh = new BrowserSession(target, opener.open(target), new Ffmpeg(environment));
        seats.put(errand.session(), fresh);
        return fresh;
    }

    private void closeLeastRecent() {
        var oldest = seats.values().iterator();
        oldest.next().close();
        oldest.remove();
    }

    void listen() {
        seats.values().forEach(BrowserSession::listen);
    }

    @Override
    public void close() {
        try (opener) {
            seats.values().forEach(BrowserSession::close);
            seats.clear();
        }
    }
}
