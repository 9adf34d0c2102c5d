package dev.codeloop.shared.ui.device;

import static dev.codeloop.shared.operations.Loop.assertOutcome;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.codeloop.shared.base.json.Json;
import dev.codeloop.shared.evidence.diagnosis.Issue;
import dev.codeloop.shared.evidence.project.Config;
import dev.codeloop.shared.evidence.run.RunStatus;
import dev.codeloop.shared.evidence.screen.Screens;
import dev.codeloop.shared.operations.Loop;
import dev.codeloop.shared.operations.recording.RecordingOperations;
import dev.codeloop.shared.ui.step.Using;
import dev.codeloop.testing.NeedsToolchain;
import dev.codeloop.testing.Slow;
import dev.codeloop.testing.Tools;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Slow
class AndroidTest {
    @TempDir
    Path folder;

    @Test
    void screensAndFlowsAreOfTheBuildThatWasJustInstalled() {
        var phone = Phone.android(folder);
        phone.project().write(".codeloop/flows/add.yaml", """
                steps:
                  - {action: click, role: button, name: Add Sencha}
                  - {action: assert_text, selector: "#total", value: $12.50}
                  - {action: assert_hidden, text: Refund}
                """);
        var first = phone.loop().verify();
        assertOutcome(first, RunStatus.PASS, 3, 0, 0);
        assertThat(phone.device().read("installs").lines())
                .as("once for each step")
                .containsExactly("emulator-5554", "emulator-5554");
        assertThat(phone.project().read(first.artifactDir() + "/files/ui-flows/android.log"))
                .contains("the price list is old")
                .doesNotContain("earlier start");
        assertThat(phone.device().has("running")).isFalse();
        phone.loop().acceptScreens();

        phone.project().write("app/home.png", Phone.picture(100, 2)).write("app/cart.png", Phone.picture(40, 50));
        phone.project().write(".codeloop/flows/add.yaml", "steps: [{action: click, text: Pay}]");
        var second = phone.loop().verify();

        assertThat(second.screens()).as("a change in the status bar is none").isEqualTo(new Screens.Counts(1, 1, 0));
        assertThat(phone.loop().issues())
                .extracting(Issue::description)
                .anyMatch(text -> text.contains("cart-a-1-b-2@android") && text.contains("#total text \"$0.00\""));
        assertThat(phone.loop().places()).contains("src/Till.kt:3");
    }

