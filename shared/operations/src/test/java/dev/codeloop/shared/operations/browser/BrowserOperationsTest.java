package dev.codeloop.shared.operations.browser;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.codeloop.shared.operations.Loop;
import dev.codeloop.shared.operations.call.Invocation;
import dev.codeloop.shared.operations.call.NoArguments;
import dev.codeloop.shared.operations.recording.RecordingOperations;
import dev.codeloop.shared.ui.image.Bitmap;
import dev.codeloop.shared.ui.session.BrowserServer;
import dev.codeloop.shared.ui.step.Shop;
import dev.codeloop.shared.ui.step.Using;
import dev.codeloop.testing.NeedsBrowser;
import dev.codeloop.testing.TestProject;
import dev.codeloop.testing.Tools;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.file.Path;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@NeedsBrowser
class BrowserOperationsTest {
    private TestProject project;
    private Invocation call;
    private Using one;

    @BeforeEach
    void start(@TempDir Path folder) {
        project = Shop.in(folder);
        one = new Using(project, Loop.on(project));
        call = one.call();
    }

    @AfterEach
    void stop() {
        if (one != null) one.close();
    }

    @Test
    void nothingOutlivesABackgroundProcessThatIsKilledOrIdle() {
        Tools.require("python3");
        project.config("{\"app\": {\"start\": \"python3 -m http.server --bind 127.0.0.1 {port}\"}}");
        assertThat(one.interact().passed()).isTrue();
        one.assertAllEndAfter(one.background()::destroyForcibly);

        var brief = new Using(project, Loop.on(project).with(BrowserServer.IDLE_VARIABLE, "3"));
        assertThat(brief.interact().snapshot()).contains("Tea shop");
        brief.assertAllEndAfter(() -> {});
    }

    @Test
    void pagesLastBetweenCallsAreNotSharedAndSurviveACrash() throws IOException {
        one.interact("{action: click, role: button, name: Add Assam}");
        assertThat(one.as("two").interact().snapshot()).contains("$0.00");
        assertThat(one.interact("{action: assert_text, selector: '#total', value: $9.80}")
                        .passed())
                .isTrue();
        assertThat(one.interact("{action: assert_text, selector: '#total', value: $9.8, timeout_ms: 50}")
                        .failure())
                .endsWith("expected '$9.8' but found '$9.80'");
        assertThat(one.interact("{action: click, role: button}").failure()).contains("3 elements match");

        var lost = one.interact("{action: navigate, value: /gone}");
        assertThat(lost.passed()).isFalse();
        assertThat(lost.snapshot()).doesNotContain("Tea shop");

        var port = one.address().path("port").asInt();
        try (var socket = new Socket(InetAddress.getLoopbackAddress(), port)) {
            socket.getOutputStream()
                    .write("{\"token\": \"wrong\", \"errand\": {\"kind\": \"quit\"}}\n".getBytes(UTF_8));
            assertThat(socket.getInputStream().read())
                    .as("the answer to a wrong token")
                    .isEqualTo(-1);
        }

        one.background()
                .children()
                .flatMap(ProcessHandle::descendants)
                .toList()
                .forEach(ProcessHandle::destroyForcibly);
        assertThat(one.interact().snapshot()).contains("Tea shop");
        assertThat(new BrowserOperations("one")
                        .screens(new BrowserOperations.ScreensRequest(false), call)
                        .screens())
                .containsExactly(
                        new RouteList.Entry("about", "/about.html", "about.html", true, true),
                        new RouteList.Entry("home", "/", "index.html", true, true));
    }

    @Test
    void aRecordingOfEveryActionBecomesAVideoAndAFlowWithoutThePassword() {
        Tools.require("ffmpeg");
        project.write("form.html", """
                <label>Password <input type=password></label><label>Size <select><option>S<option>L</select></label><label>Gift <input type=checkbox></label>
                <label>Photo <input type=file></label><h1 id=said>nothing</h1><p draggable=true>leaf</p><p id=pot ondragover="return false" ondrop="said.innerText = 'brewing'">pot</p>
                <p onmouseover="this.innerText = 'warm'">cup</p><div style="height: 3000px"></div>
                <script>onkeydown = (event) => { if (event.key == 'Escape') document.body.style.background = 'teal'; }</script>""");
        var filming = new RecordingOperations("one");
        filming.start(new RecordingOperations.StartRequest(null, null), call);
        var result = one.interact(
                "{action: navigate, value: /form.html}",
                "{action: fill_form, fields: {Password: open sesame, Gift: 'yes'}}",
                "{action: select, label: Size, value: L}",
                "{action: upload, label: Photo, value: teas.json}",
                "{action: drag, text: leaf, value: '#pot'}",
                "{action: hover, text: cup}",
                "{action: assert_visible, text: warm}",
                "{action: assert_hidden, text: nothing}",
                "{action: press, value: Escape}",
                "{action: wait, value: 300}",
                "{action: scroll, value: 500}",
                "{action: assert_url, value: /form.html}",
                "{action: assert_count, role: checkbox, value: 1}");
        assertThat(result.failure()).isNull();
        assertThat(result.snapshot())
                .contains("brewing", "checkbox \"Gift\" [checked]", "option \"L\" [selected]")
                .doesNotContain("sesame");
        var stopped = filming.stop(new NoArguments(), call);

        var saved = RecordingOperations.saveFlow(new RecordingOperations.FlowRequest("order", null), call);
        assertThat(project.read(saved.flow()) + project.read(stopped.log()))
                .contains("CODELOOP_PASSWORD")
                .doesNotContain("sesame");
        var replay = RecordingOperations.replay(new RecordingOperations.ReplayRequest(null, null, "order", null), call);
        assertThat(replay.deviations()).isEmpty();
        assertThat(replay.frames())
                .extracting(frame ->
                        Bitmap.read(project.root().resolve(frame.image())).rgb(900, 500) >> 16 & 0xFF)
                .as("red, from white to teal")
                .anyMatch(red -> red > 240)
                .anyMatch(red -> red < 20);
        assertThat(RecordingOperations.replay(
                                new RecordingOperations.ReplayRequest(null, null, "hover cup; select Size", 1), call)
                        .deviations())
                .containsExactly("missing: select Size");
    }
}
