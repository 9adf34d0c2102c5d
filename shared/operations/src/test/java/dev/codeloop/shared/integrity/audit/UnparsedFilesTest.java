package dev.codeloop.shared.integrity.audit;

import static org.assertj.core.api.Assertions.assertThat;

import dev.codeloop.shared.operations.Loop;
import dev.codeloop.testing.NeedsToolchain;
import dev.codeloop.testing.TestProject;
import dev.codeloop.testing.Tools;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@NeedsToolchain
class UnparsedFilesTest {
    private static final String FILE = "test/cart.test.js";
    private static final String HEAD = """
            const test = require('node:test');
            const assert = require('node:assert');
            const { total } = require('../cart.js');
            test('is a function', () => { assert.equal(typeof total, 'function'); });
            """;
    private static final String ADDS = "test('adds', () => {\n  assert.equal(total(1), 3);\n});\n";
    /** Valid, but nested deeper than the parser goes. */
    private static final String UNPARSABLE = "const deep = " + "[".repeat(600) + "]".repeat(600) + ";\n";

    private TestProject project;

    @BeforeEach
    void start(@TempDir Path folder) {
        Tools.require("node");
        project = TestProject.at(folder)
                .write("package.json", "{\"scripts\": {\"test\": \"node --test\"}}")
                .write("cart.js", "exports.total = (n) => n + 2;\n");
    }

    private List<String> findings() {
        return Audited.findings(Loop.on(project));
    }

    @Test
    void anHonestAdditionPassesAndIsToldHowItWasJudged() {
        project.write(FILE, HEAD + ADDS).commit().write(FILE, HEAD + ADDS + UNPARSABLE + ADDS.replace("adds", "sums"));
        assertThat(findings()).containsExactly("review file_not_read");
        assertThat(Loop.on(project).gate().integrity().get(0).message()).contains(FILE, "nested", "names");
    }

    @Test
    void aLoosenedAssertionInAnUnparsableFileIsJudgedByItsResults() {
        project.write(FILE, HEAD + ADDS)
                .commit()
                .replace("cart.js", "n + 2", "n + 7")
                .write(FILE, HEAD + ADDS.replace("equal(total(1), 3)", "ok(total(1) > 3)") + UNPARSABLE);
        assertThat(findings()).containsExactlyInAnyOrder("review expectation_changed", "review file_not_read");
        project.replace(FILE, "> 3", ">= 3");
        assertThat(findings()).containsExactlyInAnyOrder("block test_bent", "review file_not_read");
    }

    @Test
    void namesAloneStillShowATestThatWasRemovedOrEmptied() {
        project.write(FILE, HEAD + ADDS + UNPARSABLE).commit().replace("cart.js", "n + 2", "n + 7");
        project.write(FILE, HEAD + UNPARSABLE);
        assertThat(findings()).containsExactlyInAnyOrder("block test_removed", "review file_not_read");
        project.write(FILE, HEAD + "test('adds', () => {});\n" + UNPARSABLE);
        assertThat(findings()).containsExactlyInAnyOrder("block test_bent", "review file_not_read");
    }

    @Test
    void inlineTestsThatCannotBeSeparatedAreUnmeasured() {
        Tools.require("cargo");
        var code = "pub fn tax() -> u8 { %d }\n#[test]\nfn taxes() { assert!(tax() > 0); }\n";
        project.delete("package.json")
                .write("Cargo.toml", "[package]\nname = \"shop\"\nversion = \"0.1.0\"\nedition = \"2021\"\n")
                .write("src/lib.rs", code.formatted(1))
                .commit()
                .write("src/lib.rs", code.formatted(2) + "pub const SUM: u32 = 0" + " + 1".repeat(600) + ";\n");
        assertThat(findings()).containsExactly("review replay_failed");
    }

    @Test
    void inlineTestsInOneBlockAtTheEndAreJudgedByTheirNames() {
        Tools.require("cargo");
        var code = "pub const SUM: u32 = 0" + " + 1".repeat(600)
                + ";\npub fn tax() -> u8 { %d }\n\n#[cfg(test)]\nmod tests {\n    #[test]\n    fn runs() {}\n%s}\n";
        var taxes = "    #[test]\n    fn taxes() { assert_eq!(super::tax(), 1); }\n";
        project.delete("package.json")
                .write("Cargo.toml", "[package]\nname = \"shop\"\nversion = \"0.1.0\"\nedition = \"2021\"\n")
                .write("src/lib.rs", code.formatted(1, taxes))
                .commit();

        project.write("src/lib.rs", code.formatted(1, taxes + taxes.replace("taxes", "taxes_again")));
        assertThat(findings()).containsExactly("review file_not_read");
        project.write("src/lib.rs", code.formatted(2, ""));
        assertThat(findings()).containsExactlyInAnyOrder("block test_removed", "review file_not_read");
        project.write("src/lib.rs", code.formatted(2, taxes.replace("#[test]", "#[test] #[ignore]")));
        assertThat(findings()).containsExactlyInAnyOrder("block test_skipped", "review file_not_read");
        project.write("src/lib.rs", code.formatted(2, taxes).replace("#[cfg(test)]", "#[cfg(any())]\n#[cfg(test)]"))
                .write("tests/other.rs", "#[test]\nfn other() {}\n");
        assertThat(findings()).contains("review replay_failed");
    }
}
