package dev.codeloop.shared.operations.imports;

import static org.assertj.core.api.Assertions.assertThat;

import dev.codeloop.shared.evidence.run.TestCounts;
import dev.codeloop.shared.operations.Loop;
import dev.codeloop.testing.NeedsToolchain;
import dev.codeloop.testing.TestProject;
import dev.codeloop.testing.Tools;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Reports that the real tools write when they run a test more than once. */
@NeedsToolchain
class ImportedRetriesTest {
    private static final String GO_TESTS = """
            package shop
            import ("os"; "testing")
            func failOnce(t *testing.T, mark string) {
                if os.Mkdir(mark, 0o755) == nil { t.Fatal("first try") }
            }
            func TestSteady(t *testing.T) {}
            func TestWobbly(t *testing.T) { failOnce(t, "wobbled") }
            """;

    private TestProject project;

    @BeforeEach
    void start(@TempDir Path folder) {
        project = TestProject.at(folder);
    }

    private TestCounts importing(String... files) {
        return new Import()
                .run(
                        new Import.Request(List.of(files), project.root()),
                        Loop.on(project).call())
                .tests();
    }

    private void gotestsum(String options) {
        Tools.require("go");
        project.write("go.mod", "module example.com/shop\n\ngo 1.19\n")
                .run(
                        "sh",
                        "-c",
                        "\"$0\" --junitfile go.xml --jsonfile go.json --packages ./... " + options + "; true",
                        Tools.program("gotestsum").toString());
    }

    @ParameterizedTest
    @ValueSource(strings = {"-n0", "-n2"})
    void pytestsAttemptsCountOnce(String workers) {
        project.write("test_a.py", """
                tries = []
                def test_steady(): pass
                def test_broken(): assert False
                def test_wobbly():
                    tries.append(1)
                    assert len(tries) > 1
                """)
                .run(
                        "sh",
                        "-c",
                        "\"$0\" -m pytest --reruns 2 --junitxml=py.xml " + workers + "; true",
                        Tools.installed("python/bin/python").toString());

        assertThat(importing("py.xml")).isEqualTo(new TestCounts(2, 1, 0, 1));
    }

    @Test
    void testsThatShareANameAreNoAttempts() {
        var cases =
                "<testcase name='a'><failure/></testcase><testcase name='a'/><testcase name='b'/><testcase name='b'/>";
        project.write("all.xml", "<testsuite tests='4'>" + cases + "</testsuite>")
                .write("fewer.xml", "<testsuite tests='2'>" + cases + "</testsuite>");

        assertThat(importing("all.xml")).isEqualTo(new TestCounts(3, 1, 0, 0));
        assertThat(importing("fewer.xml").failed()).isOne();
    }

    @Test
    void gotestsumsRerunsCountOnce() {
        project.write("shop_test.go", GO_TESTS + "func TestBroken(t *testing.T) { t.Fail() }\n");
        gotestsum("--rerun-fails=2");

        assertThat(List.of(importing("go.xml"), importing("go.json"))).containsOnly(new TestCounts(2, 1, 0, 1));
    }

    @Test
    void subtestsThatPassOnTheirRerunsLeaveNoFailure() {
        project.write("shop_test.go", GO_TESTS + """
                func TestParts(t *testing.T) {
                    t.Run("a", func(t *testing.T) { failOnce(t, "a") })
                    t.Run("b", func(t *testing.T) { failOnce(t, "b") })
                }
                """);
        gotestsum("--rerun-fails=2");

        assertThat(importing("go.json")).isEqualTo(new TestCounts(4, 0, 0, 3));
        assertThat(importing("go.xml").failed()).isZero();
    }

    @Test
    void aSecondWholeRunMakesUpForNoFailure() {
        project.write("shop_test.go", GO_TESTS);
        gotestsum("-- -count=2");
        assertThat(List.of(importing("go.xml").failed(), importing("go.json").failed()))
                .containsOnly(1);

        var first = project.read("go.json");
        gotestsum("-- -count=1");
        project.write("both.json", first + project.read("go.json"));
        assertThat(importing("both.json").failed()).isOne();
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "--rerun-fails=2"})
    void aNamesakeInTheExternalTestPackageHidesNoFailure(String options) {
        project.write(
                        "a_test.go",
                        "package shop\nimport \"testing\"\nfunc TestA(t *testing.T) { t.Fail() }\nfunc TestB(t *testing.T) {}\n")
                .write("b_test.go", "package shop_test\nimport \"testing\"\nfunc TestA(t *testing.T) {}\n");
        gotestsum(options);

        assertThat(List.of(importing("go.xml").failed(), importing("go.json").failed()))
                .doesNotContain(0);
    }
}
