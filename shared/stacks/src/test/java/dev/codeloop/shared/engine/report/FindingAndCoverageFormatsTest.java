package dev.codeloop.shared.engine.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.codeloop.sdk.Finding;
import dev.codeloop.sdk.Location;
import dev.codeloop.sdk.Severity;
import dev.codeloop.shared.evidence.report.Coverage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FindingAndCoverageFormatsTest {
    @Test
    void sarifResultsTakeWhatTheyLackFromTheirRun() {
        assertThat(Sample.of("sarif").report().findings())
                .containsExactly(
                        new Finding(
                                Severity.ERROR,
                                "wrong total in café",
                                "T1",
                                new Location("C:/shop/src/my cart.c", 12, 5)),
                        new Finding(Severity.WARNING, "long line", "T2", null));
    }

    @Test
    void readsTheFirstVersionOfSarif() {
        var report = Sample.parse("""
                {"$schema": "sarif-1.0.0", "runs": [{"results": [{"ruleId": "CS1002", "level": "error", "message": "; expected",
                  "locations": [{"resultFile": {"uri": "file:///src/C++/Cart.cs", "region": {"startLine": 3}}}]}]}]}
                """);
        assertThat(report.findings())
                .containsExactly(
                        new Finding(Severity.ERROR, "; expected", "CS1002", Location.of("/src/C++/Cart.cs", 3)));
    }

    @Test
    void aFileThatCheckstyleCouldNotParseIsAnError() {
        assertThat(Sample.of("checkstyle").report().findings())
                .extracting(finding -> finding.severity() + " " + finding.location())
                .containsExactly("ERROR src/café.php:12", "WARNING src/café.php:13", "ERROR src/Broken.java");
    }

    @ParameterizedTest
    @CsvSource({"lcov,src/café.c", "cobertura,café.ts", "jacoco,shop/café/Cart.java", "go_cover,shop/café.go"})
    void eachLineCountsOnce(String format, String file) {
        assertThat(Sample.of(format).report().coverage().files())
                .containsExactly(new Coverage.FileLines(file, List.of(2, 3), List.of(4)));
    }

    @Test
    void coberturaFindsAFileInItsSourceFolders(@TempDir Path folder) throws IOException {
        var file = Files.createFile(folder.resolve("cart.ts"));
        var xml = Sample.of("cobertura")
                .text()
                .replace("café", "cart")
                .replace(
                        "<packages>",
                        "<sources><source>/gone</source><source>" + folder + "</source></sources><packages>");
        assertThat(Sample.parse(xml).coverage().files())
                .extracting(Coverage.FileLines::file)
                .containsExactly(file.toString());
    }

    @Test
    void coverageThatIsCutOffIsAnError() {
        assertThatThrownBy(() -> Sample.parse("SF:a.c\nDA:1,1\n")).hasMessageStartingWith("report:2: it is cut off");
        assertThatThrownBy(() -> Sample.parse("mode: set\na.go:1.1,2.1 1 1\na.go:3."))
                .hasMessageStartingWith("report:3: the block is cut off");
    }
}
