package dev.codeloop.shared.engine.coverage;

import static org.assertj.core.api.Assertions.assertThat;

import dev.codeloop.shared.engine.source.ProductSource;
import dev.codeloop.shared.evidence.project.Config;
import dev.codeloop.shared.evidence.project.Preset;
import dev.codeloop.shared.evidence.verdict.Gate;
import dev.codeloop.shared.operations.Loop;
import dev.codeloop.shared.syntax.CodeLines;
import dev.codeloop.testing.Scripted;
import dev.codeloop.testing.TestProject;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The gate, on coverage that a project's own command writes. */
class ChangedLinesTest {
    private static final String CART = "function total(a) {\n  return a;\n}\n";

    private TestProject project;
    private Loop loop;

    @BeforeEach
    void start(@TempDir Path folder) {
        project = Scripted.project(folder, "mkdir -p coverage; cp lines.txt coverage/lcov.info; " + Scripted.PASSES)
                .write("cart.js", CART)
                .write("lines.txt", "SF:cart.js\nDA:2,1\nDA:5,1\nDA:6,0\nDA:7,0\nend_of_record\n")
                .commit();
        loop = Loop.on(project);
    }

    private Gate coverageGate(Preset preset) {
        loop.verify();
        return loop.gate(preset).gates().stream()
                .filter(gate -> gate.name().equals("changed_line_coverage"))
                .findFirst()
                .orElseThrow();
    }

    @Test
    void itOnlyReportsUntilThereIsABar() {
        project.write("cart.js", CART + "// one\nconst a = 1;\nfail();\nfail();\n")
                .write("tax.js", "import x from 'x';\n\n/* rate */\nexport const rate = f(\n  2,\n);\n")
                .write("types.ts", "export interface A {\n  a: number;\n}\n")
                .write("cart.test.js", "test();\n")
                .write("api.js", "// @generated\nf();\n");
        assertThat(coverageGate(Preset.STANDARD).evidence())
                .isEqualTo("no bar is set; the tests ran 1 of 4 changed lines (25%)");
        assertThat(loop.gate().passed()).isTrue();
        assertThat(coverageGate(Preset.STRICT).evidence()).endsWith("below 80%; add tests for cart.js:6-7, tax.js:4");
    }

    @Test
    void aChangeOfCommentsOrLayoutPassesAndAnUnmeasuredOneDoesNot() {
        project.write("cart.js", "function total(a) { return a; } // as it is\n");
        assertThat(coverageGate(Preset.STRICT).status()).isEqualTo(Gate.Status.PASS);
        project.write("tax.rb", "puts 1\n");
        assertThat(coverageGate(Preset.STRICT).status()).isEqualTo(Gate.Status.UNMEASURED);
    }

    @Test
    void aChangeCanNeitherLowerTheBarNorExcludeItself() {
        var plain = project.read(Config.PATH);
        project.replace(
                        Config.PATH,
                        "{\"runners\"",
                        "{\"gate_check\": {\"min_changed_line_coverage\": 0.5}, \"runners\"")
                .commit();
        project.config(plain.replace("{\"runners\"", "{\"coverage\": {\"exclude\": [\"tax.js\"]}, \"runners\""))
                .write("tax.js", "f();\n");
        assertThat(coverageGate(null).evidence()).contains("0 of 1 changed line (0%), below 50%");
    }

    @Test
    void aLanguageWithNoKnownSyntaxIsUnmeasured() {
        project.write("Tax.vb", "Dim rate = 2\n");
        assertThat(coverageGate(Preset.STRICT).status()).isEqualTo(Gate.Status.UNMEASURED);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '¦', quoteCharacter = '~', textBlock = """
            a.go ¦ package a|type A struct {|  b int|}|func f() int {|  return 1|} ¦ {6}
            A.java ¦ record A(int b) {|  interface C { int d(); }|  int e() {|    return 1;|  }|} ¦ {4}
            a.rs ¦ use a::{b, c};|struct A { b: u8 }|impl A {|  fn f() -> u8 {|    1|  }|}|#[test]|fn t() {|  f();|} ¦ {5}
            a.py ¦ \"""What|it is.\"""|import os|def f(|    a):|    return 1 ¦ {4, 6}
            """)
    void inAFileThatNeverLoadedOnlyWhatCanRunCounts(String path, String text, String lines) {
        assertThat(CodeLines.runnableLines(
                        ProductSource.of(path, text.replace('|', '\n')).orElseThrow()))
                .hasToString(lines);
    }
}
