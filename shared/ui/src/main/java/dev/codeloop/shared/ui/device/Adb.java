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

/** Runs {@code adb} against the one Android device that an app is checked on. */
record Adb(DeviceTools tools, String program, String serial) {
    private static final Pattern LISTED = Pattern.compile("(?m)^(\\S+)\\t(.+)$");

    /** @throws Problem if there is no adb, or not exactly one device is ready */
    static Adb connect(DeviceTools tools) {
        var environment = tools.environment();
        var program = environment
                .find("adb")
                .or(() -> Stream.of("ANDROID_HOME", "ANDROID_SDK_ROOT")
                        .flatMap(name -> environment.get(name).stream())
                        .flatMap(sdk -> environment.executable(Path.of(sdk, "platform-tools", "adb")).stream())
                        .findFirst())
                .orElseThrow(() -> DeviceTools.unavailable(
                        "adb is not on PATH or under ANDROID_HOME", "install the Android SDK's platform tools"))
                .toString();
        // The first adb call starts adb's server if none is running. This one keeps running, so that such a server
        // lives until the tools are closed.
        var serverKeeper = tools.startTool(Command.of(tools.root(), program, "track-devices"));
        serverKeeper.await(
                () -> serverKeeper.output().lines().anyMatch(line -> line.matches("\\p{XDigit}{4}.*")),
                Duration.ofSeconds(20));
        var output = tools.call(Command.of(tools.root(), program, "devices"));
        if (!output.succeeded())
            throw DeviceTools.unavailable("adb failed: " + output.errorText(), "check that `adb devices` works");
        var wanted = Optional.ofNullable(tools.app().device()).or(() -> environment.get("ANDROID_SERIAL"));
        var states = new TreeMap<String, String>();
        LISTED.matcher(output.text()).results().forEach(line -> states.put(line.group(1), line.group(2)));
        wanted.ifPresent(serial -> states.keySet().retainAll(Set.of(serial)));
        var ready = states.keySet().stream()
                .filter(serial -> "device".equals(states.get(serial)))
                .toList();
        if (ready.size() == 1) return new Adb(tools, program, ready.get(0));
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
        return Command.of(tools.root(), program, "-s", serial).plus(arguments);
    }

    /** @param line a command for the device's shell; any text from a user must be {@link #quoted} */
    String shell(String line) {
        var output = tools.callOrThrow(command("shell", line));
        return output.text() + output.errors();
    }

    /** Quotes for the device's shell. The result has no double quote, which Windows would strip from an argument. */
    static String quoted(String text) {
        return "'" + text.replace("'", "'\\''").replace("\"", "'$(printf \\\\042)'") + "'";
    }
}
