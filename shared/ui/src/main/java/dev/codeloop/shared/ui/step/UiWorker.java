package dev.codeloop.shared.ui.step;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.codeloop.sdk.Fragment;
import dev.codeloop.shared.base.problem.ExitCode;
import dev.codeloop.shared.base.process.Environment;
import dev.codeloop.shared.base.text.Glob;
import dev.codeloop.shared.base.text.Texts;
import dev.codeloop.shared.engine.stack.Execution;
import dev.codeloop.shared.evidence.project.Project;
import dev.codeloop.shared.evidence.run.Selection;
import dev.codeloop.shared.evidence.run.StepId;
import dev.codeloop.shared.ui.device.DeviceContext;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Locale;

/**
 * The process that runs a step of {@link UiSteps}. Its arguments are the step's id, the test filter and the platform.
 */
public final class UiWorker {
    static final String REPORT_PREFIX = "report: ";
    static final String MISSING_PREFIX = "lacks: ";
    static final String FIX_SEPARATOR = "\t";

    private UiWorker() {}

    public static void main(String[] arguments) throws IOException {
        Locale.setDefault(Locale.ROOT);
        var project = Project.at(Path.of(""));
        var environment = Environment.system().forProject(project.root());
        var log = new PrintStream(new java.io.FileOutputStream(java.io.FileDescriptor.out), true, UTF_8);
        var folder = Path.of(environment.get(Execution.OUTPUT_DIR).orElseThrow());
        var selection = new Selection(false, arguments[1], arguments[2].isEmpty() ? null : arguments[2], false, null);
        CheckContext context;
        try (var opener =
                new TargetOpener(new DeviceContext(project, environment, folder, new HashSet<String>()::add))) {
            context = new CheckContext(opener, selection, log::println);
            if (arguments[0].equals(StepId.SCREENS.text())) new ScreenCheck(context).run();
            else new FlowCheck(context, environment).run();
        }
        var fragment = context.fragment();
        // If one app failed, report that, and not that another could not be checked.
        if (fragment.isClean() && !context.missingTools().isEmpty()) {
            var missing = context.missingTools().get(0);
            log.println(MISSING_PREFIX + Texts.firstLine(missing.message()) + FIX_SEPARATOR + missing.hint());
            System.exit(ExitCode.INCONCLUSIVE.code());
        }
        Glob.of("*.log")
                .filesUnder(folder)
                .forEach(file -> fragment.attach(file.getFileName().toString()));
        log.println(REPORT_PREFIX + Files.writeString(folder.resolve(Fragment.FILE_NAME), fragment.toJson()));
        System.exit(fragment.isClean() ? 0 : 1);
    }
}
