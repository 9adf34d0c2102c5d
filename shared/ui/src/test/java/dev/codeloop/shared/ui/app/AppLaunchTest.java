package dev.codeloop.shared.ui.app;

import static org.assertj.core.api.Assertions.assertThat;

import dev.codeloop.shared.evidence.project.Project;
import dev.codeloop.testing.TestProject;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AppLaunchTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            package.json | {"dependencies": {"react-scripts": "5"}} | react-scripts start
            package.json | {"dependencies": {"next": "15"}}         | next dev
            manage.py    | from django.core import management       | manage.py runserver
            .flaskenv    | FLASK_APP=shop                           | -m flask run
            app.py       | app = Flask(__name__)                    | -m flask run
            """)
    void startsTheFrameworksServerOnLoopback(String file, String text, String command) {
        TestProject.at(folder).write(file, text).write("public/index.html", "<div id=root></div>");

        assertThat(AppLaunch.of(new Project(folder)).orElseThrow())
                .isInstanceOfSatisfying(AppLaunch.Started.class, started -> {
                    assertThat(started.command()).contains(command);
                    assertThat(started.command() + started.variables()).contains("127.0.0.1");
                });
    }

    @Test
    void servesAPageButNotABundlersTemplate() {
        var project = TestProject.at(folder).write("public/index.html", "<h1>Tea</h1>");
        assertThat(AppLaunch.of(new Project(folder))).containsInstanceOf(AppLaunch.StaticFiles.class);

        project.write("public/index.html", "<link rel=icon href=%PUBLIC_URL%/tea.ico>");
        assertThat(AppLaunch.of(new Project(folder))).isEmpty();
    }
}
