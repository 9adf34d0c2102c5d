package dev.codeloop.shared.stacks.python;

import dev.codeloop.shared.engine.stack.CopySetup;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;

/** An editable install points to the original project. This makes Python import a scratch copy's code instead. */
final class EditableInstalls {
    private static final String PLACE = "place ";
    private static final String QUERY_SCRIPT = String.join(
            "; ",
            "import os, sys",
            "finders = [module for name, module in list(sys.modules.items()) if name.startswith('__editable__')]",
            "mapped = [os.path.dirname(path) for finder in finders for path in getattr(finder, 'MAPPING', {}).values()]",
            "[print('place ' + os.path.realpath(path)) for path in sys.path + mapped if path]");

    private EditableInstalls() {}

    static void redirect(PythonProject project, CopySetup copy) {
        var context = project.context();
        var home = project.interpreter().home();
        // Poetry finds its environment by the project's path, which the copy does not share.
        if (home != null && !home.startsWith(context.root()) && Files.exists(home.resolve("pyvenv.cfg"))) {
            copy.link(copy.inCopy(project.directory().resolve(".venv")), home);
        }
        context.processes()
                .capture(project.python("-B", "-X", "utf8", "-c", QUERY_SCRIPT))
                .output()
                .lines()
                .filter(line -> line.startsWith(PLACE))
                .map(line -> Path.of(line.substring(PLACE.length())))
                .filter(place -> place.startsWith(context.root()) && (home == null || !place.startsWith(home)))
                .distinct()
                .forEach(place -> copy.prepend("PYTHONPATH", copy.inCopy(place).toString(), File.pathSeparator));
    }
}
