package dev.codeloop.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.codeloop.shared.base.process.CodeLoopBuild;
import dev.codeloop.testing.TestProject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The archives that the build made, unpacked as a user would. */
@DisabledOnOs(OS.WINDOWS)
class ArchivesIT {
    private static final Path ARCHIVES = Path.of("target/archives").toAbsolutePath();
    private static final String NAME = "codeloop-" + CodeLoopBuild.VERSION;

    @TempDir
    Path folder;

    @BeforeEach
    void theBuildMadeThem() {
        assumeTrue(System.getProperty("quick") == null, "-Dquick makes no archive");
    }

    private TestProject unpacked(String ending) {
        var archive = ARCHIVES.resolve(NAME + "-" + ending).toString();
        var place = TestProject.at(folder.resolve("my downloads"));
        if (ending.endsWith(".zip")) place.run("unzip", "-q", archive);
        else place.run("tar", "-xzf", archive);
        return TestProject.at(place.root().resolve(NAME));
    }

    @ParameterizedTest
    @CsvSource({
        "linux-x64.tar.gz, linux/node",
        "linux-arm64.tar.gz, linux-arm64/node",
        "macos-x64.tar.gz, mac/node",
        "macos-arm64.tar.gz, mac-arm64/node",
        "windows-x64.zip, win32_x64/node.exe"
    })
    void eachIsSmallHasOneNodeAndStarts(String ending, String node) throws IOException {
        var home = unpacked(ending);

        assertThat(Files.size(ARCHIVES.resolve(NAME + "-" + ending))).isLessThan(90_000_000);
        try (var bundle = new java.util.zip.ZipFile(
                home.root().resolve("lib/driver-bundle.jar").toFile())) {
            assertThat(bundle.stream().map(entry -> entry.getName()).filter(name -> name.contains("/node")))
                    .containsExactly("driver/" + node);
        }
        try (var top = Files.list(home.root())) {
            assertThat(top.map(path -> path.getFileName().toString()))
                    .containsExactlyInAnyOrder("LICENSE", "bin", "lib", "share");
        }
        assertThat(Files.readString(home.root().resolve("bin/codeloop.cmd"))).startsWith("@echo off\r\n");
        assertThat(home.run("sh", "-c", "CODELOOP_CLASS_ARCHIVE=off bin/codeloop --version"))
                .isEqualTo("codeloop " + CodeLoopBuild.VERSION);
    }

    @Test
    void anotherPlatformsArchiveSaysWhyItHasNoBrowser() {
        var home = unpacked("windows-x64.zip");
        var site = TestProject.at(folder.resolve("site")).write("index.html", "<title>Shop</title>");

        var output = site.run(
                "sh",
                "-c",
                "export CODELOOP_CLASS_ARCHIVE=off CODELOOP_STATE_DIR=\"$1\" CODELOOP_BROWSER=/bin/sh; \"$0\" screenshot; \"$0\" interact --quit",
                home.root().resolve("bin/codeloop").toString(),
                folder.resolve("state/sessions").toString());

        assertThat(output)
                .contains("cannot drive a browser on", "install the archive for this platform")
                .doesNotContain("\tat ");
    }

    @ParameterizedTest
    @CsvSource({"gate-, gate-check", "runs val, validate", "verify --skip, --skip-tests", "verify --scope aff, affected"
    })
    void bashCompletes(String typed, String offered) {
        // The real compopt works only while a person is typing.
        var script =
                "source \"$0\"; COMP_LINE=\"codeloop $1\"; COMP_WORDS=($COMP_LINE); COMP_CWORD=$((${#COMP_WORDS[@]} - 1));"
                        + " compopt() { :; }; _complete_codeloop; echo \"${COMPREPLY[*]}\"";
        var completion = Path.of("target/codeloop/share/bash-completion/completions/codeloop")
                .toAbsolutePath();

        assertThat(TestProject.at(folder).run("bash", "-c", script, completion.toString(), typed))
                .isEqualTo(offered);
    }
}
