package dev.codeloop.shared.stacks.node;

import dev.codeloop.sdk.Finding;
import dev.codeloop.sdk.Severity;
import dev.codeloop.shared.engine.format.CompilerLinesParser;
import dev.codeloop.shared.engine.report.ReportSource;
import dev.codeloop.shared.engine.stack.Missing;
import dev.codeloop.shared.engine.stack.StepOutput;
import dev.codeloop.shared.engine.stack.StepReading;
import dev.codeloop.shared.evidence.report.Report;
import java.io.File;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Reads what a build, a type check or a linter found. */
record FindingReader(NodeProject project, Path directory) {
    /** What pnpm, Turborepo and Lerna put before each line of a member's script. */
    private static final Pattern TASK_PREFIX =
            Pattern.compile("^(?<task>[@\\w./-]+)(?: [\\w:-]+|:[A-Za-z][\\w:-]*)?: (?=\\S+[:(]\\d)");

    private static final Pattern ESBUILD = Pattern.compile("^\\[[\\w:-]+] (?=\\S+:\\d)");

    StepReading read(StepOutput output, List<ReportSource> eslintReports) {
        var log = output.logText();
        var missing = output.succeeded()
                ? Optional.<Missing>empty()
                : project.installation().after(log);
        if (missing.isPresent()) return missing.get();
        var findings = new LinkedHashSet<Finding>();
        eslintReports.forEach(
                report -> findings.addAll(new EslintJsonParser().parse(report).findings()));
        BiomeOutput.findings(log).stream()
                .filter(finding -> finding.severity() != Severity.INFO)
                .flatMap(finding -> placed(finding, "").stream())
                .forEach(findings::add);
        // tsc's errors count even where the script ignores its exit code.
        log.lines()
                .flatMap(line -> finding(line).stream())
                .filter(finding -> isTypeScript(finding) || (eslintReports.isEmpty() && !output.succeeded()))
                .forEach(findings::add);
        return StepReading.of(Report.ofFindings(List.copyOf(findings)));
    }

    private static boolean isTypeScript(Finding finding) {
        return finding.rule() != null && finding.rule().matches("TS\\d+");
    }

    private Optional<Finding> finding(String line) {
        var prefix = TASK_PREFIX.matcher(line);
        boolean prefixed = prefix.find();
        var task = prefixed ? prefix.group("task") : "";
        var text = ESBUILD.matcher(prefixed ? line.substring(prefix.end()) : line.strip())
                .replaceFirst("");
        return CompilerLinesParser.finding(text).flatMap(finding -> placed(finding, task));
    }

    private Optional<Finding> placed(Finding finding, String task) {
        return Optional.ofNullable(finding.location())
                .flatMap(place -> resolve(place.file(), task).map(place::inFile))
                .map(finding::at);
    }

    /**
     * Finds the file that a line names. A script that runs in several members prints paths relative to each. Empty if
     * there is no such file, so that the line is not a finding.
     */
    private Optional<String> resolve(String file, String task) {
        var members = project.members();
        var named = members.stream()
                .filter(member -> !task.isEmpty()
                        && (member.name().equals(task) || member.directory().endsWith(task)));
        return Stream.of(
                        named.map(PackageJson::directory),
                        Stream.of(directory),
                        members.stream().map(PackageJson::directory))
                .flatMap(folders -> folders)
                .map(folder -> new File(file).isAbsolute() ? new File(file) : new File(folder.toFile(), file))
                .filter(File::isFile)
                .map(File::getPath)
                .findFirst();
    }
}
