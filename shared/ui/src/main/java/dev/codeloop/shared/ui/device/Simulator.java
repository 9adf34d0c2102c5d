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

/** An app in the iOS Simulator. {@code simctl} can start it, open links and take pictures, but has no input. */
final class Simulator implements Device {
    private static final String FIX = "install Xcode, and boot a simulator with `xcrun simctl boot NAME`";
    private static final String NO_INPUT =
            "the iOS Simulator takes only navigate and wait; use a Maestro flow for the rest";

    private final DeviceTools rig;
    private final String udid;
    private final String id;
    private @Nullable AppProcess app;

    Simulator(DeviceTools rig) {
        this.rig = rig;
        this.udid = booted(rig);
        this.id = requireNonNull(rig.app().id());
    }

    /** @throws Problem unless there is one simulator to use */
    static String booted(DeviceTools rig) {
        rig.require("xcrun", FIX);
        var answer = rig.call(Command.of(rig.root(), "xcrun", "simctl", "list", "devices", "--json"));
        var wanted = rig.app().device();
        var booted = new ArrayList<String>();
        try {
            for (var runtime :
                    Json.mapper().readTree(answer.text()).path("devices").properties()) {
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
            throw DeviceTools.unavailable("simctl listed no devices: " + answer.complaint(), FIX);
        }
        if (!answer.succeeded()) throw DeviceTools.unavailable("simctl failed: " + answer.complaint(), FIX);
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
        return Command.of(rig.root(), "xcrun", "simctl", verb, udid).plus(arguments);
    }

    /** With a console, the command lasts as long as the app does, and passes on what it prints. */
    @Override
    public void start() {
        stopApp();
        rig.install(udid);
        rig.call(simctl("terminate", id));
        rig.must(simctl(
                "status_bar", "override", "--time", "9:41", "--batteryState", "charged", "--batteryLevel", "100"));
        app = new AppProcess(rig, Command.of(rig.root(), "xcrun", "simctl", "launch", "--console-pty", udid, id));
        var running = Pattern.compile("(?m)^\\d+\\s.*UIKitApplication:" + Pattern.quote(id) + "\\[");
        app.await(
                "start",
                () -> running.matcher(
                                rig.call(simctl("spawn", "launchctl", "list")).text())
                        .find());
    }

    @Override
    public void open(String link) {
        rig.must(simctl("openurl", link));
    }

    @Override
    public Bitmap screenshot() {
        if (app == null || !app.isAlive()) throw new ActionFailed("the app is no longer running");
        var file = rig.scratch("screen.png");
        rig.must(simctl("io", "screenshot", "--type=png", file.toString()));
        return Bitmap.read(file);
    }

    @Override
    public List<Element> elements() {
        throw new ActionFailed(NO_INPUT);
    }

    @Override
    public void checkSeeable(Action action) {
        throw new ActionFailed(NO_INPUT);
    }

    @Override
    public DeviceInput hands() {
        throw new ActionFailed(NO_INPUT);
    }

    @Override
    public List<Finding> newFindings() {
        return app == null ? List.of() : app.newFindings(false);
    }

    @Override
    public FrameSource film(Path file) {
        return ScreenRecorder.of(
                rig, simctl("io", "recordVideo", "--codec=h264", "--force", file.toString()), "Recording started");
    }

    private void stopApp() {
        if (app != null) app.close();
        app = null;
    }

    @Override
    public void close() {
        if (app == null) return;
        stopApp();
        rig.call(simctl("terminate", id));
        rig.call(simctl("status_bar", "clear"));
    }
}
