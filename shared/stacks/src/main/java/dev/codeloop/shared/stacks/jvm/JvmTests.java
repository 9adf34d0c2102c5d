package dev.codeloop.shared.stacks.jvm;

import dev.codeloop.sdk.Location;
import dev.codeloop.sdk.TestCase;
import dev.codeloop.shared.engine.format.JUnitXmlParser;
import dev.codeloop.shared.engine.report.ReportSource;
import dev.codeloop.shared.evidence.report.Report;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** Reads JUnit XML and adds each test's file, since the report names only its class. */
public final class JvmTests {
    private static final Map<String, String> EXTENSIONS =
            Map.of("java", "java", "kotlin", "kt", "groovy", "groovy", "scala", "scala");

    private JvmTests() {}

    /** Parses the report, and locates each test's file if it is in the conventional place in the module. */
    public static Report read(ReportSource report, Path module) {
        var parsed = new JUnitXmlParser().parse(report);
        var files = new HashMap<String, Optional<Location>>();
        return parsed.withTests(parsed.tests().stream()
                .map(test -> test.at(files.computeIfAbsent(test.suite(), suite -> fileOf(suite, module))
                        .orElse(null)))
                .toList());
    }

    private static Optional<Location> fileOf(String className, Path module) {
        if (!className.matches("[\\p{L}\\w.$]+")) return Optional.empty();
        var path = className.replaceFirst("\\$.*", "").replace('.', '/');
        // Android projects keep Kotlin in the folder for Java.
        return Stream.concat(EXTENSIONS.entrySet().stream(), Stream.of(Map.entry("java", "kt")))
                .map(language ->
                        module.resolve("src/test/%s/%s.%s".formatted(language.getKey(), path, language.getValue())))
                .filter(Files::isRegularFile)
                .sorted()
                .findFirst()
                .map(file -> Location.of(file.toString()));
    }

    /** The method's name, without parameters or an index; empty if the report gives a display name or a whole class. */
    public static Optional<String> method(TestCase test) {
        return Optional.of(test.name().replaceFirst("[(\\[{].*", ""))
                .filter(name -> name.matches("[\\p{L}_$][\\p{L}\\w$]*")
                        && !name.equals("initializationError")
                        && !name.equals("classMethod")
                        && !name.equals(test.suite()));
    }
}
