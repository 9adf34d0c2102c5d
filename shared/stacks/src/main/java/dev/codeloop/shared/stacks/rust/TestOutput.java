package dev.codeloop.shared.stacks.rust;

import dev.codeloop.shared.base.json.Json;
import dev.codeloop.shared.engine.report.ReportSource;
import java.io.File;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import tools.jackson.core.JacksonException;

/** Splits what {@code cargo test} printed by binary. A heading counts only if cargo's JSON announced that binary, and only once. */
final class TestOutput {
    private static final Pattern RUNNING = Pattern.compile(" {5}Running (.+)$");
    private static final Pattern DOCS = Pattern.compile(" {3}Doc-tests (\\S+)$");

    private final CargoWorkspace workspace;
    private final Map<Path, CargoTarget> awaited = new LinkedHashMap<>();
    private final List<CargoTarget> awaitedDocs = new ArrayList<>();
    private final List<TestBinary> binaries = new ArrayList<>();

    TestOutput(CargoWorkspace workspace, ReportSource printed) {
        this.workspace = workspace;
        printed.forEachLine(line -> accept(line.text()));
    }

    List<TestBinary> binaries() {
        return binaries;
    }

    /** The targets that were built as tests and never started. */
    List<CargoTarget> notRun() {
        return List.copyOf(awaited.values());
    }

    private void accept(String line) {
        var current = binaries.isEmpty() ? null : binaries.get(binaries.size() - 1);
        if (line.startsWith("{\"reason\":\"compiler-artifact\"") && (current == null || !current.isUnderWay()))
            announce(line);
        else if (!startsBinary(line) && !startsDocs(line) && current != null) current.accept(line);
    }

    private void announce(String line) {
        try {
            var artifact = Json.mapper().readTree(line);
            var described = artifact.path("target");
            var source = Path.of(described.path("src_path").asString("")).normalize();
            var executable = artifact.path("executable").asString("");
            workspace.targets().stream()
                    .filter(target -> target.source().equals(source)
                            && target.name().equals(described.path("name").asString(""))
                            && target.kind().equals(CargoTarget.kindOf(described)))
                    .forEach(target -> {
                        if (artifact.path("profile").path("test").asBoolean(false) && !executable.isEmpty())
                            awaited.put(Path.of(executable), target);
                        if (target.isLibrary() && !awaitedDocs.contains(target)) awaitedDocs.add(target);
                    });
        } catch (JacksonException | InvalidPathException e) {
            // Cargo writes whole lines, so a test printed this one.
        }
    }

    private boolean startsBinary(String line) {
        var heading = RUNNING.matcher(line);
        if (!heading.find()) return false;
        var started = awaited.keySet().stream()
                .filter(executable -> heading.group(1).contains(File.separator + executable.getFileName()))
                .findFirst();
        started.ifPresent(executable ->
                binaries.add(new TestBinary(Objects.requireNonNull(awaited.remove(executable)), executable)));
        return started.isPresent();
    }

    private boolean startsDocs(String line) {
        var heading = DOCS.matcher(line);
        if (!heading.find()) return false;
        var started = awaitedDocs.stream()
                .filter(target -> target.crateName().equals(heading.group(1).replace('-', '_')))
                .findFirst();
        started.ifPresent(target -> {
            awaitedDocs.remove(target);
            binaries.add(new TestBinary(target, null));
        });
        return started.isPresent();
    }
}