    @Test
    @NeedsToolchain
    void whatIsTypedStaysTextAndAPasswordIsNotStored() {
        var phone = Phone.android(folder);
        phone.prepareClip();
        var text = "a b; touch $DEVICE/ran `id` $(id) 'q' \"d\" 100%s \\n & -x *";
        try (var using = new Using(phone.project(), phone.loop())) {
            var recording = using.recording(() -> assertThat(using.interact(
                                    "{action: type, label: Note, value: %s}".formatted(Json.compact(text)),
                                    "{action: fill_form, fields: {Password: open sesame, Gift: 'yes'}}",
                                    "{action: press, value: Back}",
                                    "{action: scroll, selector: '100,300', value: 200}")
                            .failure())
                    .isNull());

            assertThat(phone.device().read("typed")).isEqualTo(text + "open sesame");
            assertThat(phone.device().read("input").lines())
                    .containsExactly(
                            "tap 180 220",
                            "keyevent KEYCODE_MOVE_END KEYCODE_DEL KEYCODE_DEL KEYCODE_DEL",
                            "tap 180 320",
                            "keyevent KEYCODE_BACK",
                            "swipe 100 300 100 100 600");
            assertThat(phone.project().read(recording.log()))
                    .contains("CODELOOP_PASSWORD")
                    .doesNotContain("sesame");
            assertThat(RecordingOperations.replay(
                                    new RecordingOperations.ReplayRequest(null, null, "type Note; press Back", null),
                                    using.call())
                            .deviations())
                    .isEmpty();
            assertThat(using.interact().snapshot())
                    .contains("- #note textbox \"Note\": old @180,220", "- checkbox \"Gift\" [checked] @180,370");
            assertThat(using.interact("{action: type, label: Note, value: café}")
                            .failure())
                    .contains("only ASCII");
            assertThat(using.interact("{action: navigate, value: 'shop://nowhere'}")
                            .failure())
                    .contains("unable to resolve");
            assertThat(using.interact("{action: assert_hidden, role: buton}").failure())
                    .contains("unknown role");
            phone.device().write("busy", "");
            assertThat(using.interact("{action: assert_hidden, text: Pay}").failure())
                    .contains("could not get idle state");
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '§', textBlock = """
            R5CT\\tunauthorized            § the Android device R5CT is unauthorized
            a\\tdevice\\nb\\tdevice        § several Android devices are connected: a, b
            """)
    void withoutOneReadyDeviceNothingIsProved(String list, String reason) {
        var phone = Phone.android(folder);
        phone.device().write("list", list);
        var result = phone.loop().verify();
        assertThat(result.status()).isEqualTo(RunStatus.INCONCLUSIVE);
        assertThat(result.summary()).contains(reason);
    }

    /** Its server is one of this test's own, and looks for no device by USB, network or emulator port. */
    @Test
    @NeedsToolchain
    void theRealAdbFindsNoDeviceAndItsServerEndsWithTheRun() throws IOException {
        Tools.require("adb");
        int port;
        try (var free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            port = free.getLocalPort();
        }
        var result = Loop.on(Phone.android(folder).project())
                .with("ANDROID_ADB_SERVER_PORT", Integer.toString(port))
                .with("ADB_USB", "0")
                .with("ADB_MDNS", "0")
                .with("ADB_EMU", "0")
                .with("HOME", folder.toString())
                .verify();
        assertThat(result.status()).isEqualTo(RunStatus.INCONCLUSIVE);
        assertThat(result.summary()).contains("no Android device is connected");
        assertThatThrownBy(() -> new Socket(InetAddress.getLoopbackAddress(), port).close())
                .isInstanceOf(IOException.class);
    }

    @Test
    void aFailedInstallFailsTheRunThoughAnOlderBuildIsOnTheDevice() {
        var phone = Phone.android(folder);
        phone.device().write("app/views.xml", "");
        phone.project().replace(Config.PATH, "echo {device}", "echo no SDK; exit 7; echo");
        assertOutcome(phone.loop().verify(), RunStatus.FAIL, 0, 1, 0);
        assertThat(phone.loop().issues().get(0).description()).contains("was not installed: the command exited with 7");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '§', textBlock = """
            <testcase id="Pay" name="Pay" classname="Pay" time="4.0" status="SUCCESS"/> § 0 § PASS §
            <testcase id="Pay" name="Pay" classname="Pay" status="ERROR"><failure>Element not found: Text matching regex: Pay</failure></testcase> § 1 § FAIL § .maestro/pay.yaml
            <testcase id="Pay" name="Pay" classname="Pay" status="SUCCESS"/> § 1 § FAIL §
            '' § 0 § FAIL §
            """)
    void maestroFlowsPassOnlyIfItsReportAndExitCodeAgree(String cases, String exit, RunStatus status, String place) {
        var phone = Phone.android(folder);
        phone.project()
                .replace(Config.PATH, "[\"/\", \"shop://cart?a=1&b=2\"]", "[]")
                .write(".maestro/pay.yaml", "appId: com.example.shop\nname: Pay\n---\n- launchApp\n- tapOn: Pay\n");
        phone.device()
                .write("exit", exit)
                .write(
                        "report.xml",
                        "<?xml version='1.0' encoding='UTF-8'?>\n<testsuites><testsuite name=\"Test Suite\" device=\"Pixel\">"
                                + cases + "</testsuite></testsuites>");
        var result = phone.loop().verify();
        assertThat(result.status()).as(result.summary()).isEqualTo(status);
        if (place != null) assertThat(result.issues().get(0).file()).isEqualTo(place);
    }
}
