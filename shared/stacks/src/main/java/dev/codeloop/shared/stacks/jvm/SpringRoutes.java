package dev.codeloop.shared.stacks.jvm;

import dev.codeloop.shared.engine.ecosystem.WebApps;
import java.util.List;

/** The routes of Spring's controllers. */
public final class SpringRoutes implements WebApps {
    @Override
    public List<RouteSyntax> routeSyntaxes() {
        return List.of(new RouteSyntax("GetMapping", "@GetMapping\\(\\s*"));
    }
}
