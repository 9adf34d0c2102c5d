package dev.codeloop.shared.stacks.python;

import dev.codeloop.shared.base.process.Environment;
import dev.codeloop.shared.base.text.TextFiles;
import dev.codeloop.shared.engine.ecosystem.WebApps;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** The dev servers and routes of Django, Flask and FastAPI. */
final class PythonWebApps implements WebApps {
    private static final String PYTHON = (Environment.WINDOWS ? "python" : "python3") + " -B ";

    @Override
    public List<String> frameworks() {
        return List.of("Django", "Flask");
    }

    @Override
    public Optional<DevServer> devServer(Path root) {
        if (text(root, Django.SCRIPT).contains("django"))
            return Optional.of(DevServer.of(PYTHON + "manage.py runserver 127.0.0.1:" + PORT));
        if (isFlaskApp(root))
            return Optional.of(DevServer.of(PYTHON + "-m flask run --reload --host 127.0.0.1 --port " + PORT));
        return Optional.empty();
    }

    /** The scripts folder of the project's virtual environment. */
    @Override
    public List<Path> programFolders(Path root) {
        return Stream.of(".venv", "venv", "env", ".env")
                .map(root::resolve)
                .filter(home -> Files.isRegularFile(home.resolve("pyvenv.cfg")))
                .limit(1)
                .map(home -> home.resolve(Environment.WINDOWS ? "Scripts" : "bin"))
                .toList();
    }

    @Override
    public List<RouteSyntax> routeSyntaxes() {
        return List.of(new RouteSyntax("route|flask|fastapi", "@\\w+\\.(?:route|get)\\(\\s*"));
    }

    /** Looks for an app in the places where {@code flask run} does. */
    private static boolean isFlaskApp(Path root) {
        return text(root, ".flaskenv").contains("FLASK_APP")
                || Stream.of("app.py", "wsgi.py", "app/__init__.py")
                        .anyMatch(file -> text(root, file).contains("Flask("));
    }

    private static String text(Path root, String file) {
        return TextFiles.peek(root.resolve(file)).orElse("");
    }
}
