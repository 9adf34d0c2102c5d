package dev.codeloop.shared.integrity.change;

import static org.assertj.core.api.Assertions.assertThat;

import dev.codeloop.shared.base.process.Environment;
import dev.codeloop.shared.base.process.Scratch;
import dev.codeloop.shared.base.text.Glob;
import dev.codeloop.shared.base.text.TextFiles;
import dev.codeloop.shared.engine.ecosystem.StackFile;
import dev.codeloop.shared.engine.files.FileRole;
import dev.codeloop.shared.engine.files.FileRoles;
import dev.codeloop.shared.engine.stack.ReportFormats;
import dev.codeloop.shared.engine.stack.Stack;
import dev.codeloop.shared.engine.stack.Stacks;
import dev.codeloop.shared.engine.workspace.Workspace;
import dev.codeloop.shared.evidence.project.Project;
import dev.codeloop.testing.TestProject;
import dev.codeloop.testing.Tools;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** What every registered stack promises. */
class StackContractTest {
    /** One text that satisfies every stack which looks inside its build file. */
    private static final String ANY_BUILD_FILE =
            "test:\n\ttrue\nproject(shop)\nProject(\"x\") = \"Shop\", \"Shop.csproj\"\n";

    private static final Pattern LITERAL = Pattern.compile("\"([\\w.*{},/@-]+)\"");

    @TempDir
    Path folder;

    static Stream<Named<Stack>> stacks() {
        return Stacks.all().stream().map(stack -> Named.of(stack.name(), stack));
    }

    /** The candidates are all the file names in the stack's own source, so one that it fails to declare is found too. */
    @ParameterizedTest
    @MethodSource("stacks")
    void eachFileThatItDetectsIsAHarnessFileToTheIntegrityCheck(Stack stack) throws IOException {
        var names = fileNamesInSourceOf(stack);

        var detected = new TreeSet<String>();
        for (var name : names) {
            if (detects(stack, name)) detected.add(name);
        }
        // Some builds take several files, as Automake does.
        var rest = names.stream()
                .filter(name -> !detected.contains(name) && !FileRoles.isSource(name) && !name.contains("/"))
                .toList();
        detected.addAll(neededAmong(rest, stack));
        detected.removeIf(name -> FileRoles.of(name) == FileRole.TEST);

        assertThat(detected).isNotEmpty();
        var project =
                TestProject.at(folder.resolve("project")).write("README.md", "").commit();
        detected.forEach(name -> project.write(name, ANY_BUILD_FILE));
        var workspace = Workspace.open(Project.at(project.root()), Environment.of(Tools.environment()));
        var roles = new ReplayRoles(workspace.changes(workspace.base("HEAD").orElseThrow(), List.of()));
        for (var name : detected) {
            assertThat(FileRoles.of(name)).as(name).matches(FileRole::isHarness);
            // A list of dependencies is the harness only as far as its test settings go.
            if (FileRoles.named(name).orElseThrow().use() != StackFile.Use.DEPENDENCIES)
                assertThat(roles.of(name)).as(name).isIn(ReplayRoles.Role.HARNESS, ReplayRoles.Role.MANIFEST);
        }
    }

    @ParameterizedTest
    @MethodSource("stacks")
    void detectsNothingInAnEmptyFolderOrAmongDocuments(Stack stack) throws IOException {
        assertThat(detects(stack)).isFalse();
        assertThat(detects(stack, "README.md", "LICENSE", "docs/index.md")).isFalse();
    }

    @ParameterizedTest
    @MethodSource("stacks")
    void itsLanguagesHaveProductCodeAndTests(Stack stack) {
        for (var language : stack.files().languages()) {
            for (var extension : language.extensions()) {
                assertThat(FileRoles.of("shop/cart." + extension)).isEqualTo(FileRole.PRODUCT);
                assertThat(FileRoles.of("tests/cart." + extension)).isEqualTo(FileRole.TEST);
            }
            assertThat(language.testNames()).isNotEmpty();
        }
    }

    /** Otherwise another stack, or an earlier line of its own, answers for the file. */
    @ParameterizedTest
    @MethodSource("stacks")
    void eachFileThatItNamesIsFoundAsItDeclaredIt(Stack stack) {
        for (var file : stack.files().named()) {
            assertThat(instances(file.glob()))
                    .allSatisfy(path -> assertThat(FileRoles.named(path).map(StackFile::glob))
                            .as(path)
                            .contains(file.glob()));
        }
    }

    @ParameterizedTest
    @MethodSource("stacks")
    void aFileThatDidNotChangeKeepsItsText(Stack stack) {
        for (var file : stack.files().named()) {
            for (var text : List.of(
                    "",
                    ANY_BUILD_FILE,
                    "{\"scripts\": {\"test\": \"x\"}}",
                    "[a]\nb = 1\n",
                    "<project><skip/></project>",
                    "\0{[<")) {
                assertThat(file.testSettings().copy(text, text, false))
                        .as(file.glob())
                        .isEqualTo(text);
            }
        }
    }

    @ParameterizedTest
    @MethodSource("stacks")
    void itsReportFormatsAreKnownToAll(Stack stack) {
        for (var parser : stack.reportParsers())
            assertThat(ReportFormats.named(parser.format())).get().hasSameClassAs(parser);
    }

    @Test
    void namesAreUniqueAndFitAStepId() {
        assertThat(Stacks.names())
                .doesNotHaveDuplicates()
                .allMatch(name -> name.matches("[a-z]+"))
                .doesNotContain("auto", "none", "custom", "plugin", "import", "ui");
    }

    private boolean detects(Stack stack, String... names) throws IOException {
        var directory = folder.resolve("candidate");
        Scratch.delete(directory);
        var project = TestProject.at(Files.createDirectories(directory));
        for (var name : names) {

            project.write(name, ANY_BUILD_FILE);
        }
        return stack.detects(directory);
    }

    /** Starts with all the files, and takes away each that the stack is detected without. */
    private List<String> neededAmong(List<String> names, Stack stack) throws IOException {
        if (!detects(stack, names.toArray(String[]::new))) return List.of();
        var project = TestProject.at(folder.resolve("candidate"));
        var needed = new ArrayList<String>();
        for (var name : names) {
            if (stack.detects(project.delete(name).root())) continue;
            project.write(name, ANY_BUILD_FILE);
            needed.add(name);
        }
        return needed;
    }

    private static List<String> fileNamesInSourceOf(Stack stack) {
        var sources = Path.of(
                "../stacks/src/main/java", stack.getClass().getPackageName().replace('.', '/'));
        return Glob.of("*.java").filesUnder(sources).stream()
                .flatMap(file ->
                        LITERAL.matcher(TextFiles.peek(file).orElseThrow()).results())
                .flatMap(literal -> instances(literal.group(1)).stream())
                .filter(name -> name.matches("\\.?\\w[\\w.@-]*(/[\\w-][\\w.@-]*)*"))
                .distinct()
                .toList();
    }

    /** Paths that a glob matches, one for each of its alternatives. */
    private static List<String> instances(String glob) {
        var choice = Pattern.compile("\\{([^{}]*)}").matcher(glob);
        if (!choice.find()) return List.of(glob.replaceAll("\\*+", "x").replaceFirst("^/", ""));
        return Stream.of(choice.group(1).split(",", -1))
                .flatMap(word ->
                        instances(glob.substring(0, choice.start()) + word + glob.substring(choice.end())).stream())
                .toList();
    }
}
