package dev.codeloop.shared.stacks.make;

import dev.codeloop.sdk.Failure;
import dev.codeloop.sdk.Location;
import dev.codeloop.sdk.TestCase;
import dev.codeloop.shared.base.text.PathNames;
import dev.codeloop.shared.base.text.TextFiles;
import dev.codeloop.shared.engine.report.ReportSource;
import dev.codeloop.shared.evidence.report.Report;
import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** What Automake's test harness prints: a line for each test, then a summary for each folder. */
final class AutomakeResults {

    private static final Pattern RESULT = Pattern.compile("(PASS|SKIP|XFAIL|FAIL|XPASS|ERROR): ((\\S+).*)");
    private static final Pattern TOTAL = Pattern.compile("# TOTAL: +(\\d{1,9})");
    private static final Pattern ENTERING = Pattern.compile("g?make(?:\\[\\d+])?: Entering directory ['`](.+)'");
    private static final Pattern TRAILER = Pattern.compile("(?m)^(FAIL|ERROR|XPASS) .*\\(exit status: \\d+\\)$");

    private final Path directory;
    private final Map<TestCase, List<String>> reruns = new ConcurrentHashMap<>();

    AutomakeResults(Path directory) {
        this.directory = directory;
    }

    /** Empty without a summary, since other programs print {@code PASS:} too. */
    Optional<Report> in(ReportSource printed) {
        var lines = new ArrayList<String>();
        printed.forEachLine(line -> {
            if (Stream.of(RESULT, TOTAL, ENTERING)
                    .anyMatch(form -> form.matcher(line.text()).matches())) lines.add(line.text());
        });
        if (lines.stream().noneMatch(line -> TOTAL.matcher(line).matches())) return Optional.empty();
        var tests = new LinkedHashSet<TestCase>();
        var folder = "";
        int announced = 0;
        for (var line : lines) {
            var result = RESULT.matcher(line);
            var total = TOTAL.matcher(line);
            var entering = ENTERING.matcher(line);
            if (result.matches()) tests.add(test(result.group(1), result.group(2), result.group(3), folder));
            else if (total.matches()) announced += Integer.parseInt(total.group(1));
            else if (entering.matches()) folder = PathNames.fromTool(directory, directory, entering.group(1));
        }
        var gap = announced == tests.size()
                ? null
                : "the summaries count %d tests, but %d are listed".formatted(announced, tests.size());
        return Optional.of(Report.ofTests(List.copyOf(tests)).withGap(gap));
    }

    private TestCase test(String verdict, String name, String program, String folder) {
        var base = new File(directory.toFile(), folder);
        var source = Stream.of(".c", ".cc", ".cpp", "")
                .map(extension -> new File(base, program + extension))
                .filter(File::isFile)
                .findFirst();
        var place = source.map(file -> Location.of(file.getPath())).orElse(null);
        if (verdict.equals("PASS")) return TestCase.passed(folder, name).at(place);
        if (verdict.equals("SKIP") || verdict.equals("XFAIL"))
            return TestCase.skipped(folder, name).at(place);
        var log = Stream.of(program, program.replaceFirst("\\.\\w+$", ""))
                .map(stem -> new File(base, stem + ".log"))
                .filter(File::isFile)
                .flatMap(file -> TextFiles.peek(file.toPath()).stream())
                .findFirst()
                .orElse("");
        var said = TRAILER.matcher(log).replaceAll("").strip();
        var message = verdict.equals("XPASS")
                ? "it is marked as an expected failure, but passed"
                : said.isEmpty() ? name + " failed and printed nothing" : said;
        var test = TestCase.failed(folder, name, Failure.of(null, message, log)).at(place);
        reruns.put(test, List.of("make", "-C", folder.isEmpty() ? "." : folder, "check", "TESTS=" + program));
        return test;
    }

    List<String> rerun(TestCase test) {
        return reruns.getOrDefault(test, List.of());
    }
}
