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

/** The process behind a step of {@link UiSteps}. Its arguments are the step's id and the run's selection. */
public final class UiWorker {
    static final String REPORT = "report: ";
    static final String LACKS = "lacks: ";
    static final String BEFORE_FIX = "\t";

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
        // A failure in one app is worth more than the news that another could not be tried.
        if (fragment.isClean() && !context.lacks().isEmpty()) {
            var lack = context.lacks().get(0);
            log.println(LACKS + Texts.firstLine(lack.message()) + BEFORE_FIX + lack.hint());
            System.exit(ExitCode.INCONCLUSIVE.code());
        }
        Glob.of("*.log")
                .filesUnder(folder)
                .forEach(file -> fragment.attach(file.getFileName().toString()));
        log.println(REPORT + Files.writeString(folder.resolve(Fragment.FILE_NAME), fragment.toJson()));
        System.exit(fragment.isClean() ? 0 : 1);
    }
}
