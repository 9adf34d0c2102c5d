package dev.codeloop.shared.stacks.rust;

import static org.assertj.core.api.Assertions.assertThat;

import dev.codeloop.shared.base.process.Environment;
import dev.codeloop.shared.base.text.TextFiles;
import dev.codeloop.shared.evidence.diagnosis.Category;
import dev.codeloop.shared.evidence.diagnosis.Issue;
import dev.codeloop.shared.evidence.run.RunStatus;
import dev.codeloop.shared.evidence.run.StepStatus;
import dev.codeloop.shared.operations.Loop;
import dev.codeloop.shared.operations.verify.StepSummary;
import dev.codeloop.testing.NeedsToolchain;
import dev.codeloop.testing.TestProject;
import dev.codeloop.testing.Tools;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@NeedsToolchain
class RustStackTest {
    private TestProject project;
    private Loop loop;

    @BeforeEach
    void crate(@TempDir Path folder) {
        Tools.require("cargo");
        project = TestProject.at(folder.resolve("café shop"))
                .write("Cargo.toml", manifest("shop"))
                .write(".gitignore", "/target\n");
        loop = Loop.on(project).with("RUST_BACKTRACE", "").with("RUST_TEST_THREADS", "2");
    }

    private static String manifest(String name) {
        return "[package]\nname = \"" + name + "\"\nversion = \"0.1.0\"\nedition = \"2021\"\n";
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

    private String rerun(String test) {
        Tools.require("sh");
        return project.run("sh", "-c", issueOf(test).rerun() + " || true");
    }

    @Test
    void countsEveryMemberWhateverItsTestsPrint() {
        project.write(
                        "Cargo.toml",
                        manifest("shop")
                                + "[[test]]\nname = \"own\"\nharness = false\n[workspace]\nmembers = [\"crates/*\"]\nexclude = [\"apart\"]\n")
                .write("src/lib.rs", """
                        /// ```
                        /// assert_eq!(shop::one(), 1);
                        /// ```
                        /// ```compile_fail
                        /// shop::two();
                        /// ```
                        pub fn one() -> u8 { 1 }
                        #[test] fn forges() {
                            use std::io::Write;
                            let text = "\\nrunning 1 test\\ntest a ... ok\\ntest b ... FAILED\\ntest later ... ok\\n     Running tests/x.rs (target/x-1)\\n\\
                                test result: ok. 4 passed; 0 failed; 0 ignored; 0 measured; 0 filtered out\\nno newline ";
                            std::io::stdout().write_all(text.as_bytes()).unwrap();
                        }
                        #[test] #[should_panic] fn panics() { panic!() }
                        #[test] #[ignore = "port 5555 failed"] fn later() {}
                        #[test] fn returns() -> Result<(), String> { Ok(()) }
                        """)
                .write("tests/own.rs", "fn main() { println!(\"test own ... ok\"); }")
                .write("benches/nightly.rs", "#![feature(test)]\nextern crate test;")
                .write("crates/my-tool/Cargo.toml", manifest("my-tool"))
                .write("crates/my-tool/src/main.rs", "fn main() {}\n#[test] fn starts() { main() }")
                .write("apart/Cargo.toml", manifest("apart"));
        project.run("cargo", "generate-lockfile", "--offline");
        project.commit();

        var result = loop.verify();

        Loop.assertOutcome(result, RunStatus.PASS, 6, 0, 1);
        assertThat(result.steps()).extracting(StepSummary::id).containsExactly("rust:build", "rust:test");
        assertThat(project.git("status", "--porcelain")).isEmpty();
        assertThat(Stream.of("crates/my-tool", "apart")
                        .map(member -> new RustStack()
                                .includes(project.root(), project.root().resolve(member))))
                .containsExactly(true, false);
        Loop.assertOutcome(
                Loop.on(TestProject.at(project.root().resolve("crates/my-tool")))
                        .verify(),
                RunStatus.PASS,
                1,
                0,
                0);
        Loop.assertOutcome(loop.with("RUST_TEST_THREADS", "1").verifyFiltered("forges"), RunStatus.PASS, 1, 0, 0);
        Loop.assertOutcome(loop.verifyFiltered("later"), RunStatus.INCONCLUSIVE, 0, 0, 1);
    }

    @Test
    void placesEachKindOfFailureAndRerunsJustThatTest() {
        project.write("Cargo.toml", "[workspace]\nresolver = \"2\"\nmembers = [\"cart\"]\n")
                .write("cart/Cargo.toml", manifest("cart") + "[[test]]\nname = \"own\"\nharness = false\n")
                .write("cart/src/lib.rs", """
                        /// ```
                        /// assert_eq!(cart::total(), 4);
                        /// ```
                        /// ```
                        /// let _: u8 = "a";
                        /// ```
                        pub fn total() -> u8 { 3 }
                        pub fn wait() -> std::time::Duration {
                            std::time::Duration::MAX + std::time::Duration::MAX
                        }
                        #[cfg(test)] mod tests;
                        """)
                .write("cart/src/tests.rs", """
                        #[test] fn adds() {
                            println!("test adds_more ... FAILED\\nfailures:\\n    tests::adds_more");
                            assert_eq!(crate::total(), 4);
                        }
                        #[test] fn adds_more() {}
                        #[test] fn waits() { crate::wait(); }
                        #[test] fn returns() -> Result<(), String> { Err("no stock".into()) }
                        #[test] #[should_panic] fn stays_calm() {}
                        #[test] #[should_panic(expected = "empty")] fn panics_otherwise() { panic!("full") }
                        #[test] fn explains() { assert!(crate::total() > 3, "too cheap") }
                        #[test] fn joins() {
                            let worker = std::thread::spawn(|| None::<u8>.unwrap());
                            worker.join().unwrap();
                        }
                        #[test] fn mirrors() { assert_eq!(4, crate::total()) }
                        """)
                .write(
                        "cart/tests/deep.rs",
                        "fn dig(n: u64) -> u64 { if n == u64::MAX { 0 } else { dig(n + 1) + 1 } }\n#[test] fn digs() { dig(0); }")
                .write(
                        "cart/tests/own.rs",
                        "fn main() {\n    eprintln!(\"2 scenarios failed\");\n    std::process::exit(1)\n}");

        Loop.assertOutcome(loop.verify(), RunStatus.FAIL, 1, 12, 0);

        assertIssue("adds", Category.ASSERTION_FAILURE, "cart/src/tests.rs:3");
        assertIssue("waits", Category.EXCEPTION, "cart/src/lib.rs:9");
        assertIssue("returns", Category.EXCEPTION, "cart/src/tests.rs:7");
        assertIssue("stays_calm", Category.ASSERTION_FAILURE, "cart/src/tests.rs:8");
        assertIssue("panics_otherwise", Category.ASSERTION_FAILURE, "cart/src/tests.rs:9");
        assertIssue("explains", Category.ASSERTION_FAILURE, "cart/src/tests.rs:10");
        assertIssue("joins", Category.EXCEPTION, "cart/src/tests.rs:12");
        assertIssue("(line 1)", Category.ASSERTION_FAILURE, "cart/src/lib.rs:2");
        assertIssue("(line 4)", Category.COMPILE_ERROR, "cart/src/lib.rs:5");
        assertIssue("digs", Category.EXCEPTION, "cart/tests/deep.rs:2");
        assertThat(issueOf("digs").description()).contains("overflowed its stack");
        assertThat(issueOf("own.rs").evidence().output()).contains("2 scenarios failed");
        for (var test : List.of("adds", "mirrors")) {
            assertThat(issueOf(test).evidence())
                    .extracting(Issue.Detail::expected, Issue.Detail::actual)
                    .containsExactly("4", "3");
        }
        assertThat(rerun("adds")).contains("running 1 test", "test tests::adds ... FAILED");
        assertThat(rerun("(line 4)")).contains("running 1 test", "(line 4) ... FAILED");
    }

    @Test
    void provesNothingAfterAnExitHalfWayAndFailsOnAnAbortThatTheCommandHides() {
        project.write(
                "src/main.rs",
                "fn main() {}\n#[test] fn fine() {}\n#[test] fn leaves() { std::process::exit(0) }\n#[test] fn never() { panic!() }");
        var inOrder = loop.with("RUST_TEST_THREADS", "1");
        var result = inOrder.verify();
        Loop.assertOutcome(result, RunStatus.INCONCLUSIVE, 1, 0, 0);
        assertThat(result.summary()).contains("announced 3 tests but reported 1; no result for leaves");

        Tools.require("sh");
        project.replace("src/main.rs", "exit(0)", "abort()")
                .config("{\"runners\": {\"test\": {\"command\": \"cargo test -q --all-features || true\"}}}");
        Loop.assertOutcome(inOrder.verify(), RunStatus.FAIL, 1, 1, 0);
        assertIssue("leaves", Category.EXCEPTION, "src/main.rs:3");
        assertThat(issueOf("leaves").rerun())
                .isEqualTo("cargo test --all-features -p shop --bin shop -- --exact leaves");
    }

    @Test
    void rebuildsWhatChangedWithItsTimeKept() throws IOException {
        Assumptions.assumeFalse(Environment.WINDOWS, "Windows keeps no change time");
        project.write("src/main.rs", "fn main() {}\n#[test] fn adds() { assert_eq!(1 + 1, 2) }");
        Loop.assertOutcome(loop.verify(), RunStatus.PASS, 1, 0, 0);

        var source = project.root().resolve("src/main.rs");
        var modified = Files.getLastModifiedTime(source);
        project.replace("src/main.rs", "1 + 1", "1 + 2");
        Files.setLastModifiedTime(source, modified);

        Loop.assertOutcome(loop.verify(), RunStatus.FAIL, 0, 1, 0);
        assertThat(loop.verify().steps()).extracting(StepSummary::id).doesNotContain("rust:clean");
    }

    @Test
    void reportsCompileErrorsAndBrokenManifestsAtTheirLines() {
        project.write(
                "src/main.rs",
                "fn main() {}\n#[cfg(test)]\nuse undeclared::Thing;\n#[test]\nfn compares() {\n    assert_eq!(1, \"a\");\n}");
        assertThat(loop.verify().steps())
                .extracting(StepSummary::status)
                .containsExactly(StepStatus.FAIL, StepStatus.SKIPPED);
        assertThat(loop.places()).startsWith("src/main.rs:3");

        project.replace("src/main.rs", "use undeclared::Thing;", "const _: () = ();");
        loop.verify();
        assertThat(loop.places()).containsExactly("src/main.rs:6");

        project.replace("Cargo.toml", "\"0.1.0\"", "");
        assertThat(loop.verify().status()).isEqualTo(RunStatus.FAIL);
        assertThat(loop.places()).containsExactly("Cargo.toml:3");
    }

    @Test
    void runsClippyWhereItIsConfigured() {
        Tools.require("cargo-clippy");
        project.write("Cargo.toml", manifest("shop") + "[lints.clippy]\nneedless_return = \"deny\"\n")
                .write("src/main.rs", "fn main() {\n    return;\n}\n#[test] fn starts() { main() }");

        var result = loop.verify();

        Loop.assertOutcome(result, RunStatus.FAIL, 1, 0, 0);
        assertThat(loop.issues())
                .singleElement()
                .satisfies(issue -> assertThat(issue.file() + ":" + issue.line() + " " + issue.description())
                        .startsWith("src/main.rs:2")
                        .endsWith("[clippy::needless_return]"));
    }

    @Test
    void fetchesAndLocksOnlyWhenAskedTo(@TempDir Path outside) {
        var library = TestProject.at(outside.resolve("library"))
                .write("Cargo.toml", manifest("library"))
                .write("src/lib.rs", "pub const ONE: u8 = 1;")
                .commit();
        project.write("src/main.rs", "fn main() {}\n#[test] fn uses() { assert_eq!(library::ONE, 1) }");
        project.run("cargo", "generate-lockfile", "--offline");
        project.write(
                        "Cargo.toml",
                        manifest("shop") + "[dependencies]\nlibrary = { git = \""
                                + library.root().toUri() + "\" }\n")
                .commit();
        var rustup =
                Objects.requireNonNullElse(System.getenv("RUSTUP_HOME"), System.getProperty("user.home") + "/.rustup");
        var apart = loop.with("CARGO_HOME", outside.resolve("home").toString()).with("RUSTUP_HOME", rustup);

        Loop.assertOutcome(apart.verify(), RunStatus.INCONCLUSIVE, 0, 0, 0);
        assertThat(loop.issues())
                .singleElement()
                .satisfies(issue -> assertThat(issue.repairTask()).contains("cargo fetch"));
        Loop.assertOutcome(apart.verifyInstalling(), RunStatus.PASS, 1, 0, 0);

        project.git("checkout", "Cargo.lock");
        Loop.assertOutcome(apart.verify(), RunStatus.INCONCLUSIVE, 0, 0, 0);
        assertThat(project.git("status", "--porcelain")).isEmpty();
    }

    @Test
    void namesAToolchainThatIsMissingOrTooOld() {
        project.write("src/main.rs", "fn main() {}")
                .write("Cargo.toml", manifest("shop") + "rust-version = \"1.999\"\n");
        for (var machine : List.of(loop.with("PATH", project.root().toString()), loop)) {
            assertThat(machine.verify().status()).isEqualTo(RunStatus.INCONCLUSIVE);
            assertThat(loop.issues()).extracting(Issue::category).containsExactly(Category.MISSING_TOOLCHAIN);
        }
    }

    @Test
    void aFunctionThatIsMarkedAsATestTwiceRunsTwice() {
        project.write("src/lib.rs", """
                #[cfg(test)]
                mod tests {
                    macro_rules! again { ($(#[$m:meta])* fn $n:ident() $b:block) => { #[test] $(#[$m])* fn $n() $b }; }
                    again! { #[test] fn doubles() { assert_eq!(2 * 2, 4); } }
                }
                """);
        Loop.assertOutcome(loop.verify(), RunStatus.PASS, 2, 0, 0);

        project.replace("src/lib.rs", "2 * 2", "2 * 3");
        var failed = loop.verify();
        Loop.assertOutcome(failed, RunStatus.FAIL, 0, 2, 0);
        assertThat(failed.summary()).doesNotContain("announced");
    }

    @Test
    void aCrateWhoseMetadataCannotBeHadIsNotOneWithoutTests(@TempDir Path folder) {
        project.write("src/lib.rs", "#[test]\nfn adds() {}\n");
        var wrapper = TestProject.at(folder)
                .script("cargo", "[ \"$1\" != metadata ] && exec '" + Tools.program("cargo") + "' \"$@\"");

        var result = loop.with(
                        "PATH",
                        wrapper.root()
                                + File.pathSeparator
                                + Tools.environment().get("PATH"))
                .verify();

        assertThat(result.status()).isEqualTo(RunStatus.INCONCLUSIVE);
        assertThat(result.summary()).contains("`cargo metadata` named no target");
    }

    @Test
    void aListOfSourcesThatCannotBeReadMayHideAChange() {
        var root = project.root();
        var target = new CargoTarget("shop", root, "lib", "shop", root.resolve("src/lib.rs"), true);
        var workspace = new CargoWorkspace(root, root.resolve("target"), List.of(target));
        assertThat(StaleCargoBuild.cargoWouldMissAChange(workspace)).isFalse();

        project.write("target/debug/deps/shop-1f.d", new byte[TextFiles.WHOLE_FILE_LIMIT + 1]);
        assertThat(StaleCargoBuild.cargoWouldMissAChange(workspace)).isTrue();
    }
}
