package dev.codeloop.shared.stacks.python;

import dev.codeloop.shared.base.process.Environment;
import dev.codeloop.shared.evidence.diagnosis.Issue;
import dev.codeloop.shared.operations.Loop;
import dev.codeloop.testing.TestProject;
import dev.codeloop.testing.Tools;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** A project whose path has a space and an accent, and the ways to run it. */
abstract class PythonFixture {
    static final String PASSING = "def test_ok():\n    assert True\n";

    @TempDir
    Path folder;

    TestProject project;

    @BeforeEach
    void createProject() {
        project = TestProject.at(folder.resolve("café shop"));
    }

    /** JUnit prints a warning for each link that leads out of a temporary folder, as a venv's do. */
    @AfterEach
    void removeLinks() throws IOException {
        try (var files = Files.walk(folder)) {
            for (var link : files.filter(Files::isSymbolicLink).toList()) Files.delete(link);
        }
    }

    /** With an environment of .ci/tools/python.sh active, and bytecode written, as on a developer's machine. */
    Loop loop(String environment) {
        return Loop.on(project)
                .with("VIRTUAL_ENV", Tools.installed(environment).toString())
                .with("PYTHONDONTWRITEBYTECODE", "");
    }

    Loop loop() {
        return loop("python");
    }

    /** Gives the project a .venv with nothing in it. */
    Loop withEmptyVenv() {
        project.run(python("python"), "-m", "venv", "--without-pip", ".venv");
        return loop();
    }

    static String python(String environment) {
        return Tools.installed(environment)
                .resolve(Environment.WINDOWS ? "Scripts/python" : "bin/python")
                .toString();
    }

    Issue issueAt(String place) {
        var issues = Loop.on(project).issues();
        return issues.stream()
                .filter(issue -> place.equals(issue.file() + ":" + issue.line()))
                .findFirst()
                .orElseThrow(() -> new AssertionError("no issue at " + place + " among " + issues));
    }

    /** What the issue's rerun command prints. */
    String rerun(Issue issue) {
        return project.run("sh", "-c", "PYTHONDONTWRITEBYTECODE=1 " + issue.rerun() + " 2>&1; true");
    }
}
