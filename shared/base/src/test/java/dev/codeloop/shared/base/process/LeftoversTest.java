package dev.codeloop.shared.base.process;

import static org.assertj.core.api.Assertions.assertThat;

import dev.codeloop.testing.Scripted;
import dev.codeloop.testing.TestProject;
import dev.codeloop.testing.Tools;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

@EnabledOnOs({OS.LINUX, OS.MAC})
class LeftoversTest {
    private static final String LEASE = "codeloop-0123456789abcdef.lease";

    private final List<Process> started = new ArrayList<>();
    private TestProject project;
    private TestProject temporary;

    /** A CodeLoop in the middle of a check, with a scratch copy and a draft. */
    static final class Busy {
        private Busy() {}

        public static void main(String[] arguments) throws IOException {
            var root = Path.of(arguments[0]);
            try (var scratch = Scratch.create();
                    var draft = Scratch.draftIn(root.resolve("drafts"))) {
                Files.writeString(scratch.path().resolve(".env"), "A=1");
                Files.createDirectories(draft.path());
                var nowhere = OutputStream.nullOutputStream();
                new ProcessRunner(Environment.system(), new Cancellation())
                        .run(Command.shell(root, arguments[1]), Duration.ofMinutes(5), nowhere, nowhere);
            }
        }
    }

    @BeforeEach
    void start(@TempDir Path folder) {
        Tools.require("sh", "ps");
        project = TestProject.at(folder.resolve("project"));
        temporary = TestProject.at(folder.resolve("tmp"));
    }

    @AfterEach
    void end() {
        started.forEach(process -> process.destroyForcibly().onExit().join());
        Leftovers.clear(temporary.root());
    }

    private Process start(List<String> words) throws IOException {
        var process = new ProcessBuilder(words).start();
        started.add(process);
        return process;
    }

    private Process busy(String pidFile) throws IOException {
        var words = new ArrayList<>(Detached.words(Busy.class));
        words.add(words.indexOf("-cp"), "-Djava.io.tmpdir=" + temporary.root());
        words.add(project.root().toString());
        var detach = ProcessTree.SETSID.map(Path::toString).orElse("");
        words.add("(%s sh -c 'echo $$ > $0.part; mv $0.part $0; exec sleep 300' %s &); sleep 300"
                .formatted(detach, pidFile));
        var process = start(words);
        Scripted.await("the check has started", () -> project.has(pidFile));
        return process;
    }

    @Test
    void whatAKilledProcessLeftGoesAndWhatALivingOneHoldsStays() throws IOException {
        busy("living");
        var held = temporary.root().toFile().list();
        busy("killed").destroyForcibly().onExit().join();
        assertThat(Scripted.isRunning(project, "killed")).isTrue();

        Leftovers.clear(temporary.root());

        assertThat(Scripted.isRunning(project, "killed")).isFalse();
        assertThat(Scripted.isRunning(project, "living")).isTrue();
        assertThat(temporary.root().toFile().list()).containsExactlyInAnyOrder(held);
        assertThat(project.root().resolve("drafts").toFile().list()).hasSize(1);
    }

    @Test
    void aListedProcessIsEndedButNotOneThatOnlyHasItsId() throws IOException {
        var listed = start(List.of("sleep", "300"));
        var later = start(List.of("sleep", "300"));
        temporary.write(LEASE, Lease.lineFor(listed.toHandle()).orElseThrow() + "\nprocess " + later.pid() + " 1000\n");

        Leftovers.clear(temporary.root());

        Scripted.await("the listed process has ended", () -> !listed.isAlive());
        assertThat(later.isAlive()).isTrue();
    }

    @Test
    void aPathThatIsNotNamedForTheLeaseStays() {
        project.write("keep.txt", "");
        temporary.write(LEASE, "path " + project.root() + "\n").write("codeloop-checkout/keep.txt", "");

        Leftovers.clear(temporary.root());

        assertThat(project.has("keep.txt")).isTrue();
        assertThat(temporary.root().toFile().list()).containsExactly("codeloop-checkout");
    }

    @Test
    void aScratchFolderGoesWithWhatACheckMadeReadOnly() {
        Path path;
        try (var scratch = Scratch.create()) {
            path = scratch.path();
            TestProject.at(path)
                    .write("read-only/a", "")
                    .write("closed/inner/a", "")
                    .run("sh", "-c", "chmod 555 read-only; chmod 0 closed/inner closed");
        }
        assertThat(path).doesNotExist();
    }
}
