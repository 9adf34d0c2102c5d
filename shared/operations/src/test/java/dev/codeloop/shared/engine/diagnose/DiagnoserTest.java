package dev.codeloop.shared.engine.diagnose;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.codeloop.shared.base.json.Json;
import dev.codeloop.shared.evidence.diagnosis.Category;
import dev.codeloop.shared.evidence.diagnosis.Issue;
import dev.codeloop.shared.operations.Loop;
import dev.codeloop.shared.operations.diagnose.Diagnose;
import dev.codeloop.shared.operations.diagnose.DiagnoseResult;
import dev.codeloop.shared.operations.verify.VerifyResult;
import dev.codeloop.testing.Scripted;
import dev.codeloop.testing.TestProject;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DiagnoserTest {
    private static final String CART = "src/shop/Cart.java";

    private TestProject project;
    private Loop loop;

    @BeforeEach
    void start(@TempDir Path folder) {
        project = Scripted.project(folder, "cat report.txt; exit 1")
                .write(CART, "package shop;\nclass Cart {\n  int total = items.size();\n}\n")
                .write("src/shop/Tax.java", "package shop;\n");
        loop = Loop.on(project);
    }

    private static String failing(String name, String type, String message, String frames) {
        return "<testcase classname='shop.CartTest' name='%s'><failure type='%s' message='%s'>%s\n%s</failure></testcase>"
                .formatted(name, type, message, message, frames);
    }

    private static String nullAt(String name, int line) {
        return failing(
                name,
                "java.lang.NullPointerException",
                "items of " + name,
                "\tat java.util.List.of(List.java:9)\n\tat shop.Cart.total(Cart.java:" + line + ")");
    }

    private VerifyResult verify(Stream<String> cases) {
        project.write("report.txt", cases.collect(Collectors.joining("\n", "<testsuite>", "</testsuite>")));
        return loop.verify();
    }

    @Test
    void fourHundredTestsThatDieOnOneLineAreOneIssue() {
        project.commit().replace(CART, "items", "things");
        verify(IntStream.range(0, 400).mapToObj(i -> nullAt("t" + i, 3)));
        assertThat(loop.issues()).singleElement().satisfies(issue -> {
            assertThat(issue.file() + ":" + issue.line()).isEqualTo(CART + ":3");
            assertThat(issue.affectedCount()).isEqualTo(400);
            assertThat(issue.evidence().excerpt()).contains("> 3 |   int total = things.size();");
            assertThat(issue.evidence().suspects()).containsExactly(CART);
        });
    }

    @Test
    void anAssertionInASharedHelperIsPlacedAtItsCall() {
        var test = "src/test/shop/CartTest.java";
        project.write(test, "package shop;\n\n\n\n").write("src/test/shop/Checks.java", "package shop;\n\n");
        var frames = "\tat shop.Checks.same(Checks.java:2)\n\tat shop.CartTest.a(CartTest.java:4)";
        verify(Stream.of(
                        failing("a", "java.lang.AssertionError", "expected 1", frames),
                        failing(
                                "b",
                                "java.lang.AssertionError",
                                "no items",
                                "\tat shop.Cart.total(Cart.java:3)\n" + frames))
                .map(entry -> entry.replace("<testcase ", "<testcase file='" + test + "' ")));
        assertThat(loop.issues())
                .extracting(issue -> issue.file() + ":" + issue.line())
                .containsExactlyInAnyOrder(test + ":4", CART + ":3");
    }

    @Test
    void aFaultKeepsItsIdWhenItsLineMoves() {
        var before = verify(Stream.of(nullAt("a", 3), nullAt("b", 2))).issues();
        project.replace(CART, "class", "\n\nclass");
        var after = verify(Stream.of(nullAt("c", 5))).issues();
        assertThat(after.get(0).id())
                .isEqualTo(before.get(0).id())
                .isNotEqualTo(before.get(1).id());
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "java.net.BindException|Address already in use|PORT_IN_USE",
                "java.lang.OutOfMemoryError|Java heap space|OUT_OF_MEMORY",
                "ModuleNotFoundError|No module named yaml|MISSING_MODULE",
                "java.util.concurrent.TimeoutException|slow() timed out after 1 second|TIMEOUT",
                "Error|Snapshot `cart > total 1` mismatched|ASSERTION_FAILURE",
                "AssertionError|expected: [Address already in use]|ASSERTION_FAILURE",
                "IllegalStateException|closed|EXCEPTION"
            })
    void theMachinesFaultsAreToldFromTheCodes(String type, String message, Category category) {
        assertThat(verify(Stream.of(failing("a", type, message, "")))
                        .issues()
                        .get(0)
                        .category())
                .isEqualTo(category);
    }

    @Test
    void aFailureComesBeforeAWarningAndACompileErrorBeforeBoth() {
        project.config("""
                {"runners": {"lint": {"command": "echo 'src/shop/Tax.java:1: warning: unused'"}, "test": {"command": "./check.sh"}}}
                """);
        verify(Stream.of(nullAt("a", 3), failing("b", "SyntaxError", "unexpected token", "")));
        assertThat(loop.issues())
                .extracting(Issue::category)
                .containsExactly(Category.COMPILE_ERROR, Category.EXCEPTION, Category.LINT);
        var focused = new Diagnose().run(new Diagnose.Request(null, List.of("src/shop/Tax.java"), null), loop.call());
        assertThat(focused.issues()).extracting(Issue::category).containsExactly(Category.LINT);
        assertThat(focused.outsideFocus()).isEqualTo(2);
    }

    @Test
    void aLinterThatCrashesIsNoCompileError() {
        project.write(".codeloop/config.json", """
                {"runners": {"lint": {"command": "echo 'SyntaxError: Unexpected token export'; exit 2"},
                             "test": {"command": "true", "parse_output": "exit_code"}}}
                """);
        loop.verify();

        assertThat(loop.issues()).extracting(Issue::category).containsExactly(Category.STEP_FAILED);
    }

    @Test
    void aHugeFailureStillFitsAndSaysWhatIsLeftOut() {
        var result = verify(IntStream.range(0, 500)
                .mapToObj(i -> failing("名".repeat(900) + i, "Type" + i, "語\n".repeat(3000), "")));
        var diagnosis = (DiagnoseResult) new Diagnose()
                .run(new Diagnose.Request(null, null, null), loop.call())
                .fitted(Json::pretty);
        for (var answer : List.of(result, diagnosis, loop.gate())) {
            assertThat(Json.pretty(answer.fitted(Json::pretty)).getBytes(UTF_8).length)
                    .isLessThanOrEqualTo(10_000);
        }
        assertThat(diagnosis.issues()).isNotEmpty();
        assertThat(diagnosis.omitted() + diagnosis.issues().size()).isEqualTo(500);
    }
}
