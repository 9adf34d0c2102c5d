package dev.codeloop.shared.operations.imports;

import static org.assertj.core.api.Assertions.assertThat;

import dev.codeloop.shared.evidence.report.Coverage;
import dev.codeloop.shared.evidence.run.CoverageRecord;
import dev.codeloop.shared.evidence.run.RunFile;
import dev.codeloop.shared.evidence.run.RunStore;
import dev.codeloop.shared.operations.Loop;
import dev.codeloop.testing.TestProject;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Which of several files with one name a report's lines count for. */
class ImportedCoverageTest {
    private TestProject project;

    @BeforeEach
    void start(@TempDir Path folder) {
        project = TestProject.at(folder).write(".gitignore", "dist\n");
    }

    private void sources(String... paths) {
        for (var path : paths) project.write(path, "one()\n");
    }

    /** The project's files that get lines from the report. */
    private List<String> credited(String path, String report) {
        var call = Loop.on(project.write(path, report)).call();
        var id = new Import()
                .run(new Import.Request(List.of(path), project.root()), call)
                .runId();
        return new RunStore(call.project())
                        .find(id, any -> true)
                        .readIfPresent(RunFile.COVERAGE, CoverageRecord.class)
                        .orElseThrow()
                        .files()
                        .stream()
                        .map(Coverage.FileLines::file)
                        .filter(file -> !file.contains("{") && project.has(file))
                        .toList();
    }

    private static String lcov(String... files) {
        return Stream.of(files).map("SF:%s\nDA:1,1\nend_of_record\n"::formatted).collect(Collectors.joining());
    }

    private List<String> fromCobertura(String... folders) {
        var roots = Stream.of(folders).map("<source>%s</source>"::formatted).collect(Collectors.joining());
        return credited(
                "out.xml",
                "<coverage line-rate='1'><sources>" + roots
                        + "</sources><packages><class filename='models.py'><lines><line number='1' hits='1'/></lines></class></packages></coverage>");
    }

    @Test
    void coberturasSourceFoldersDecideOrNothingDoes() {
        sources("src/shop/models.py");
        assertThat(fromCobertura("/container/app")).containsExactly("src/shop/models.py");

        sources("models.py", "src/bank/models.py");
        assertThat(fromCobertura("/ci/work/src/shop")).containsExactly("src/shop/models.py");
        assertThat(fromCobertura("src/bank")).containsExactly("src/bank/models.py");
        assertThat(fromCobertura(".")).containsExactly("models.py");
        assertThat(fromCobertura("C:\\work\\src\\shop")).containsExactly("src/shop/models.py");
        assertThat(fromCobertura("/ci/work/src/shop", "/ci/work/src/bank")).isEmpty();
    }

    @Test
    void aFileThatTheTreeLacksLendsNothingToItsNamesake() {
        sources("index.js", "src/cart.js");
        assertThat(credited("a.info", lcov("/ci/shop/src/cart.js", "/ci/shop/gone/index.js")))
                .containsExactly("src/cart.js");
        assertThat(credited("a.info", lcov("/ci/shop/src/cart.js", "/opt/other/index.js")))
                .containsExactly("src/cart.js");
        assertThat(credited("a.info", lcov("/ci/shop/src/cart.js", "/ci/shop/index.js")))
                .containsExactly("index.js", "src/cart.js");

        sources("dist/index.js");
        assertThat(credited("a.info", lcov("dist/index.js"))).doesNotContain("index.js");
    }

    @Test
    void aPackagesReportIsNotTheRoots() {
        sources("src/index.js", "web/src/index.js", "web/src/page.js");
        project.write("web/package.json", "{}");

        assertThat(credited("web/coverage/lcov.info", lcov("src/index.js"))).containsExactly("web/src/index.js");
        assertThat(credited("web.info", lcov("src/index.js", "src/page.js"))).containsExactly("web/src/page.js");
        assertThat(credited("root.info", lcov("src/index.js"))).containsExactly("src/index.js");
    }

    @Test
    void aGoDependencyLendsNothing() {
        sources("util.go", "cart/cart.go");

        assertThat(credited(
                        "c.out",
                        "mode: set\nexample.com/shop/cart/cart.go:1.1,1.5 1 1\nexample.org/lib/util.go:1.1,1.5 1 1\n"))
                .containsExactly("cart/cart.go");
    }

    @Test
    void twoModulesOfAJacocoReportAreNotAddedUp() {
        sources("a/src/shop/Util.java");
        var group =
                "<group name='%s'><package name='shop'><sourcefile name='Util.java'><line nr='1' ci='1'/></sourcefile></package></group>";
        assertThat(credited("j.xml", "<report>" + group.replace("%s", "a") + "</report>"))
                .containsExactly("a/src/shop/Util.java");

        sources("b/src/shop/Util.java");
        assertThat(credited("j.xml", "<report>" + group.replace("%s", "a") + group.replace("%s", "b") + "</report>"))
                .isEmpty();
    }
}
