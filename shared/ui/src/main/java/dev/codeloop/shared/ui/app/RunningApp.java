package dev.codeloop.shared.ui.app;

import dev.codeloop.shared.base.problem.Problem;
import dev.codeloop.shared.base.process.BackgroundProcess;
import dev.codeloop.shared.base.process.Command;
import dev.codeloop.shared.base.process.Environment;
import dev.codeloop.shared.base.text.Durations;
import dev.codeloop.shared.evidence.project.Config;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.URI;
import java.nio.file.Path;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;

/** An app that answers. Closing it ends all that was started for it. */
public final class RunningApp implements AutoCloseable {

    private final String url;
    private final Runnable stop;
    private final BooleanSupplier alive;

    private RunningApp(String url, Runnable stop, BooleanSupplier alive) {
        this.url = url;
        this.stop = stop;
        this.alive = alive;
    }

    /**
     * @param log takes what the app prints
     * @throws Problem if it does not come to answer
     */
    static RunningApp start(AppLaunch launch, Path root, Environment environment, Path log) {
        if (launch instanceof AppLaunch.AlreadyRunning running)
            return new RunningApp(running.url(), () -> {}, () -> true);
        if (launch instanceof AppLaunch.StaticFiles files) {
            var server = StaticSite.serve(files.folder());
            return new RunningApp(
                    "http://127.0.0.1:" + server.getAddress().getPort(), () -> server.stop(0), () -> true);
        }
        return start((AppLaunch.Started) launch, root, environment, log);
    }

    private static RunningApp start(AppLaunch.Started launch, Path root, Environment environment, Path log) {
        var port = Integer.toString(freePort());
        var url = launch.url().replace(AppLaunch.PORT, port);
        // Whatever answers before the app has started is not the code under test.
        if (answers(url))
            throw failed(
                    "something already answers at " + url,
                    "stop it, use {port} in app.start and app.url, or name it in screenshots.base_url");
        var command = Command.shell(root, launch.command().replace(AppLaunch.PORT, port))
                .with(
                        "PORT",
                        launch.url().contains(AppLaunch.PORT)
                                ? port
                                : environment
                                        .get("PORT")
                                        .orElse(Integer.toString(URI.create(url).getPort())))
                .with("BROWSER", "none")
                .with("NEXT_TELEMETRY_DISABLED", "1")
                .with("PATH", ProjectPrograms.searchPath(root, environment));
        for (var variable : launch.variables().entrySet())
            command = command.with(variable.getKey(), variable.getValue());
        var process = BackgroundProcess.start(command, environment, log);
        if (process.await(() -> answers(url), launch.timeout()))
            return new RunningApp(url, process::close, process::isAlive);
        var what = process.exitCode()
                .map(code -> "exited with " + code + " before it answered at " + url)
                .orElse("did not answer at " + url + " within "
                        + Durations.describe(launch.timeout().toMillis()));
        process.close();
        throw failed(
                "the app " + what + process.outputTail(),
                "check app.start and app.url in " + Config.PATH + "; the command must stay in the foreground");
    }

    private static Problem failed(String message, String hint) {
        return new Problem(Problem.Code.UI_FAILED, message, hint);
    }

    /** A server that takes connections may still be compiling, which the browser's own wait covers. */
    private static boolean answers(String url) {
        var address = URI.create(url);
        int port =
                address.getPort() >= 0 ? address.getPort() : address.getScheme().equalsIgnoreCase("https") ? 443 : 80;
        try {
            return Stream.of(InetAddress.getAllByName(address.getHost()))
                    .anyMatch(host -> accepts(new InetSocketAddress(host, port)));
        } catch (IOException unknown) {
            return false;
        }
    }

    private static boolean accepts(InetSocketAddress address) {
        try (var socket = new Socket()) {
            socket.connect(address, 500);
            return true;
        } catch (IOException refused) {
            return false;
        }
    }

    private static int freePort() {
        try (var socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            return socket.getLocalPort();
        } catch (IOException e) {
            throw failed("there is no free port on this machine: " + e.getMessage(), "close some programs");
        }
    }

    public static boolean isWhole(String address) {
        return address.matches("(?is)https?://.*");
    }

    /** The whole address of a path in the app. */
    String resolve(String path) {
        return isWhole(path) ? path : url.replaceFirst("/+$", "") + "/" + path.replaceFirst("^/+", "");
    }

    /** The text with the app's own address left out, since its port differs from run to run. */
    String withoutOrigin(String text) {
        return text.replace(url.replaceFirst("/+$", "") + "/", "/");
    }

    boolean isAlive() {
        return alive.getAsBoolean();
    }

    @Override
    public void close() {
        stop.run();
    }
}
