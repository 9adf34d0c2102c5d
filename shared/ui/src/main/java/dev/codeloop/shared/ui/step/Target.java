package dev.codeloop.shared.ui.step;

import dev.codeloop.shared.base.json.JsonInput;
import dev.codeloop.shared.base.problem.Problem;
import dev.codeloop.shared.base.text.Spelling;
import dev.codeloop.shared.base.text.Texts;
import dev.codeloop.shared.evidence.project.Config;
import dev.codeloop.shared.evidence.project.NativeApp;
import dev.codeloop.shared.evidence.project.Project;
import dev.codeloop.shared.ui.browser.Viewport;
import dev.codeloop.shared.ui.flow.Flow;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What a check opens: the web app at one viewport, or a native app. */
public sealed interface Target {
    record Web(Viewport window) implements Target {}

    record Native(NativeApp app) implements Target {}

    /** The part after the @ in a screen's id, as in {@code cart@phone}. Apps and viewports never share a name. */
    default String name() {
        return this instanceof Native target ? target.app.called() : ((Web) this).window.name();
    }

    default String appName() {
        return this instanceof Native ? name() : NativeApp.WEB;
    }

    default String platform() {
        return this instanceof Native target ? Texts.label(target.app.platform()) : NativeApp.WEB;
    }

    /**
     * With no app named, the web app; or the first native app if the project has no web app.
     *
     * @throws Problem if there is no such app or viewport
     */
    static Target of(@Nullable String app, @Nullable String viewport, Project project) {
        var apps = NativeApp.in(project);
        boolean web = app == null
                ? viewport != null || apps.isEmpty() || project.config().hasWebApp()
                : app.equals(NativeApp.WEB);
        if (web) return new Web(Viewport.named(viewport, project));
        if (viewport != null)
            throw new Problem(Problem.Code.BAD_USAGE, "only the web app has viewports", "leave out the viewport");
        return apps.stream()
                .filter(known -> app == null || known.called().equals(app))
                .findFirst()
                .map(Native::new)
                .orElseThrow(() -> new Problem(
                        Problem.Code.BAD_USAGE,
                        "unknown app '" + Texts.clip(String.valueOf(app), 40) + "'",
                        apps.isEmpty()
                                ? "describe it under apps in " + Config.PATH
                                : Spelling.hint(
                                        String.valueOf(app),
                                        Stream.concat(
                                                        Stream.of(NativeApp.WEB),
                                                        apps.stream().map(NativeApp::called))
                                                .toList())));
    }

    /** This target with its settings read again from the configuration. */
    default Target reread(Project project) {
        return this instanceof Native ? of(name(), null, project) : this;
    }

    /** @throws Problem with the flow's file and line if it names no app or viewport of the project */
    static Target of(Flow.Saved saved, Project project) {
        try {
            return of(saved.flow().app(), saved.flow().viewport(), project);
        } catch (Problem unknown) {
            if (unknown.code() != Problem.Code.BAD_USAGE) throw unknown;
            var key = saved.flow().viewport() == null ? "/app" : "/viewport";
            throw new Problem(
                    Problem.Code.BAD_CONFIG,
                    JsonInput.placeInYaml(saved.text(), saved.path(), key) + ": " + unknown.message(),
                    unknown.hint());
        }
    }
}
