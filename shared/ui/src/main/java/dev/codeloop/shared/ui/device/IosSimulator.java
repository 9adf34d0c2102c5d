package dev.codeloop.shared.ui.device;

import static java.util.Objects.requireNonNull;

import dev.codeloop.sdk.Finding;
import dev.codeloop.shared.base.json.Json;
import dev.codeloop.shared.base.process.Command;
import dev.codeloop.shared.base.text.Texts;
import dev.codeloop.shared.evidence.screen.Action;
import dev.codeloop.shared.ui.flow.ActionFailed;
import dev.codeloop.shared.ui.image.Bitmap;
import dev.codeloop.shared.ui.surface.FrameSource;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;

/** An app in the iOS Simulator. {@code simctl} can start it, open links and take screenshots, but cannot send input. */
final class IosSimulator implements Device {
    private static final String FIX = "install Xcode, and boot a simulator with `xcrun simctl boot NAME`";
    private static final String NO_INPUT =
            "the iOS Simulator takes only navigate and wait; use a Maestro flow for the rest";

    private final DeviceTools tools;
    private final String udid;
    private final String id;
    private @Nullable AppProcess app;

    IosSimulator(DeviceTools tools) {
        this.tools = tools;
        this.udid = booted(tools);
        this.id = requireNonNull(tools.app().id());
    }

    /** @throws Problem unless exactly one suitable simulator is booted */
    static String booted(DeviceTools tools) {
        tools.require("xcrun", FIX);
        var output = tools.call(Command.of(tools.root(), "xcrun", "simctl", "list", "devices", "--json"));
        var wanted = tools.app().device();
        var booted = new ArrayList<String>();
        try {
            for (var runtime :
                    Json.mapper().readTree(output.text()).path("devices").properties()) {
                for (var device : runtime.getValue()) {
                    var udid = device.path("udid").asString("");
                    if (runtime.getKey().contains("iOS")
                            && device.path("state").asString("").equals("Booted")
                            && (wanted == null
                                    || wanted.equals(udid)
                                    || wanted.equals(device.path("name").asString("")))) booted.add(udid);
                }
            }
        } catch (JacksonException notAList) {
            throw DeviceTools.unavailable("simctl listed no devices: " + output.errorText(), FIX);
        }
        if (!output.succeeded()) throw DeviceTools.unavailable("simctl failed: " + output.errorText(), FIX);
        if (booted.isEmpty())
            throw DeviceTools.unavailable(
                    wanted == null ? "no iOS simulator is booted" : "the simulator '" + wanted + "' is not booted",
                    "boot one with `xcrun simctl boot NAME`");
        if (booted.size() > 1)
            throw DeviceTools.unavailable(
                    "several iOS simulators are booted: " + Texts.some(booted, 5), "name one as the app's device");
        return booted.get(0);
    }

    private Command simctl(String verb, String... arguments) {
        return Command.of(tools.root(), "xcrun", "simctl", verb, udid).plus(arguments);
    }

    /** With {@code --console-pty}, the command runs as long as the app does, and forwards its output. */
    @Override
    public void start() {
        stopApp();
        tools.install(udid);
        tools.call(simctl("terminate", id));
        tools.callOrThrow(simctl(
                "status_bar", "override", "--time", "9:41", "--batteryState", "charged", "--batteryLevel", "100"));
        app = new AppProcess(tools, Command.of(tools.root(), "xcrun", "simctl", "launch", "--console-pty", udid, id));
        var running = Pattern.compile("(?m)^\\d+\\s.*UIKitApplication:" + Pattern.quote(id) + "\\[");
        app.await(
                "start",
                () -> running.matcher(
                                tools.call(simctl("spawn", "launchctl", "list")).text())
                        .find());
    }

    @Override
    public void open(String link) {
        tools.callOrThrow(simctl("openurl", link));
    }

    @Override
    public Bitmap screenshot() {
        if (app == null || !app.isAlive()) throw new ActionFailed("the app is no longer running");
        var file = tools.scratch("screen.png");
        tools.callOrThrow(simctl("io", "screenshot", "--type=png", file.toString()));
        return Bitmap.read(file);
    }

    @Override
    public List<Element> elements() {
        throw new ActionFailed(NO_INPUT);
    }

    @Override
    public void requireInspectable(Action action) {
        throw new ActionFailed(NO_INPUT);
    }

    @Override
    public DeviceInput input() {
        throw new ActionFailed(NO_INPUT);
    }

    @Override
    public List<Finding> newFindings() {
        return app == null ? List.of() : app.newFindings(false);
    }

    @Override
    public FrameSource startRecording(Path file) {
        return ScreenRecorder.of(
                tools, simctl("io", "recordVideo", "--codec=h264", "--force", file.toString()), "Recording started");
    }

    private void stopApp() {
        if (app != null) app.close();
        app = null;
    }

    @Override
    public void close() {
        if (app == null) return;
        stopApp();
        tools.call(simctl("terminate", id));
        tools.call(simctl("status_bar", "clear"));
    }
}
