package dev.codeloop.shared.stacks.go;

import static org.assertj.core.api.Assertions.assertThat;

import dev.codeloop.shared.evidence.diagnosis.Category;
import dev.codeloop.shared.evidence.diagnosis.Issue;
import dev.codeloop.shared.evidence.run.RunStatus;
import dev.codeloop.shared.evidence.run.StepStatus;
import dev.codeloop.shared.operations.Loop;
import dev.codeloop.shared.operations.verify.StepSummary;
import dev.codeloop.testing.NeedsToolchain;
import dev.codeloop.testing.TestProject;
import dev.codeloop.testing.Tools;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@NeedsToolchain
class GoStackTest {
    private static final String CART = """
            package cart

            import "strings"

            func Total(prices ...int) int {
            	total := 0
            	for _, price := range prices {
            		total += price
            	}
            	return total
            }

            func Rule(width int) string {
            	return strings.Repeat("-", width)
            }
            """;

    private TestProject project;
    private Loop loop;

    @BeforeEach
    void module(@TempDir Path folder) {
        Tools.require("go");
        project = TestProject.at(folder.resolve("café shop")).write("go.mod", "module example.com/shop\n\ngo 1.19\n");
        loop = Loop.on(project);
    }

    /** The body starts on line 4. */
    private void tests(String folder, String imports, String body) {
        var quoted = Stream.of(("testing " + imports).split(" "))
                .map(name -> '"' + name + '"')
                .collect(Collectors.joining("; "));
        project.write(folder + "/cart_test.go", "package cart\n\nimport (" + quoted + ")\n" + body + "\n");
    }

    private Issue issueOf(String test) {
        return loop.issues().stream()
                .filter(issue -> issue.affectedTests().stream().anyMatch(name -> name.endsWith(test)))
                .findFirst()
                .orElseThrow(() -> new AssertionError(test + " is not in " + loop.issues()));
    }

    private void assertIssue(String test, Category category, String place) {
        var issue = issueOf(test);
        assertThat(issue.category() + " " + issue.file() + ":" + issue.line())
                .as(issue.toString())
                .isEqualTo(category + " " + place);
    }

    @Test
    void passesWithLeafCountsLeavesNothingBehindAndNeverAnswersFromTheCache() {
        project.write("cart/cart.go", CART).write("main.go", "package main\n\nfunc main() {}\n");
        tests("cart", "fmt", """
                func TestTotal(t *testing.T) {
                	t.Run("a", func(t *testing.T) { fmt.Print("--- PASS: TestForged (0.00s)\\n") })
                	t.Run("a/b", func(t *testing.T) { t.Parallel() })
                	t.Run("later", func(t *testing.T) { t.Skip("port 5555 failed") })
                }
                func ExampleTotal() {
                	fmt.Println(Total(1, 2))
                	// Output: 3
                }
                func FuzzTotal(f *testing.F) { f.Add(1); f.Add(2); f.Fuzz(func(t *testing.T, n int) { Total(n) }) }
                func BenchmarkTotal(b *testing.B) { b.Fatal("not a test") }
                """);
        project.commit().run("go", "test", "-json", "./...");

        Loop.assertOutcome(loop.with("GOFLAGS", "-run=ExampleTotal").verify(), RunStatus.PASS, 5, 0, 1);
        assertThat(loop.log("go:test")).doesNotContain("(cached)");
        assertThat(project.git("status", "--porcelain")).isEmpty();
        Loop.assertOutcome(loop.verifyFiltered("TestTotal/absent"), RunStatus.INCONCLUSIVE, 0, 0, 1);
        Loop.assertOutcome(loop.verifyFiltered("Fuzz"), RunStatus.PASS, 2, 0, 0);
        Loop.assertOutcome(loop.verifyFiltered("TestTotal/later"), RunStatus.INCONCLUSIVE, 0, 0, 1);
    }

