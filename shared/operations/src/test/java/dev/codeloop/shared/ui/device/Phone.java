package dev.codeloop.shared.ui.device;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.codeloop.shared.operations.Loop;
import dev.codeloop.testing.TestProject;
import dev.codeloop.testing.Tools;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.stream.Stream;

/** A project with a phone app, and a stand-in for the phone. Installing copies the project's {@code app} folder to it. */
record Phone(TestProject project, TestProject device, Loop loop) {
    static Phone android(Path folder) {
        var phone = of(folder, "android");
        Stream.of("bin/adb", "bin/maestro").forEach(name -> phone.device.script(name, resource("android.sh")));
        Stream.of(
                        "cmd",
                        "am",
                        "pm",
                        "pidof",
                        "date",
                        "logcat",
                        "dumpsys",
                        "screencap",
                        "uiautomator",
                        "input",
                        "screenrecord")
                .forEach(name -> phone.device.script("system/" + name, resource("android.sh")));
        phone.device
                .write("list", "emulator-5554\\tdevice")
                .write("log", "  1699999999.000  4242  4242 E AndroidRuntime: from an earlier start\n");
        phone.project
                .write("app/views.xml", resource("views.xml"))
                .write("src/Till.kt", "package com.example.shop\n\nfun pay() = error(\"no till\")\n");
        return phone;
    }

    static Phone ios(Path folder) {
        var phone = of(folder, "ios");
        phone.device.script("bin/xcrun", resource("xcrun.sh")).write("state", "Booted");
        phone.project.write("Shop/Till.swift", "func pay() {\n  fatalError(\"no till\")\n}\n");
        return phone;
    }

    private static Phone of(Path folder, String platform) {
        var device = TestProject.at(folder.resolve("device"));
        var project = TestProject.at(folder.resolve("shop"))
                .write("app/home.png", picture(0, 0))
                .write("app/cart.png", picture(0, 500))
                .config("""
                {"apps": [{"platform": "%s", "id": "com.example.shop", "settle_ms": 0, "screens": ["/", "shop://cart?a=1&b=2"],
                  "install": "echo {device} >> \\"$DEVICE/installs\\" && cp -R app \\"$DEVICE\\""}]}""".formatted(platform));
        var path = device.root().resolve("bin")
                + File.pathSeparator
                + Tools.environment().get("PATH");
        return new Phone(
                project,
                device,
                Loop.on(project).with("DEVICE", device.root().toString()).with("PATH", path));
    }

    /** White, with a black square at that place. */
    static byte[] picture(int x, int y) {
        var image = new java.awt.image.BufferedImage(360, 640, java.awt.image.BufferedImage.TYPE_INT_RGB);
        for (int at = 0; at < 360 * 640; at++) {
            boolean inside = at % 360 >= x && at % 360 < x + 20 && at / 360 >= y && at / 360 < y + 20;
            image.setRGB(at % 360, at / 360, inside ? 0 : 0xFFFFFF);
        }
        var bytes = new ByteArrayOutputStream();
        try {
            javax.imageio.ImageIO.write(image, "png", bytes);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }

    /** What the recorder will hand over: a single frame. */
    void prepareClip() {
        Tools.require("python3");
        device.run(
                "ffmpeg",
                "-loglevel",
                "error",
                "-i",
                project.root().resolve("app/home.png").toString(),
                "-pix_fmt",
                "yuv420p",
                "clip.mp4");
    }

    private static String resource(String name) {
        try (var in = Phone.class.getResourceAsStream(name)) {
            return new String(in.readAllBytes(), UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
