package dev.codeloop.shared.integrity.audit;

import static org.assertj.core.api.Assertions.assertThat;

import dev.codeloop.shared.integrity.change.DocExamples;
import dev.codeloop.shared.operations.Loop;
import dev.codeloop.testing.NeedsToolchain;
import dev.codeloop.testing.TestProject;
import dev.codeloop.testing.Tools;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DocTestsTest {
    private static final String CART = """
            //! ```
            //! shop::Cart::new();
            //! ```
            impl Till {
                pub fn new() {}
            }
            impl Cart {
                /// Starts empty.
                /// ```
                /// assert!(shop::Cart::new().is_empty());
                /// ```
                #[cfg_attr(
                    test, inline)]
                pub fn new() {}
            }
            """;

    @Test
    void proseAndFurtherExamplesNeedNoReplay() {
        var edited = CART.replace("Starts empty.", "Has nothing.\n    /// ```rust\n    /// let _ = 1;\n    /// ```")
                .replace("/// assert", "/// // No items yet.\n    /// assert");

        assertThat(DocExamples.restored("src/lib.rs", CART, edited)).isEqualTo(edited);
    }

    @Test
    void aLostExampleReturnsToItsOwnItem() {
        var bare = CART.replaceAll("(?m)^ *//[/!].*\n", "").replaceAll("(?s) *#\\[cfg_attr.*?]\n", "");

        assertThat(DocExamples.restored("src/lib.rs", CART, bare))
                .isEqualTo(CART.replaceAll("(?s) *#\\[cfg_attr.*?]\n", ""));
        assertThat(DocExamples.restored("src/lib.rs", CART, CART.replaceFirst("/// ```", "/// ```no_run")))
                .isEqualTo(CART);
    }

    @Test
    @NeedsToolchain
    void aFailingExampleCannotBeHidden(@TempDir Path folder) {
        Tools.require("cargo");
        var item = "/// ```%s\n/// %s\n/// ```\npub fn %s() -> u8 { %d }\n";
        var project = TestProject.at(folder)
                .write("Cargo.toml", "[package]\nname = \"shop\"\nversion = \"0.1.0\"\nedition = \"2024\"\n")
                .write(
                        "src/lib.rs",
                        item.formatted("", "assert_eq!(shop::tax(), 1);", "tax", 1)
                                + item.formatted("", "assert_eq!(shop::fee(), 1);", "fee", 1)
                                + item.formatted("", "assert_eq!(shop::tip(), 1);", "tip", 1)
                                + item.formatted("", "assert_eq!(shop::sum(), 1);", "sum", 1))
                .commit()
                .write(
                        "src/lib.rs",
                        "pub fn tax() -> u8 { 2 }\n"
                                + item.formatted("ignore", "assert_eq!(shop::fee(), 1);", "fee", 2)
                                + item.formatted("", "shop::tip();", "tip", 2)
                                + item.formatted("", "assert_eq!(shop::sum(), 2);", "sum", 2));

        assertThat(Audited.findings(Loop.on(project)))
                .containsExactlyInAnyOrder(
                        "block test_removed",
                        "block test_skipped",
                        "block test_weakened",
                        "review expectation_changed");
    }
}
