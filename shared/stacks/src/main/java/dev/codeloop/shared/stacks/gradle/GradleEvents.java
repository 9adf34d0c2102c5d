package dev.codeloop.shared.stacks.gradle;

import dev.codeloop.sdk.TestCase;
import dev.codeloop.sdk.TestStatus;
import dev.codeloop.shared.engine.report.ReportSource;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * What {@code codeloop.init.gradle} recorded.
 *
 * @param cutShort the paths of test tasks whose JVM ended before its tests did
 * @param names the tests' method names that are not yet assigned, keyed by how the XML report shows the test
 */
record GradleEvents(List<TestTask> tasks, List<String> cutShort, Map<Shown, Set<String>> names) {
    record TestTask(String path, Path reports, Path projectDirectory) {}

    record Shown(String task, TestStatus status, String suite, String name) {
        Shown {
            // XML cannot hold every character.
            name = name.replaceAll("[^\\p{L}\\p{N}]", "");
        }
    }

    static GradleEvents in(Path scratch) {
        var events = new GradleEvents(new ArrayList<>(), new ArrayList<>(), new HashMap<>());
        var file = scratch.resolve("events.tsv");
        if (!Files.exists(file)) return events;
        // Streamed, since with a line for each test the file can be too large to read whole.
        new ReportSource(file, "Gradle's events").forEachLine(numbered -> {
            var line = numbered.text();
            var fields = line.split("\t", line.startsWith("named\t") ? 6 : 4);
            if (fields.length == 6)
                events.names
                        .computeIfAbsent(
                                new Shown(fields[1], status(fields[2]), fields[3], fields[5]),
                                any -> new LinkedHashSet<>())
                        .add(fields[4]);
            else if (fields.length == 4 && fields[0].equals("task"))
                events.tasks.add(
                        new TestTask(fields[1], scratch.resolve("reports").resolve(fields[2]), Path.of(fields[3])));
            else if (line.startsWith("started\t")) events.cutShort.add(fields[1]);
            else if (line.startsWith("ended\t")) events.cutShort.remove(fields[1]);
        });
        return events;
    }

    private static TestStatus status(String result) {
        return switch (result) {
            case "SUCCESS" -> TestStatus.PASSED;
            case "SKIPPED" -> TestStatus.SKIPPED;
            default -> TestStatus.FAILED;
        };
    }

    /**
     * Renames the test from its display name to its method's name, as Maven reports it. Tests with the same display
     * name are matched in order.
     */
    TestCase named(TestTask task, TestCase test) {
        var left = names.getOrDefault(new Shown(task.path, test.status(), test.suite(), test.name()), Set.of())
                .iterator();
        if (!left.hasNext()) return test;
        var name = left.next();
        left.remove();
        return new TestCase(
                test.suite(), name, test.status(), test.flaky(), test.durationMs(), test.location(), test.failure());
    }

    Set<String> taskPaths() {
        return tasks.stream().map(TestTask::path).collect(Collectors.toSet());
    }
}
