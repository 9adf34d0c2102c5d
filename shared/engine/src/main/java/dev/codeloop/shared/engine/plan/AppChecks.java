package dev.codeloop.shared.engine.plan;

import dev.codeloop.shared.base.process.Environment;
import dev.codeloop.shared.engine.stack.Step;
import dev.codeloop.shared.evidence.project.Project;
import dev.codeloop.shared.evidence.run.Selection;
import java.util.List;
import java.util.ServiceLoader;

/** Checks of a running app, such as its screens and flows. Their module lists a {@link Provider} in a service file. */
public interface AppChecks {
    /** Creates the checks from a project's configuration. */
    interface Provider {
        /** @throws Problem if the configuration is wrong */
        AppChecks of(Project project);
    }

    /** The kinds of app that have something to check, as {@code --platform} names them. */
    List<String> platforms();

    List<Step> plan(Environment environment, Selection selection);

    static List<AppChecks> in(Project project) {
        return ServiceLoader.load(Provider.class, Provider.class.getClassLoader()).stream()
                .map(provider -> provider.get().of(project))
                .toList();
    }
}
