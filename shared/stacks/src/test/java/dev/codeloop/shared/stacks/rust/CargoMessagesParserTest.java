package dev.codeloop.shared.stacks.rust;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.codeloop.sdk.Finding;
import dev.codeloop.sdk.Location;
import dev.codeloop.sdk.Severity;
import dev.codeloop.shared.engine.report.ReportSource;
import dev.codeloop.shared.engine.stack.ReportFormats;
import dev.codeloop.shared.evidence.report.Report;
import dev.codeloop.testing.TestProject;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CargoMessagesParserTest {
    private static final String FINISHED = "{\"reason\":\"build-finished\",\"success\":false}\n";
    private static final String IN_A_MACRO = """
            {"reason":"compiler-message","message":{"level":"error","message":"mismatched types","code":{"code":"E0308"},"children":[],\
            "spans":[{"is_primary":true,"label":"expected `u8`","file_name":"/registry/lib/macros.rs","line_start":90,\
            "expansion":{"span":{"file_name":"src/lib.rs","line_start":4,"column_start":5}}}]}}
            """;

    @TempDir
    Path folder;

    private ReportSource source(String text) {
        return new ReportSource(
                TestProject.at(folder).write("cargo.json", text).root().resolve("cargo.json"), "cargo.json");
    }

    @Test
    void reportsAnErrorOnceAndWhereTheMacroIsCalled() {
        var report = ReportFormats.parse(source("   Compiling shop\n" + IN_A_MACRO + IN_A_MACRO + FINISHED));

        assertThat(report)
                .isEqualTo(Report.ofFindings(List.of(new Finding(
                        Severity.ERROR,
                        "mismatched types: expected `u8`",
                        "E0308",
                        new Location("src/lib.rs", 4, 5)))));
    }

    @Test
    void refusesCutOffAndForeignInput() {
        assertThat(ReportFormats.parse(source(IN_A_MACRO)).gap()).contains("ends before");
        assertThatThrownBy(() -> ReportFormats.parse(source(IN_A_MACRO + FINISHED.substring(0, 20))))
                .hasMessageStartingWith("cargo.json:2: the message is cut off");
        assertThatThrownBy(() -> new CargoMessagesParser().parse(source("{}")))
                .hasMessageStartingWith("cargo.json:1: it holds no message");
    }
}