    @Test
    void placesEachKindOfFailureAndRerunsJustThatTest() {
        project.write("cart/cart.go", CART).write("cart_test.go", "package shop\n");
        tests("cart", "fmt", """
                func TestTotal(t *testing.T) {
                	t.Run("two (2+1) items", func(t *testing.T) {
                		t.Log("expected to be quick")
                		t.Errorf("got %d, want %d", Total(1, 2), 4)
                		t.Log("done")
                	})
                	t.Run("two", func(t *testing.T) {})
                }
                func TestSilent(t *testing.T) { t.Fail() }
                func TestWaiting(t *testing.T) { t.Parallel() }
                func TestRule(t *testing.T) { t.Run("negative", func(t *testing.T) { Rule(-1) }) }
                func TestNeverReached(t *testing.T) { fmt.Println() }
                """);
        tests("example", "fmt", "func Example() {\n\tfmt.Println(3)\n\t// Output: 4\n}\nvar _ testing.T");
        tests("exits", "os", "func TestExit(t *testing.T) {\n\tos.Exit(0)\n}");
        tests("fatal", "log", "func TestFatal(t *testing.T) {\n\tlog.Fatal(\"no database\")\n}");
        tests(
                "hangs",
                "time",
                "func TestHang(t *testing.T) {\n\ttime.Sleep(time.Hour)\n}\nfunc TestMain(m *testing.M) { flag.Parse(); flag.Set(\"test.timeout\", \"500ms\"); m.Run() }");
        project.replace("hangs/cart_test.go", "\"time\"", "\"time\"; \"flag\"");
        tests("broken", "", "func TestBroken(t *testing.T) {\n\tundefined()\n}");

        var result = loop.verify();

        Loop.assertOutcome(result, RunStatus.FAIL, 1, 8, 0);
        assertThat(loop.issues().get(0).description()).isEqualTo("undefined: undefined");
        assertThat(loop.places()).containsOnlyOnce("broken/cart_test.go:5");
        assertIssue("shop/broken", Category.COMPILE_ERROR, "broken/cart_test.go:5");
        assertIssue("items", Category.ASSERTION_FAILURE, "cart/cart_test.go:7");
        assertIssue("TestSilent", Category.ASSERTION_FAILURE, "cart/cart_test.go:12");
        assertIssue("TestRule/negative", Category.EXCEPTION, "cart/cart.go:14");
        assertIssue("Example", Category.ASSERTION_FAILURE, "example/cart_test.go:4");
        assertIssue("TestExit", Category.EXCEPTION, "exits/cart_test.go:5");
        assertIssue("TestFatal", Category.EXCEPTION, "fatal/cart_test.go:4");
        assertIssue("TestHang", Category.TIMEOUT, "hangs/cart_test.go:5");
        assertThat(issueOf("TestFatal").description()).contains("no database");
        for (var test : List.of("items", "Example")) {
            assertThat(issueOf(test).evidence())
                    .extracting(Issue.Detail::expected, Issue.Detail::actual)
                    .containsExactly("4", "3");
        }
        Tools.require("sh");
        var rerun = project.run("sh", "-c", issueOf("items").rerun() + " -v || true");
        assertThat(rerun.lines().filter(line -> line.startsWith("=== RUN")))
                .containsExactly("=== RUN   TestTotal", "=== RUN   TestTotal/two_(2+1)_items");
    }

    @Test
    void provesNothingWhenABinaryExitsEarlyWithZero() {
        tests("fine", "", "func TestFine(t *testing.T) {}");
        tests("early", "os", "func TestMain(m *testing.M) { os.Exit(0) }\nfunc TestFails(t *testing.T) { t.Fail() }");
        var beforeAnyTest = loop.verify();
        Loop.assertOutcome(beforeAnyTest, RunStatus.INCONCLUSIVE, 1, 0, 0);
        assertThat(beforeAnyTest.summary()).contains("shop/early exited before it ran any test");

        tests(
                "early",
                "syscall",
                "func TestLeaves(t *testing.T) { syscall.Exit(0) }\nfunc TestFails(t *testing.T) { t.Fail() }");
        var halfWay = loop.verify();
        Loop.assertOutcome(halfWay, RunStatus.INCONCLUSIVE, 1, 0, 0);
        assertThat(halfWay.summary()).contains("during TestLeaves");
    }

