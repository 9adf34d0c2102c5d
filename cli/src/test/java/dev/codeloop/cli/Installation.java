package dev.codeloop.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.codeloop.testing.Scripted;
import dev.codeloop.testing.TestProject;
import dev.codeloop.testing.Tools;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** {@code scripts/install}, run on a copy of the sources into a prefix with spaces. */
record Installation(TestProject sources, TestProject place) {
    static Installation in(Path folder) {
        Tools.require("mvn", "git");
        var sources = TestProject.at(folder.resolve("the sources"));
        TestProject.at(Path.of(".."))
                .run(
                        "sh",
                        "-c",
                        "tar -cf - LICENSE pom.xml .mvn */pom.xml */src/main shared/*/pom.xml shared/*/src/main cli/src/dist scripts | tar -xf - -C \"$0\"",
                        sources.root().toString());
        return new Installation(sources, TestProject.at(folder));
    }

    Path prefix() {
        return place.root().resolve("my tools");
    }

    String install(Path javaHome, String... source) {
        var command =
                Stream.of("env", "JAVA_HOME=" + javaHome, sources.root() + "/scripts/install", "--prefix", "my tools");
        return place.run(Stream.concat(command, Stream.of(source)).toArray(String[]::new));
    }

    /** Deletes the sources, and has a user who is not root catch a failing test, repair it and pass the gate. */
    void assertDoesTheMainJob(Path javaHome) {
        place.run("rm", "-rf", sources.root().toString());
        var project = Scripted.project(
                        place.root().resolve("a project"),
                        "echo 1..1; if grep -q 4 sum.txt; then echo ok 1 - sum; else echo not ok 1 - sum; exit 1; fi")
                .write("sum.txt", "5")
                .commit();
        var home = TestProject.at(place.root().resolve("a home")).root();
        var command = new ArrayList<String>();
        if (place.run("id", "-u").equals("0")) {
            Tools.require("setpriv");
            place.run("chmod", "755", ".");
            place.run("chown", "-R", "65534:65534", project.root().toString(), home.toString());
            command.addAll(List.of("setpriv", "--reuid=65534", "--regid=65534", "--clear-groups"));
        }
        // With CI set, no class-data archive is made in the background, where it would outlast the test.
        command.addAll(List.of(
                "env",
                "-i",
                "CI=1",
                "HOME=" + home,
                "JAVA_HOME=" + javaHome,
                "PATH=" + prefix().resolve("bin") + ":/usr/bin:/bin",
                "sh",
                "-c",
                "codeloop verify; echo exit $?; echo 4 >sum.txt; codeloop verify --gate; echo exit $?"));

        assertThat(project.run(command.toArray(String[]::new)))
                .containsSubsequence("1 failed", "exit 1", "1 passed", "exit 0")
                .doesNotContain("WARNING", "\tat ");
    }
}
