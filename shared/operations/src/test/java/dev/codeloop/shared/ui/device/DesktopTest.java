package dev.codeloop.shared.ui.device;

import static dev.codeloop.shared.operations.Loop.assertOutcome;
import static org.assertj.core.api.Assertions.assertThat;

import dev.codeloop.shared.evidence.project.Config;
import dev.codeloop.shared.evidence.run.RunStatus;
import dev.codeloop.shared.evidence.screen.Screens;
import dev.codeloop.shared.operations.Loop;
import dev.codeloop.shared.operations.recording.RecordingOperations;
import dev.codeloop.shared.ui.image.Bitmap;
import dev.codeloop.shared.ui.step.Using;
import dev.codeloop.testing.NeedsToolchain;
import dev.codeloop.testing.Scripted;
import dev.codeloop.testing.TestProject;
import dev.codeloop.testing.Tools;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A real Tk window, on a real Xvfb. */
@NeedsToolchain
class DesktopTest {
    private TestProject project;
    private Loop loop;

    @BeforeEach
    void start(@TempDir Path folder) {
        Tools.require("Xvfb", "xdotool", "ffmpeg", "python3-tk");
        project = TestProject.at(folder.resolve("till")).write("till.py", """
                import tkinter as tk
                root = tk.Tk()
                root.title("Till")
                root.geometry("300x200")
                note = tk.Entry(root)
                note.insert(0, "old")
                note.place(x=10, y=10, width=280, height=30)
                note.bind("<Return>", lambda event: (root.title("Till: " + note.get()), root.configure(background="teal")))
                tk.Label(root, text="Total 12.50").place(x=10, y=60)
                tk.Button(root, text="Pay", command=lambda: 1 / 0).place(x=10, y=150, width=80, height=30)
                root.mainloop()
                """).config("""
                {"apps": [{"platform": "desktop", "name": "till", "settle_ms": 300, "start": "echo $$ > ../pid; exec python3-tk till.py"}]}""");
        loop = Loop.on(project);
    }

    @Test
    void aChangedDigitAndAnExceptionFailTheRunAndABlinkingCaretDoesNot() {
        project.write(".codeloop/flows/noted.yaml", "steps: [{action: type, selector: '100,25', value: tea}]")
                .replace(Config.PATH, "\"settle_ms\"", "\"screens\": [\"/\", \"noted\"], \"settle_ms\"");
        assertOutcome(loop.verify(), RunStatus.PASS, 3, 0, 0);
        loop.acceptScreens();
        assertThat(loop.verifyFiltered("noted@till").screens()).isEqualTo(new Screens.Counts(1, 0, 0));

        project.replace("till.py", "12.50", "12.60")
                .replace(Config.PATH, ", \"noted\"", "")
                .write(".codeloop/flows/noted.yaml", "steps: [{action: click, selector: '50,165'}]");
        var result = loop.verify();

        assertThat(result.status()).isEqualTo(RunStatus.FAIL);
        assertThat(result.screens()).isEqualTo(new Screens.Counts(0, 1, 0));
        assertThat(loop.issues())
                .extracting(issue -> issue.file() + ":" + issue.line() + " " + issue.description())
                .anyMatch(text -> text.matches("till.py:10 .*ZeroDivisionError.*"));
        assertThat(Scripted.isRunning(project, "../pid")).isFalse();
    }

    @Test
    void aRecordingShowsWhatWasDoneAndBecomesAFlow() {
        try (var using = new Using(project, loop)) {
            using.recording(() -> assertThat(using.interact(
                                    "{action: type, selector: '100,25', value: '-thé; $(x)'}",
                                    "{action: press, value: Enter}",
                                    "{action: assert_text, role: window, value: 'Till: -thé; $(x)'}")
                            .failure())
                    .isNull());
            assertThat(RecordingOperations.replay(
                                    new RecordingOperations.ReplayRequest(null, null, null, null), using.call())
                            .frames())
                    .extracting(frame ->
                            Bitmap.read(project.root().resolve(frame.image())).rgb(250, 120) >> 16)
                    .as("red, from grey to teal")
                    .anyMatch(red -> red > 200)
                    .anyMatch(red -> red < 20);
            assertThat(project.read(RecordingOperations.saveFlow(
                                    new RecordingOperations.FlowRequest("note", null), using.call())
                            .flow()))
                    .startsWith("app: ")
                    .contains("till");
            assertThat(using.as("two").interact().snapshot()).isEqualTo("- window \"Till\" @150,100");
            assertThat(using.interact("{action: assert_hidden, text: Total}").failure())
                    .contains("only windows can be named");
            assertThat(using.interact("{action: press, value: Entre}").failure())
                    .contains("unknown key");
        }
    }

    @Test
    void anAppThatEndsBeforeItsWindowFailsAtItsLine() {
        project.replace("till.py", "root = tk.Tk()", "root = tk.Tkk()");
        assertOutcome(loop.verify(), RunStatus.FAIL, 0, 1, 0);
        assertThat(loop.places()).containsExactly("till.py:2");
    }
}
