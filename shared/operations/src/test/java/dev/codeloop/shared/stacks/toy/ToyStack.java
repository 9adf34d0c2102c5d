package dev.codeloop.shared.stacks.toy;

import dev.codeloop.sdk.Failure;
import dev.codeloop.sdk.TestCase;
import dev.codeloop.shared.engine.ecosystem.SourceLanguage;
import dev.codeloop.shared.engine.ecosystem.StackFile;
import dev.codeloop.shared.engine.ecosystem.StackFiles;
import dev.codeloop.shared.engine.report.ReportParser;
import dev.codeloop.shared.engine.report.ReportSource;
import dev.codeloop.shared.engine.stack.Execution;
import dev.codeloop.shared.engine.stack.PlanContext;
import dev.codeloop.shared.engine.stack.Stack;
import dev.codeloop.shared.engine.stack.Step;
import dev.codeloop.shared.engine.stack.StepReading;
import dev.codeloop.shared.engine.stack.Tool;
import dev.codeloop.shared.engine.stack.TraceFormat;
import dev.codeloop.shared.evidence.report.Report;
import dev.codeloop.shared.evidence.run.StepId;
import dev.codeloop.shared.evidence.run.StepKind;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/**
 * A stack for a language that does not exist, to show what a new stack takes. A {@code .toy} file holds one value. Each line
 * of a {@code _check.toy} file is a test: its name, a file, and the value that it expects there. A {@code Toyfile} can skip tests.
 */
public final class ToyStack implements Stack, StackFiles {
    private static final String RUNNER = """
        for file in *_check.toy; do
          line=0
          while read -r name subject wanted; do
            line=$((line + 1))
            grep -qx "skip $name" Toyfile && continue
            if [ "$(cat "$subject")" = "$wanted" ]; then echo "toy ok $name"
            else echo "toy bad $name ~$file@$line~"; failed=1; fi
          done <"$file"
        done
        echo "toy done"
        exit ${failed:-0}
        """;

    @Override
    public String name() {
        return "toy";
    }

    @Override
    public boolean detects(Path directory) {
        return Files.isRegularFile(directory.resolve("Toyfile"));
    }

    @Override
    public StackFiles files() {
        return this;
    }

    @Override
    public List<SourceLanguage> languages() {
        return List.of(SourceLanguage.of("toy").testsNamed("*_check.toy"));
    }

    @Override
    public List<StackFile> named() {
        return List.of(StackFile.build("Toyfile"));
    }

    @Override
    public List<Tool> tools(PlanContext context) {
        return List.of();
    }

    @Override
    public List<Step> plan(PlanContext context) {
        var tests = Execution.of(
                context.command("sh", "-c", RUNNER), output -> StepReading.of(new ToyParser().parse(output.printed())));
        return List.of(Step.of(StepId.of(name(), "test"), StepKind.TEST, tests));
    }

    @Override
    public List<ReportParser> reportParsers() {
        return List.of(new ToyParser());
    }

    @Override
    public List<TraceFormat> traceFormats() {
        return List.of(trace -> TraceFormat.matching(trace, List.of(Pattern.compile("~(.+)@(\\d+)~"))));
    }

    private static final class ToyParser implements ReportParser {
        @Override
        public String format() {
            return "toy";
        }

        @Override
        public boolean recognises(String head) {
            return head.startsWith("toy ");
        }

        @Override
        public Report parse(ReportSource source) {
            var lines = new ArrayList<String[]>();
            source.forEachLine(line -> lines.add(line.text().split(" ")));
            if (lines.isEmpty() || !lines.remove(lines.size() - 1)[1].equals("done"))
                throw source.malformed(lines.size(), "it is cut off");
            return Report.ofTests(lines.stream()
                    .map(words -> words[1].equals("ok")
                            ? TestCase.passed("", words[2])
                            : TestCase.failed("", words[2], Failure.of(null, "another value", words[3])))
                    .toList());
        }
    }
}
