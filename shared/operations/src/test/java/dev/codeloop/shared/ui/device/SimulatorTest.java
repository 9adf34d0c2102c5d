package dev.codeloop.shared.ui.device;

import static dev.codeloop.shared.operations.Loop.assertOutcome;
import static org.assertj.core.api.Assertions.assertThat;

import dev.codeloop.shared.evidence.project.Config;
import dev.codeloop.shared.evidence.run.RunStatus;
import dev.codeloop.shared.ui.image.Bitmap;
import dev.codeloop.shared.ui.step.Using;
import dev.codeloop.testing.NeedsToolchain;
import dev.codeloop.testing.Slow;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Slow
class SimulatorTest {
    private Phone phone;

    @BeforeEach
    void start(@TempDir Path folder) {
        phone = Phone.ios(folder);
    }

    @Test
    void screensAreCapturedACrashIsPlacedAndTheStatusBarIsRestored() {
        phone.project().replace(Config.PATH, "[\"/\", ", "[\"/\", \"shop://pay\", ");
        var result = phone.loop().verify();
        assertOutcome(result, RunStatus.FAIL, 2, 1, 0);
        assertThat(phone.loop().places()).contains("Shop/Till.swift:2");
        assertThat(Bitmap.read(phone.project()
                                .root()
                                .resolve(result.artifactDir() + "/files/ui-screens/cart-a-1-b-2@ios.png"))
                        .rgb(5, 505))
                .isZero();
        assertThat(phone.device().read("installs") + phone.device().read("status_bar"))
                .isEqualTo("B1\nclear\n");
    }

    @Test
    @NeedsToolchain
    void itIsRecordedAndAnAssertionThatItCannotCheckFails() {
        phone.prepareClip();
        try (var using = new Using(phone.project(), phone.loop())) {
            var recording = using.recording(() -> assertThat(
                            using.interact("{action: assert_hidden, text: Pay}").failure())
                    .contains("use a Maestro flow"));
            assertThat(phone.project().has(recording.video())).isTrue();
        }
    }

    @Test
    void aSimulatorThatIsShutDownProvesNothing() {
        phone.device().write("state", "Shutdown");
        var result = phone.loop().verify();
        assertThat(result.status()).isEqualTo(RunStatus.INCONCLUSIVE);
        assertThat(result.suggestion()).contains("xcrun simctl boot");
    }
}