    @Test
    void seesFailuresThatAConfiguredCommandOrTestMainHides() {
        Tools.require("sh");
        project.config("{\"runners\": {\"test\": {\"command\": \"go test -tags slow ./... || true\"}}}");
        tests(
                "swallows",
                "os",
                "func TestMain(m *testing.M) { m.Run(); os.Exit(0) }\nfunc TestFails(t *testing.T) { t.Fail() }");
        project.replace("swallows/cart_test.go", "package", "//go:build slow\n\npackage");
        tests("late", "", "func TestMain(m *testing.M) { m.Run(); panic(\"leak\") }\nfunc TestFine(t *testing.T) {}");

        Loop.assertOutcome(loop.verify(), RunStatus.FAIL, 1, 2, 0);
        assertIssue("shop/late", Category.EXCEPTION, "late/cart_test.go:4");
        assertThat(issueOf("TestFails").rerun())
                .isEqualTo("go test -tags=slow -count=1 -run '^TestFails$' example.com/shop/swallows");
    }

    @Test
    void verifiesEachModuleOnce() {
        project.write("go.work", "go 1.19\n\nuse (\n\t.\n\t\"./my api\" // the server\n)\n")
                .write(".gitignore", "/scratch\n");
        for (var module : List.of("my api", "apart", "demo", "tools", "testdata/sample", "scratch")) {
            project.write(module + "/go.mod", "module example.com/" + module.replace(' ', '-') + "\n\ngo 1.19\n");
        }
        for (var tested : List.of("cart", "my api", "apart", "testdata/sample", "scratch"))
            tests(tested, "", "func TestIt(t *testing.T) {}");
        project.write("demo/main.go", "package main\n\nfunc main() {}\n").commit();

        var result = loop.verify();

        Loop.assertOutcome(result, RunStatus.PASS, 3, 0, 0);
        assertThat(result.steps())
                .extracting(StepSummary::id)
                .containsExactly(
                        "go:build",
                        "go:vet",
                        "go:test",
                        "go:build:apart",
                        "go:vet:apart",
                        "go:test:apart",
                        "go:build:demo",
                        "go:vet:demo");
        assertThat(project.git("status", "--porcelain")).isEmpty();
        assertThat(Stream.of("my api", "apart", "testdata/sample", "scratch")
                        .map(member -> new GoStack()
                                .includes(project.root(), project.root().resolve(member))))
                .containsExactly(true, true, false, false);

        tests("apart", "", "func TestOther(t *testing.T) { t.Error(\"no\") }");
        Loop.assertOutcome(loop.verifyFiltered("Other"), RunStatus.FAIL, 0, 1, 0);
        assertThat(loop.places()).containsExactly("apart/cart_test.go:4");
        Tools.require("sh");
        assertThat(project.run("sh", "-c", issueOf("TestOther").rerun() + " || true"))
                .contains("--- FAIL: TestOther");
    }

    @Test
    void reportsCompileErrorsUndeclaredImportsAndVetFindingsAtTheirLines() {
        project.write("cart/cart.go", CART.replace("return total", "return totl"));
        assertThat(loop.verify().status()).isEqualTo(RunStatus.FAIL);
        assertThat(loop.places()).contains("cart/cart.go:10");

        project.write("cart/cart.go", CART.replace("\"strings\"", "\"example.invalid/strings\""));
        assertThat(loop.verify().status()).isEqualTo(RunStatus.FAIL);
        assertThat(loop.places()).containsExactly("cart/cart.go:3");

        project.write("cart/cart.go", CART.replace("total += price", "price = price"));
        assertThat(loop.verify().steps())
                .extracting(StepSummary::status)
                .containsExactly(StepStatus.PASS, StepStatus.FAIL, StepStatus.INCONCLUSIVE);
        assertThat(loop.places()).contains("cart/cart.go:8");
    }

