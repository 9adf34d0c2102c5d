package dev.codeloop.shared.ui.app;

import dev.codeloop.shared.base.process.Environment;
import dev.codeloop.shared.base.text.PathNames;
import dev.codeloop.shared.evidence.project.Project;
import dev.codeloop.shared.evidence.screen.Action;
import dev.codeloop.shared.ui.flow.ActionFailed;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The project's app, which is started when a path in it is first asked for, and again if it has died. */
public final class Site implements AutoCloseable {
    private final Project project;
    private final Environment environment;
    private final Path log;
    private @Nullable AppLaunch launch;
    private @Nullable RunningApp app;

    public Site(Project project, Environment environment, Path log) {
        this.project = project;
        this.environment = environment;
        this.log = log;
    }

    public Path root() {
        return project.root();
    }

    /** @throws Problem if the app does not start */
    public String address(String path) {
        if (RunningApp.isWhole(path)) return path;
        if (Action.isLink(path))
            throw new ActionFailed("a browser takes a path in the app, or an http or https address");
        var wanted = AppLaunch.of(project).orElseThrow(AppLaunch::noneFound);
        if (app == null || !app.isAlive() || !wanted.equals(launch)) {
            close();
            app = RunningApp.start(wanted, project.root(), environment, log);
            launch = wanted;
        }
        return app.resolve(path);
    }

    /** Without the app's own address, whose port differs from run to run. */
    public String forDisplay(String text) {
        return app == null ? text : app.withoutOrigin(text);
    }

    /** The project's file that is served there. */
    public Optional<String> fileAt(String address) {
        var path = forDisplay(address).replaceFirst("[?#].*", "");
        var top = launch instanceof AppLaunch.StaticFiles files ? files.folder() : project.root();
        return Stream.of(top, project.root().resolve("public"))
                .filter(any -> path.startsWith("/"))
                .flatMap(folder -> Stream.of(path, path + ".html", path + "/index.html")
                        .map(name ->
                                PathNames.fromTool(project.root(), folder, "file:" + name.replaceFirst("^/+", ""))))
                .filter(this::has)
                .findFirst();
    }

    public boolean has(String file) {
        return project.contains(file) && Files.isRegularFile(project.root().resolve(file));
    }

    @Override
    public void close() {
        if (app != null) app.close();
        app = null;
    }
}
