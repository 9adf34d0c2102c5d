package dev.codeloop.shared.ui.device;

import dev.codeloop.sdk.Failure;
import dev.codeloop.sdk.Location;
import dev.codeloop.sdk.TestCase;
import dev.codeloop.sdk.TestStatus;
import dev.codeloop.shared.base.problem.Problem;
import dev.codeloop.shared.base.process.Command;
import dev.codeloop.shared.base.text.Glob;
import dev.codeloop.shared.base.text.PathNames;
import dev.codeloop.shared.base.text.ShellWords;
import dev.codeloop.shared.base.text.TextFiles;
import dev.codeloop.shared.engine.format.JUnitXmlParser;
import dev.codeloop.shared.engine.report.ReportSource;
import dev.codeloop.shared.evidence.project.NativeApp;
import dev.codeloop.shared.evidence.screen.PageRules;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/** Runs a folder of Maestro flows against the working tree's build of an app. */
public record Maestro(DeviceContext deviceContext, NativeApp app) {
    private static final String FIX = "install Maestro's command line, and put it on PATH";
    private static final Pattern NO_DEVICE =
            Pattern.compile("Not enough devices connected|not enough to run|was requested, but it is not connected");

    /**
     * @param filter part of a flow's name or its file's; empty for all
     * @throws Problem if the machine lacks something, or Maestro's report and its exit code disagree
     */
    public List<TestCase> run(String folder, String filter) {
        var root = deviceContext.project().root();
        var files = Glob.of("*.{yaml,yml}").filesUnder(root.resolve(folder)).stream()
                .filter(file -> !file.getFileName().toString().matches("config\\.ya?ml"))
                .toList();
        var chosen = filter.isEmpty()
                ? List.of(root.resolve(folder))
                : files.stream().filter(file -> nameOf(file).contains(filter)).toList();
        if (chosen.isEmpty()) return List.of();
        try (var tools = new DeviceTools(deviceContext, app)) {
            tools.require("maestro", FIX);
            var device = app.platform() == NativeApp.Platform.ANDROID
                    ? Adb.connect(tools).serial()
                    : IosSimulator.booted(tools);
            tools.install(device);
            var report = tools.scratch("report.xml");
            var maestro = tools.start(Command.of(
                            root,
                            "maestro",
                            "--device",
                            device,
                            "test",
                            "--format",
                            "junit",
                            "--output",
                            report.toString())
                    .plus(chosen.stream().map(Path::toString).toList())
                    .with("MAESTRO_CLI_NO_ANALYTICS", "1")
                    .with("MAESTRO_DISABLE_UPDATE_CHECK", "true"));
            maestro.await(() -> !maestro.isAlive(), Duration.ofDays(1));
            tools.log(maestro.output());
            var tests = Files.exists(report)
                    ? new JUnitXmlParser()
                            .parse(new ReportSource(report, "Maestro's report"))
                            .tests()
                    : List.<TestCase>of();
            if (tests.isEmpty() && NO_DEVICE.matcher(maestro.output()).find())
                throw DeviceTools.unavailable("Maestro did not find " + device, "check that it lists the device");
            boolean anyFailed = tests.stream().anyMatch(test -> test.failure() != null);
            if (tests.isEmpty() || (!anyFailed && !maestro.exitCode().equals(Optional.of(0))))
                throw new Problem(
                        Problem.Code.UI_FAILED,
                        "Maestro exited with " + maestro.exitCode().orElse(-1) + " and reported no "
                                + (tests.isEmpty() ? "flow" : "failure") + maestro.outputTail(),
                        "run `maestro test " + ShellWords.quote(folder) + "`");
            return tests.stream().map(test -> withLocation(test, files)).toList();
        }
    }

    /** Adds the flow's file to the test. Maestro's report has the flow's name, but not always its file. */
    private TestCase withLocation(TestCase test, List<Path> files) {
        var place = files.stream()
                .filter(file -> nameOf(file).equals(test.name()))
                .findFirst()
                .map(file ->
                        Location.of(PathNames.relative(deviceContext.project().root(), file)))
                .orElse(test.location());
        var failure = test.failure();
        var flow = (test.status() == TestStatus.SKIPPED
                        ? TestCase.skipped(app.called(), test.name())
                        : TestCase.passed(app.called(), test.name()))
                .at(place);
        return failure == null
                ? flow
                : flow.failing(Failure.of(PageRules.FLOW_FAILURE, failure.message(), failure.trace())
                        .at(place));
    }

    private static String nameOf(Path file) {
        var header = TextFiles.peek(file).orElse("").split("(?m)^---", 2)[0];
        return Pattern.compile("(?m)^name:\\s*[\"']?(.*?)[\"']?\\s*$")
                .matcher(header)
                .results()
                .findFirst()
                .map(found -> found.group(1))
                .orElse(file.getFileName().toString().replaceFirst("\\.\\w+$", ""));
    }
}
