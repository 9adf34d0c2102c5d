package dev.codeloop.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import dev.codeloop.shared.base.text.Glob;
import dev.codeloop.testing.Scripted;
import dev.codeloop.testing.TestProject;
import java.nio.file.Path;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The manual's links lead somewhere, and its commands are ones that CodeLoop takes. */
class ManualTest {
    private static final TestProject CHECKOUT =
            TestProject.at(Path.of("..").toAbsolutePath().normalize());
    private static final Pattern LINK = Pattern.compile("]\\((?!https?:)([^)#]*)#?([^)]*)\\)");
    private static final Pattern HEADING = Pattern.compile("(?m)^#+ (.*)");
    private static final Pattern COMMAND = Pattern.compile("(?m)^(?:\\./)?codeloop ([^#\\n]+)");
    private static final Pattern WORD = Pattern.compile("'[^']*'|\"[^\"]*\"|\\S+");

    static Stream<String> pages() {
        return Stream.of("*.md", "docs/**/*.md", "deploy/**/*.md")
                .flatMap(glob -> Glob.of(glob).filesUnder(CHECKOUT.root()).stream())
                .map(page -> CHECKOUT.root().relativize(page).toString());
    }

    static Stream<String> commands() {
        return pages().flatMap(page -> COMMAND.matcher(CHECKOUT.read(page)).results())
                .map(command -> command.group(1).strip())
                .distinct();
    }

    @ParameterizedTest
    @MethodSource("pages")
    void linksLeadToAFileAndItsHeading(String page) {
        for (var link : LINK.matcher(prose(page)).results().toList()) {
            var from = CHECKOUT.root().resolve(page);
            var target = link.group(1).isEmpty() ? from : from.resolveSibling(link.group(1));

            assertThat(target).exists();
            if (!link.group(2).isEmpty())
                assertThat(anchors(target.toString())).as(link.group()).contains(link.group(2));
        }
    }

    @ParameterizedTest
    @MethodSource("commands")
    void aCommandParses(String line) {
        var words = WORD.matcher(line).results().map(word -> word.group().replaceAll("^['\"]|['\"]$", ""));

        assertThatCode(() -> CodeLoopCommand.whole()
                        .setCaseInsensitiveEnumValuesAllowed(true)
                        .parseArgs(words.toArray(String[]::new)))
                .doesNotThrowAnyException();
    }

    private static String prose(String page) {
        return CHECKOUT.read(page).replaceAll("(?s)```.*?```", "");
    }

    private static Stream<String> anchors(String page) {
        return HEADING.matcher(prose(page))
                .results()
                .map(heading -> heading.group(1)
                        .toLowerCase(Locale.ROOT)
                        .replaceAll("[^\\w -]", "")
                        .replace(' ', '-'));
    }

    @Test
    void everyGateHasItsRow(@TempDir Path folder) {
        var project = Scripted.project(folder, "echo 1..1; echo ok 1").commit();
        var gates = Terminal.run(project, "verify", "--gate", "--json")
                .json()
                .findValues("gates")
                .get(0)
                .findValuesAsString("name");

        assertThat(gates)
                .contains("required_tests_pass")
                .allSatisfy(gate -> assertThat(CHECKOUT.read("docs/gates.md")).contains("| `" + gate + "`"));
    }
}
