package dev.codeloop.shared.syntax;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.codeloop.shared.base.process.Environment;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** A library is loaded once in a process, so each case starts one of its own. */
class NativeLibrariesTest {
    /** Parses one file, and prints "parsed" or the reason why it could not. */
    static final class ParseOnce {
        private ParseOnce() {}

        public static void main(String[] arguments) {
            System.out.print(Parser.parse("a.go", "package a")
                    .flatMap(Parsed::failure)
                    .map(Parsed.Failure::reason)
                    .orElse("parsed"));
        }
    }

    private static Process start(Path temporary, Path home, String... options) throws IOException {
        var command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-Djava.io.tmpdir=" + temporary,
                "-Duser.home=" + home));
        command.addAll(List.of(options));
        command.add(ParseOnce.class.getName());
        var builder = new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.DISCARD);
        builder.environment().put("CLASSPATH", System.getProperty("java.class.path"));
        return builder.start();
    }

    private static String output(Process process) throws IOException {
        try (var printed = process.getInputStream()) {
            return new String(printed.readAllBytes(), UTF_8);
        }
    }

    @Test
    void processesShareATemporaryFolderAndNeedNoHome(@TempDir Path folder) throws IOException {
        var processes = new ArrayList<Process>();
        for (int count = 0; count < 3; count++) processes.add(start(folder, folder.resolve("missing")));
        for (var process : processes) assertThat(output(process)).isEqualTo("parsed");
        // Windows keeps a loaded library until the next command clears it.
        if (!Environment.WINDOWS) assertThat(folder).isEmptyDirectory();
    }

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void nothingIsLoadedFromWhereAnotherUserCouldReplaceIt(@TempDir Path folder) throws IOException {
        var open = Files.createDirectory(folder.resolve("open"));
        Files.setPosixFilePermissions(open, PosixFilePermissions.fromString("rwxrwxrwx"));
        assertThat(output(start(open, folder.resolve("missing")))).contains("other users may write to");
        assertThat(output(start(open, Files.createDirectory(folder.resolve("home")))))
                .isEqualTo("parsed");
    }

    @Test
    void aPlatformWithNoLibraryIsAReasonAndNoCrash(@TempDir Path folder) throws IOException {
        assertThat(output(start(folder, folder, "-Dos.arch=riscv64"))).contains("no native library", "riscv64");
    }
}
