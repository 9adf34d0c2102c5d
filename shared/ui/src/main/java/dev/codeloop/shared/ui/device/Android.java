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
final class Android implements Device {
    private static final String PNG_START = "\u0089PNG\r\n";
    private static final Pattern STATUS_BAR =
            Pattern.compile("type=(?:statusBars|ITYPE_STATUS_BAR) frame=\\[0,0]\\[(\\d{1,5}),(\\d{1,3})]");
    private static final Pattern REFUSAL = Pattern.compile("(?m)^(Error|Exception|Failed|java\\.lang\\.).*");
    private static final int DUMPS = 3;

    private final DeviceTools rig;
    private final Adb adb;
    private final String id;
    private final Logcat logcat;
    private final String onDevice = "/data/local/tmp/codeloop-" + UUID.randomUUID();
    private boolean started;

    Android(DeviceTools rig) {
        this.rig = rig;
        this.adb = Adb.connect(rig);
        this.id = requireNonNull(rig.app().id());
        this.logcat = new Logcat(adb, id);
    }

    @Override
    public void start() {
        rig.install(adb.serial());
        // Of several launchers, resolve-activity names the system's chooser. LeakCanary adds one to debug builds.
        var activity = rig.call(adb.command(
                        "shell",
                        "cmd package query-activities --brief -a android.intent.action.MAIN -c android.intent.category.LAUNCHER "
                                + id))
                .text()
                .lines()
                .map(String::strip)
                .filter(line -> line.startsWith(id + "/") && !line.matches(".*/(com\\.squareup\\.)?leakcanary\\..*"))
                .findFirst()
                .orElseThrow(() ->
                        rig.notStarted("is not on " + adb.serial() + " as " + id + ", or has no launcher activity"));
        adb.shell((rig.app().clearData() ? "pm clear " : "am force-stop ") + id);
        logcat.begin();
        started = true;
        launch("-a android.intent.action.MAIN -c android.intent.category.LAUNCHER -n " + Adb.quoted(activity));
    }

    @Override
    public void open(String link) {
        launch("-a android.intent.action.VIEW -d " + Adb.quoted(link) + " -p " + id);
    }

    /** Before Android 14, am exits with 0 whatever became of the intent. */
    private void launch(String intent) {
        var refusal = REFUSAL.matcher(adb.shell("am start -W " + intent));
        if (refusal.find()) throw new ActionFailed(Texts.clip(refusal.group(), 300));
        logcat.noteProcess();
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
        var answer = rig.must(adb.command("exec-out", "screencap", "-p"));
        int start = answer.raw().indexOf(PNG_START);
        if (start < 0)
            throw new ActionFailed("the device gave no picture, as when the app forbids it: " + answer.complaint());
        return Bitmap.decode(answer.raw().substring(start).getBytes(ISO_8859_1))
                .masked(STATUS_BAR
                        .matcher(windows)
                        .results()
                        .limit(1)
                        .map(bar -> new Region(0, 0, Integer.parseInt(bar.group(1)), Integer.parseInt(bar.group(2))))
                        .toList());
    }

    /** While the screen moves, uiautomator prints an error, writes nothing, and exits with 0. */
    @Override
    public List<Element> elements() {
        var output = "";
        for (int dump = 0; dump < DUMPS && !output.contains("</hierarchy>"); dump++)
            output = adb.shell(
                    "uiautomator dump %1$s.xml; cat %1$s.xml 2>/dev/null; rm -f %1$s.xml".formatted(onDevice));
        if (!output.contains("</hierarchy>"))
            throw new ActionFailed(
                    "the screen's elements could not be read: " + Texts.clip(Texts.firstLine(output), 200));
        return ViewTree.parse(
                output.substring(output.indexOf("<hierarchy"), output.lastIndexOf("</hierarchy>")) + "</hierarchy>",
                rig.scratch("views.xml"));
    }

    @Override
    public void checkSeeable(Action action) {
        if (action.role() != null && !ViewTree.ROLES.containsValue(action.role().toLowerCase(Locale.ROOT)))
            throw new ActionFailed("unknown role '" + Texts.clip(action.role(), 40) + "'; on Android there are "
                    + String.join(", ", new TreeSet<>(ViewTree.ROLES.values())));
    }

    @Override
    public DeviceInput hands() {
        return new AndroidInput(adb);
    }

    @Override
    public List<Finding> newFindings() {
        return logcat.newFindings();
    }

    @Override
    public FrameSource film(Path file) {
        var video = onDevice + ".mp4";
        var reel = ScreenRecorder.awaited(
                rig.startTool(adb.command("shell", ScreenRecorder.WITH_PID + "screenrecord " + video)),
                output -> rig.call(adb.command("shell", "test -e " + video)).succeeded());
        return () -> {
            reel.stop(line -> rig.call(adb.command("shell", line)));
            rig.call(adb.command("pull", video, file.toString()));
            rig.call(adb.command("shell", "rm -f " + video));
        };
    }

    @Override
    public void close() {
        if (started) adb.shell("am force-stop " + id);
    }
}
