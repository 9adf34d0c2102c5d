package dev.codeloop.shared.stacks.go;

import dev.codeloop.sdk.Failure;
import dev.codeloop.sdk.Severity;
import dev.codeloop.sdk.TestCase;
import dev.codeloop.shared.base.text.Texts;
import dev.codeloop.shared.engine.report.JsonReports;
import dev.codeloop.shared.engine.report.PrintedOutput;
import dev.codeloop.shared.engine.report.ReportParser;
import dev.codeloop.shared.engine.report.ReportSource;
import dev.codeloop.shared.evidence.report.Report;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** The events of {@code go test -json}. */
final class GoTestParser implements ReportParser {
    private static final Pattern EVENT =
            Pattern.compile("\"Action\": ?\"(start|run|output|pass|fail|skip|build-output|build-fail)\"");
    private static final Pattern NOT_BUILT = Pattern.compile("^FAIL\\s+(\\S+) \\[(build|setup) failed]$");

    private final GoSources sources;
    private final boolean mayHoldReruns;

    GoTestParser() {
        this(GoSources.UNKNOWN, true);
    }

    /** For the output of {@code go test} itself, which reruns nothing. */
    GoTestParser(GoSources sources) {
        this(sources, false);
    }

    private GoTestParser(GoSources sources, boolean mayHoldReruns) {
        this.sources = sources;
        this.mayHoldReruns = mayHoldReruns;
    }

    @Override
    public String format() {
        return "go_test";
    }

    @Override
    public Signature signature() {
        return Signature.LINES;
    }

    @Override
    public boolean recognises(String head) {
        return head.lines()
                .anyMatch(line -> isEvent(line) || NOT_BUILT.matcher(line).matches());
    }

    private static boolean isEvent(String line) {
        return line.startsWith("{") && EVENT.matcher(line).find();
    }

    @Override
    public Report parse(ReportSource source) {
        var events = new Events(source);
        JsonReports.forEachLine(source, events::event, events::text);
        return events.report();
    }

    private final class Events {
        private final ReportSource source;
        private final List<GoPackageRun> runs = new ArrayList<>();
        private final Map<String, GoPackageRun> latest = new HashMap<>();
        /**
         * The compiler's output, by the import path being built, which may be a dependency of the package under test.
         */
        private final Map<String, PrintedOutput> builds = new LinkedHashMap<>();

        private final Map<String, String> notBuilt = new LinkedHashMap<>();
        private @Nullable String building;

        Events(ReportSource source) {
            this.source = source;
        }

        void event(JsonNode event) {
            var action = event.path("Action").asString("");
            var output = Texts.plain(event.path("Output").asString(""));
            if (action.equals("build-output"))
                build(event.path("ImportPath").asString("")).add(output);
            if (action.isEmpty() || action.startsWith("build-")) return;

            var importPath = event.path("Package").asString("");
            var test = event.path("Test").asString("");
            if (test.isEmpty()) noteNotBuilt(output.strip());
            if (event.has("FailedBuild"))
                notBuilt.put(importPath, event.path("FailedBuild").asString(""));
            var run = latest.get(importPath);
            if (run == null || (run.hasEnded() && (action.equals("start") || action.equals("run")))) {
                run = new GoPackageRun(importPath);
                latest.put(importPath, run);
                runs.add(run);
            }
            run.accept(action, test, output, Math.round(event.path("Elapsed").asDouble(0) * 1000));
        }

        /** Before Go 1.24, build failures are plain text among the events. */
        void text(ReportSource.Line line) {
            var text = line.text();
            if (text.startsWith("{\"Time\"") || isEvent(text))
                throw source.malformed(line.number(), "the event is cut off or malformed");
            if (text.startsWith("# ") && !text.startsWith("# ["))
                building = text.substring(2).split(" ", -1)[0].replaceFirst("_test$", "");
            if (noteNotBuilt(text)) building = null;
            else if (building != null) build(building).addLine(text);
        }

        private boolean noteNotBuilt(String line) {
            var match = NOT_BUILT.matcher(line);
            if (!match.matches()) return false;
            notBuilt.putIfAbsent(match.group(1), match.group(1));
            return true;
        }

        private PrintedOutput build(String importPath) {
            return builds.computeIfAbsent(importPath, key -> new PrintedOutput());
        }

        Report report() {
            if (runs.isEmpty() && notBuilt.isEmpty()) throw source.malformed(1, "it holds no event of `go test -json`");
            var parts = new ArrayList<Report>();
            notBuilt.forEach((importPath, cause) -> parts.add(buildFailure(importPath, cause)));
            runs.stream()
                    .filter(run -> !notBuilt.containsKey(run.importPath()))
                    .forEach(run -> parts.add(run.report(new GoFailures(run.importPath(), sources))));
            var whole = Report.merge(parts);
            var tests = new LinkedHashMap<String, TestCase>();
            var reruns = new GoRerunEvents(mayHoldReruns ? runs : List.of());
            whole.tests().forEach(test -> tests.merge(test.fullName(), reruns.settled(test), GoPackageRun::worse));
            return new Report(
                    List.copyOf(tests.values()),
                    whole.findings().stream().distinct().toList(),
                    whole.gap());
        }

        private Report buildFailure(String importPath, String cause) {
            var own = builds.get(cause);
            var output = own != null
                    ? own.text()
                    : builds.values().stream().map(PrintedOutput::text).collect(Collectors.joining());
            var findings = GoCompilerOutput.findings(output);
            var said = output.lines().filter(line -> !line.startsWith("# ")).collect(Collectors.joining("\n"));
            var failure = findings.stream()
                    .filter(finding -> finding.severity() == Severity.ERROR)
                    .findFirst()
                    .map(first -> Failure.of(Failure.COMPILE_ERROR, first.message(), output)
                            .at(first.location()))
                    .orElse(Failure.of(
                            Failure.COMPILE_ERROR, said.isBlank() ? "the package did not build" : said, output));
            return new Report(List.of(TestCase.failed(importPath, importPath, failure)), findings, null);
        }
    }
}
