package dev.codeloop.shared.ui.device;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.Objects.requireNonNull;

import dev.codeloop.sdk.Finding;
import dev.codeloop.shared.base.text.Texts;
import dev.codeloop.shared.evidence.screen.Action;
import dev.codeloop.shared.ui.flow.ActionFailed;
import dev.codeloop.shared.ui.image.Bitmap;
import dev.codeloop.shared.ui.image.Region;
import dev.codeloop.shared.ui.surface.FrameSource;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.TreeSet;
import java.util.UUID;
import java.util.regex.Pattern;

/** An app on an Android device or emulator. */
final class AndroidDevice implements Device {
    private static final String PNG_START = "\u0089PNG\r\n";
    private static final Pattern STATUS_BAR =
            Pattern.compile("type=(?:statusBars|ITYPE_STATUS_BAR) frame=\\[0,0]\\[(\\d{1,5}),(\\d{1,3})]");
    private static final Pattern LAUNCH_ERROR = Pattern.compile("(?m)^(Error|Exception|Failed|java\\.lang\\.).*");
    private static final int MAX_DUMP_ATTEMPTS = 3;

    private final DeviceTools tools;
    private final Adb adb;
    private final String id;
    private final Logcat logcat;
    private final String tempPathOnDevice = "/data/local/tmp/codeloop-" + UUID.randomUUID();
    private boolean started;

    AndroidDevice(DeviceTools tools) {
        this.tools = tools;
        this.adb = Adb.connect(tools);
        this.id = requireNonNull(tools.app().id());
        this.logcat = new Logcat(adb, id);
    }

    @Override
    public void start() {
        tools.install(adb.serial());
        // Not resolve-activity, which names the system's chooser if an app has several launcher activities. LeakCanary
        // adds one to debug builds.
        var activity = tools.call(adb.command(
                        "shell",
                        "cmd package query-activities --brief -a android.intent.action.MAIN -c android.intent.category.LAUNCHER "
                                + id))
                .text()
                .lines()
                .map(String::strip)
                .filter(line -> line.startsWith(id + "/") && !line.matches(".*/(com\\.squareup\\.)?leakcanary\\..*"))
                .findFirst()
                .orElseThrow(() ->
                        tools.notStarted("is not on " + adb.serial() + " as " + id + ", or has no launcher activity"));
        adb.shell((tools.app().clearData() ? "pm clear " : "am force-stop ") + id);
        logcat.begin();
        started = true;
        launch("-a android.intent.action.MAIN -c android.intent.category.LAUNCHER -n " + Adb.quoted(activity));
    }

    @Override
    public void open(String link) {
        launch("-a android.intent.action.VIEW -d " + Adb.quoted(link) + " -p " + id);
    }

    /** Before Android 14, am exits with 0 even if the intent failed, so its output is checked. */
    private void launch(String intent) {
        var error = LAUNCH_ERROR.matcher(adb.shell("am start -W " + intent));
        if (error.find()) throw new ActionFailed(Texts.clip(error.group(), 300));
        logcat.refreshProcessIds();
    }

    /** On a device with several displays, a warning comes before the image. */
    @Override
    public Bitmap screenshot() {
        var windows = adb.shell("dumpsys window");
        var focus = windows.lines()
                .filter(line -> line.contains("mCurrentFocus=") || line.contains("mFocusedApp="))
                .toList();
        if (!focus.isEmpty() && focus.stream().noneMatch(line -> line.contains(" " + id + "/")))
            throw new ActionFailed(id + " is not in front; the device may be locked, or the app may have ended");
        var output = tools.callOrThrow(adb.command("exec-out", "screencap", "-p"));
        int start = output.raw().indexOf(PNG_START);
        if (start < 0)
            throw new ActionFailed("the device gave no picture, as when the app forbids it: " + output.errorText());
        return Bitmap.decode(output.raw().substring(start).getBytes(ISO_8859_1))
                .masked(STATUS_BAR
                        .matcher(windows)
                        .results()
                        .limit(1)
                        .map(bar -> new Region(0, 0, Integer.parseInt(bar.group(1)), Integer.parseInt(bar.group(2))))
                        .toList());
    }

    /**
     * Retries, because while the screen is animating, uiautomator prints an error, writes nothing, and exits with 0.
     */
    @Override
    public List<Element> elements() {
        var output = "";
        for (int dump = 0; dump < MAX_DUMP_ATTEMPTS && !output.contains("</hierarchy>"); dump++)
            output = adb.shell(
                    "uiautomator dump %1$s.xml; cat %1$s.xml 2>/dev/null; rm -f %1$s.xml".formatted(tempPathOnDevice));
        if (!output.contains("</hierarchy>"))
            throw new ActionFailed(
                    "the screen's elements could not be read: " + Texts.clip(Texts.firstLine(output), 200));
        return AndroidViewTree.parse(
                output.substring(output.indexOf("<hierarchy"), output.lastIndexOf("</hierarchy>")) + "</hierarchy>",
                tools.scratch("views.xml"));
    }

    @Override
    public void requireInspectable(Action action) {
        if (action.role() != null
                && !AndroidViewTree.ROLES.containsValue(action.role().toLowerCase(Locale.ROOT)))
            throw new ActionFailed("unknown role '" + Texts.clip(action.role(), 40) + "'; on Android there are "
                    + String.join(", ", new TreeSet<>(AndroidViewTree.ROLES.values())));
    }

    @Override
    public DeviceInput input() {
        return new AndroidInput(adb);
    }

    @Override
    public List<Finding> newFindings() {
        return logcat.newFindings();
    }

    @Override
    public FrameSource startRecording(Path file) {
        var video = tempPathOnDevice + ".mp4";
        var recorder = ScreenRecorder.awaitStart(
                tools.startTool(adb.command("shell", ScreenRecorder.WITH_PID + "screenrecord " + video)),
                output -> tools.call(adb.command("shell", "test -e " + video)).succeeded());
        return () -> {
            recorder.stop(line -> tools.call(adb.command("shell", line)));
            tools.call(adb.command("pull", video, file.toString()));
            tools.call(adb.command("shell", "rm -f " + video));
        };
    }

    @Override
    public void close() {
        if (started) adb.shell("am force-stop " + id);
    }
}
