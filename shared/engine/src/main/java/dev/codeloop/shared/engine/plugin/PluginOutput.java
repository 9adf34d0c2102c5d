package dev.codeloop.shared.engine.plugin;

import dev.codeloop.shared.base.problem.Problem;
import dev.codeloop.shared.engine.format.CompilerLinesParser;
import dev.codeloop.shared.engine.format.FragmentParser;
import dev.codeloop.shared.engine.stack.ReportFormats;
import dev.codeloop.shared.engine.stack.StepOutput;
import dev.codeloop.shared.engine.stack.StepReading;
import dev.codeloop.shared.evidence.report.Report;
import dev.codeloop.shared.evidence.run.StepKind;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Reads a plugin's result: from its result files, or else from the fragment in its output folder, or else from stdout.
 *
 * @param fragmentFile where the SDK writes the fragment
 */
record PluginOutput(String format, StepKind kind, @Nullable String resultFile, Path fragmentFile) {
    private static final String EXIT_CODE = "exit_code";
    private static final String NONE = "none";

    static List<String> settings() {
        return Stream.concat(Stream.of(ReportFormats.AUTO, EXIT_CODE, NONE), ReportFormats.names().stream())
                .toList();
    }

    StepReading read(StepOutput output) {
        if (format.equals(EXIT_CODE) && kind == StepKind.TEST) return new StepReading.ExitCodeOnly();
        if (format.equals(EXIT_CODE) || format.equals(NONE)) return new StepReading.Supplement(Report.EMPTY);
        try {
            return resultFile != null ? fromFiles(output) : fromOutput(output);
        } catch (Problem unreadable) {
            return new StepReading.Invalid(unreadable.message());
        }
    }

    private StepReading fromFiles(StepOutput output) {
        if (output.freshReports().isEmpty())
            return new StepReading.NoReport("this run wrote no report matching " + resultFile);
        return reading(Report.merge(output.freshReports().stream()
                .map(source -> ReportFormats.parse(source, format))
                .toList()));
    }

    private StepReading fromOutput(StepOutput output) {
        var fragment = output.report(fragmentFile);
        if (fragment.isPresent() && (format.equals(ReportFormats.AUTO) || format.equals("fragment"))) {
            return reading(new FragmentParser().parse(fragment.get()));
        }
        if (!format.equals(ReportFormats.AUTO)) return reading(ReportFormats.parse(output.printed(), format));
        var parser = ReportFormats.recognise(output.printed()).filter(found -> !(found instanceof CompilerLinesParser));
        if (parser.isPresent()) return reading(parser.get().parse(output.printed()));
        if (kind != StepKind.TEST) return StepReading.of(output.compilerLines());
        return new StepReading.NoReport("the plugin printed no report in a known format");
    }

    /** A plugin's default kind is test, but one that reports only metrics or findings can pass without tests. */
    private static StepReading reading(Report report) {
        boolean onlyAdds = report.tests().isEmpty() && report.gap() == null && !report.equals(Report.EMPTY);
        return onlyAdds ? new StepReading.Supplement(report) : StepReading.of(report);
    }
}
