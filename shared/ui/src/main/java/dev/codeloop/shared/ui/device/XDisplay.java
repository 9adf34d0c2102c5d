package dev.codeloop.shared.ui.device;

import dev.codeloop.shared.base.problem.Problem;
import dev.codeloop.shared.base.process.Command;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.UUID;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A private X display, which only a client with its cookie can connect to. It ends when its tools are closed. */
record XDisplay(DeviceTools tools, String name, Path authority) {
    static final int WIDTH = 1440;
    static final int HEIGHT = 900;

    private static final String FIX =
            "install Xvfb, xdotool and ffmpeg, such as with `apt install xvfb xdotool ffmpeg`; desktop apps run on Linux only";
    private static final Pattern NUMBER = Pattern.compile("(?m)^(\\d+)\\n");
    private static final int ANY_HOST = 0xFFFF;

    static XDisplay start(DeviceTools tools) {
        Stream.of("Xvfb", "xdotool", "ffmpeg").forEach(program -> tools.require(program, FIX));
        var authority = tools.scratch("Xauthority");
        writeCookie(authority);
        var server = tools.startTool(Command.of(
                tools.root(),
                "Xvfb",
                "-displayfd",
                "1",
                "-screen",
                "0",
                WIDTH + "x" + HEIGHT + "x24",
                "-dpi",
                "96",
                "-nolisten",
                "tcp",
                "-noreset",
                "-auth",
                authority.toString()));
        if (!server.await(() -> NUMBER.matcher(server.output()).find(), Duration.ofSeconds(30)))
            throw DeviceTools.unavailable("Xvfb did not start" + server.outputTail(), FIX);
        return new XDisplay(
                tools,
                ":"
                        + NUMBER.matcher(server.output())
                                .results()
                                .findFirst()
                                .orElseThrow()
                                .group(1),
                authority);
    }

    /** An Xauthority entry is a family, then four length-prefixed fields: address, display, scheme and data. */
    private static void writeCookie(Path file) {
        try (var out = new DataOutputStream(Files.newOutputStream(file))) {
            out.writeShort(ANY_HOST);
            var cookie = UUID.randomUUID().toString().replace("-", "").substring(16);
            for (var field : List.of("", "", "MIT-MAGIC-COOKIE-1", cookie)) out.writeUTF(field);
        } catch (IOException e) {
            throw Problem.io("write", file, e);
        }
    }

    Command on(Command command) {
        return command.with("DISPLAY", name).with("XAUTHORITY", authority.toString());
    }

    Command xdotool(String... arguments) {
        return on(Command.of(tools.root(), "xdotool").plus(arguments)).with("LC_ALL", "C.UTF-8");
    }

    /** The command that captures an area of that size from the display's top left corner. */
    Command ffmpeg(String size, int framesPerSecond, boolean pointer) {
        return on(Command.of(
                tools.root(),
                "ffmpeg",
                "-nostdin",
                "-y",
                "-hide_banner",
                "-nostats",
                "-probesize",
                "32",
                "-f",
                "x11grab",
                "-draw_mouse",
                pointer ? "1" : "0",
                "-framerate",
                Integer.toString(framesPerSecond),
                "-video_size",
                size,
                "-i",
                name));
    }
}
