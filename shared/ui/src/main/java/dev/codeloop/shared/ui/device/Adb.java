package dev.codeloop.shared.ui.device;

import dev.codeloop.shared.base.process.Command;
import dev.codeloop.shared.base.text.Texts;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The Android device that an app is tried on. */
record Adb(DeviceTools rig, String program, String serial) {
    private static final Pattern LISTED = Pattern.compile("(?m)^(\\S+)\\t(.+)$");

    /** @throws Problem if there is no adb, or not one device that is ready */
    static Adb connect(DeviceTools rig) {
        var environment = rig.environment();
        var program = environment
                .find("adb")
                .or(() -> Stream.of("ANDROID_HOME", "ANDROID_SDK_ROOT")
                        .flatMap(name -> environment.get(name).stream())
                        .flatMap(sdk -> environment.executable(Path.of(sdk, "platform-tools", "adb")).stream())
                        .findFirst())
                .orElseThrow(() -> DeviceTools.unavailable(
                        "adb is not on PATH or under ANDROID_HOME", "install the Android SDK's platform tools"))
                .toString();
        // The first call starts adb's server if none runs. This call lasts, so that such a server lives as long as the
        // rig.
        var holder = rig.startTool(Command.of(rig.root(), program, "track-devices"));
        holder.await(
                () -> holder.output().lines().anyMatch(line -> line.matches("\\p{XDigit}{4}.*")),
                Duration.ofSeconds(20));
        var answer = rig.call(Command.of(rig.root(), program, "devices"));
        if (!answer.succeeded())
            throw DeviceTools.unavailable("adb failed: " + answer.complaint(), "check that `adb devices` works");
        var wanted = Optional.ofNullable(rig.app().device()).or(() -> environment.get("ANDROID_SERIAL"));
        var states = new TreeMap<String, String>();
        LISTED.matcher(answer.text()).results().forEach(line -> states.put(line.group(1), line.group(2)));
        wanted.ifPresent(serial -> states.keySet().retainAll(Set.of(serial)));
        var ready = states.keySet().stream()
                .filter(serial -> "device".equals(states.get(serial)))
                .toList();
        if (ready.size() == 1) return new Adb(rig, program, ready.get(0));
        if (ready.size() > 1)
            throw DeviceTools.unavailable(
                    "several Android devices are connected: " + Texts.some(ready, 5),
                    "name one in ANDROID_SERIAL, or as the app's device");
        if (states.isEmpty())
            throw DeviceTools.unavailable(
                    wanted.map(serial -> "the Android device " + serial + " is not connected")
                            .orElse("no Android device is connected"),
                    "start an emulator, or plug in a device with USB debugging on");
        throw DeviceTools.unavailable(
                "the Android device " + states.firstKey() + " is " + states.get(states.firstKey()),
                "unlock it, accept its USB debugging prompt, and check `adb devices`");
    }

    Command command(String... arguments) {
        return Command.of(rig.root(), program, "-s", serial).plus(arguments);
    }

    /** @param line for the device's shell, in which users' text must be {@link #quoted} */
    String shell(String line) {
        var answer = rig.must(command("shell", line));
        return answer.text() + answer.errors();
    }

    /** The line holds no double quote, which Windows would take out of an argument. */
    static String quoted(String text) {
        return "'" + text.replace("'", "'\\''").replace("\"", "'$(printf \\\\042)'") + "'";
    }
}
