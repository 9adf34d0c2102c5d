package dev.codeloop.shared.ui.app;

import static dev.codeloop.shared.ui.app.AppLaunch.PORT;

import dev.codeloop.shared.base.process.Environment;
import dev.codeloop.shared.base.text.TextFiles;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The server that a project's framework brings along, bound to loopback. */
record DevServer(String command, Map<String, String> variables) {
    private static final String PYTHON = (Environment.WINDOWS ? "python" : "python3") + " -B ";

    static Optional<DevServer> of(Path root) {
        var manifest = text(root, "package.json");
        if (declares(manifest, "next")) return plain("next dev --hostname 127.0.0.1 --port " + PORT);
        if (declares(manifest, "vite")
                && (Files.exists(root.resolve("index.html")) || manifest.matches("(?s).*\"dev\"\\s*:\\s*\"vite\\b.*")))
            return plain("vite --host 127.0.0.1 --strictPort --port " + PORT);
        // It takes its address from variables alone, and outside CI it ends when its input does.
        if (declares(manifest, "react-scripts") && Files.exists(root.resolve("public/index.html")))
            return Optional.of(new DevServer("react-scripts start", Map.of("HOST", "127.0.0.1", "CI", "true")));
        if (text(root, "manage.py").contains("django")) return plain(PYTHON + "manage.py runserver 127.0.0.1:" + PORT);
        return isFlaskApp(root)
                ? plain(PYTHON + "-m flask run --reload --host 127.0.0.1 --port " + PORT)
                : Optional.empty();
    }

    /** The places where {@code flask run} looks by itself. */
    private static boolean isFlaskApp(Path root) {
        return text(root, ".flaskenv").contains("FLASK_APP")
                || Stream.of("app.py", "wsgi.py", "app/__init__.py")
                        .anyMatch(file -> text(root, file).contains("Flask("));
    }

    private static boolean declares(String manifest, String dependency) {
        return Pattern.compile("\"" + dependency + "\"\\s*:\\s*\"")
                .matcher(manifest)
                .find();
    }

    private static Optional<DevServer> plain(String command) {
        return Optional.of(new DevServer(command, Map.of()));
    }

    private static String text(Path root, String file) {
        return TextFiles.peek(root.resolve(file)).orElse("");
    }
}