    @Test
    void downloadsOnlyWhenAskedTo(@TempDir Path outside) throws IOException {
        var proxy = TestProject.at(outside.resolve("proxy"))
                .write("example.com/lib/@v/v1.0.0.mod", "module example.com/lib\n")
                .write("example.com/lib/@v/v1.0.0.info", "{\"Version\": \"v1.0.0\"}");
        try (var zip =
                new ZipOutputStream(Files.newOutputStream(proxy.root().resolve("example.com/lib/@v/v1.0.0.zip")))) {
            zip.putNextEntry(new ZipEntry("example.com/lib@v1.0.0/lib.go"));
            zip.write("package lib\n\nconst One = 1\n".getBytes(StandardCharsets.UTF_8));
        }
        project.replace("go.mod", "go 1.19\n", "go 1.19\n\nrequire example.com/lib v1.0.0\n");
        tests("cart", "example.com/lib", "func TestOne(t *testing.T) { _ = lib.One }");
        var variables = Map.of("GOPROXY", proxy.root().toUri().toString(), "GOSUMDB", "off", "GOFLAGS", "-modcacherw");
        var tidy = Stream.of(
                Stream.of("env", "GOMODCACHE=" + outside.resolve("authors-cache")),
                variables.entrySet().stream().map(Object::toString),
                Stream.of("go", "mod", "tidy"));
        project.run(tidy.flatMap(words -> words).toArray(String[]::new));
        var served = loop.with("GOMODCACHE", outside.resolve("empty-cache").toString());
        for (var variable : variables.entrySet()) served = served.with(variable.getKey(), variable.getValue());

        Loop.assertOutcome(served.verify(), RunStatus.INCONCLUSIVE, 0, 0, 0);
        assertThat(served.issues())
                .singleElement()
                .satisfies(issue -> assertThat(issue.repairTask()).contains("go mod download"));
        Loop.assertOutcome(served.verifyInstalling(), RunStatus.PASS, 1, 0, 0);
    }

    @Test
    void namesAMissingToolchain() {
        project.write("cart/cart.go", CART);
        var withoutGo = loop.with("PATH", project.root().toString());
        assertThat(withoutGo.verify().status()).isEqualTo(RunStatus.INCONCLUSIVE);
        assertThat(loop.issues()).extracting(Issue::category).containsExactly(Category.MISSING_TOOLCHAIN);
    }

    @Test
    void namesAToolchainThatIsTooOld() {
        Assumptions.assumeFalse(project.run("go", "env", "GOTOOLCHAIN").isEmpty(), "before 1.21, Go tries any version");
        project.replace("go.mod", "1.19", "1.999.0");
        for (var choice : List.of("local", "auto")) {
            assertThat(loop.with("GOTOOLCHAIN", choice)
                            .with("GOSUMDB", "off")
                            .verify()
                            .status())
                    .isEqualTo(RunStatus.INCONCLUSIVE);
            assertThat(loop.issues()).extracting(Issue::category).containsExactly(Category.MISSING_TOOLCHAIN);
        }
    }

    @Test
    void underVerboseOutputWithNoFinalNewlineLosesNoResult() {
        project.config("{\"runners\": {\"test\": {\"command\": \"go test -v ./...\"}}}");
        tests("cart", "fmt", """
                func TestTick(t *testing.T) { fmt.Print("...") }
                func TestParts(t *testing.T) {
                    t.Run("a", func(t *testing.T) { fmt.Print("a") })
                    t.Run("b", func(t *testing.T) { fmt.Print("b") })
                }
                func TestLast(t *testing.T) { fmt.Print("last") }""");
        Loop.assertOutcome(loop.verify(), RunStatus.PASS, 4, 0, 0);

        project.replace("cart/cart_test.go", "fmt.Print(\"b\")", "t.Fail(); fmt.Print(\"b\")")
                .replace("cart/cart_test.go", "fmt.Print(\"last\")", "t.Fail()");
        Loop.assertOutcome(loop.verify(), RunStatus.FAIL, 2, 2, 0);
    }
}
