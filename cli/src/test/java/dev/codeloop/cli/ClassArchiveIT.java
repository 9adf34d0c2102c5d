package dev.codeloop.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.codeloop.shared.base.text.Glob;
import dev.codeloop.testing.Scripted;
import dev.codeloop.testing.TestProject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** Copies of the distribution, with an archive that fits and with ones that do not. */
@DisabledOnOs(OS.WINDOWS)
class ClassArchiveIT {
    /** With CI set, no archive is made in the background, where it would outlast the test. */
    private static final String RUN = "CI=1 XDG_CACHE_HOME=\"$PWD/user\" ";

    @TempDir
    static Path shared;

    private static TestProject first;

    @TempDir
    Path folder;

    @BeforeAll
    static void useOnceAndWaitForTheArchive() {
        first = distributionIn(shared.resolve("my tools"));
        first.run("sh", "-c", "CODELOOP_CLASS_ARCHIVE= dist/bin/codeloop --version");
        Scripted.await(
                "the archive is made", () -> archivesIn(first, "dist/cache").size() == 1);
    }

    /** The jars are linked, since one of them is large. */
    private static TestProject distributionIn(Path place) {
        var copy = TestProject.at(place);
        copy.run(
                "sh",
                "-c",
                "mkdir -p dist/lib && cp -R \"$0/bin\" dist && ln -s \"$0\"/lib/* dist/lib",
                Path.of("target/codeloop").toAbsolutePath().toString());
        return copy;
    }

    private static List<Path> archivesIn(TestProject place, String cache) {
        return Glob.of(cache + "/*.jsa").filesUnder(place.root());
    }

    /** Where the launcher looks for the archive. */
    private static Path chosenArchive(TestProject place) {
        var settings =
                place.run("sh", "-c", RUN + "CODELOOP_JAVA_OPTS=-XshowSettings:properties dist/bin/codeloop --version");
        return Path.of(settings.replaceFirst("(?s).*codeloop\\.archive = ([^\\n]*).*", "$1"));
    }

    private static void assertStartsQuietly(TestProject place) {
        assertThat(place.run("sh", "-c", RUN + "dist/bin/codeloop --version")).matches("codeloop [\\w.-]+");
    }

    @Test
    void aVerifyLoadsJGitFromTheArchiveAndBuildsNoOtherCommand() {
        var project = Scripted.project(folder, Scripted.PASSES).commit();
        var loaded = project.run(
                "sh",
                "-c",
                RUN + "CODELOOP_JAVA_OPTS='-Xshare:on -Xlog:class+load' \"$0/dist/bin/codeloop\" verify",
                first.root().toString());
        assertThat(loaded.lines()
                        .filter(line ->
                                line.matches(".* (picocli.CommandLine|\\S+\\.DirCache|\\S+\\.Verifier) source.*")))
                .hasSize(3)
                .allMatch(line -> line.endsWith("shared objects file"));
        assertThat(Stream.of("PASS", "RunsCommand", "io.javalin").filter(loaded::contains))
                .containsExactly("PASS");
    }

    @Test
    void aDetachedProcessStartsFromTheArchiveToo() {
        var project = Scripted.project(folder.resolve("project"), "echo 1..1; echo not ok 1 - totals; exit 1")
                .commit()
                .write("sum.js", "1");
        var hook = "echo '{\"session_id\": \"s\"}' | " + RUN
                + "CODELOOP_STATE_DIR=\"$1\" CODELOOP_JAVA_OPTS=-Xshare:on \"$0/dist/bin/codeloop\" hook stop --host claude";
        assertThat(project.run(
                        "sh",
                        "-c",
                        hook,
                        first.root().toString(),
                        folder.resolve("state").toString()))
                .contains("block", "totals");
    }

    @Test
    void aMovedDistributionOrAnotherJavaLooksForAnArchiveOfItsOwn() {
        var made = archivesIn(first, "dist/cache").get(0);
        assertThat(chosenArchive(first)).isEqualTo(made);
        assertThat(chosenArchive(distributionIn(folder)).getFileName()).isNotEqualTo(made.getFileName());
        var other = TestProject.at(folder)
                .script("jdk/bin/java", "echo \"$@\"")
                .root()
                .resolve("jdk");
        assertThat(first.run("sh", "-c", "JAVA_HOME=\"$0\" dist/bin/codeloop", other.toString()))
                .contains("codeloop.archive=")
                .doesNotContain("SharedArchiveFile");
    }

    @Test
    void aJvmThatRewritesClassesRunsWithoutTheArchive() {
        var project = Scripted.project(folder, Scripted.PASSES);
        var recording = "CODELOOP_JAVA_OPTS=-XX:StartFlightRecording ";
        assertThat(project.run(
                        "sh",
                        "-c",
                        RUN + recording + "\"$0/dist/bin/codeloop\" verify",
                        first.root().toString()))
                .contains("PASS");
    }

    @Test
    void anArchiveThatDoesNotFitIsPassedOverInSilence() throws IOException {
        var place = distributionIn(folder);
        var archive = chosenArchive(place);
        Files.createDirectories(archive.getParent());
        var foreign = Files.readAllBytes(archivesIn(first, "dist/cache").get(0));
        // As after an upgrade in place: the same name, and another file.
        place.run("sh", "-c", "cp dist/lib/cli.jar copy && mv copy dist/lib/cli.jar");
        Files.writeString(Path.of(archive + ".size"), foreign.length + "\n");
        var otherVersion = foreign.clone();
        otherVersion[8]++;
        for (var content : List.of(foreign, otherVersion, Arrays.copyOf(foreign, foreign.length / 2), new byte[0])) {
            Files.write(archive, content);
            assertThat(place.run("sh", "-c", RUN + "sh -x dist/bin/codeloop --version")
                            .contains("SharedArchiveFile"))
                    .as("only a whole archive reaches the JVM")
                    .isEqualTo(content.length == foreign.length);
            assertStartsQuietly(place);
        }
    }

    /** A file in the folder's place stands in for a read-only distribution, which root could write to all the same. */
    @Test
    void aDistributionThatCannotBeWrittenToUsesTheUsersCacheOrNone() {
        var place = distributionIn(folder).write("dist/cache", "");
        assertThat(chosenArchive(place).toString()).startsWith(place.root() + "/user/codeloop/");
        place.write("user", "");
        assertThat(place.run("sh", "-c", "XDG_CACHE_HOME=\"$PWD/user\" dist/bin/codeloop --version"))
                .matches("codeloop [\\w.-]+");
    }
}
