package dev.codeloop.shared.stacks.rust;

import static org.assertj.core.api.Assertions.assertThat;

import dev.codeloop.sdk.Failure;
import dev.codeloop.sdk.Location;
import dev.codeloop.testing.TestProject;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RustFailuresTest {
    @TempDir
    Path root;

    private RustFailures failures(boolean ofDocs) {
        var target = new CargoTarget("shop", root, "lib", "shop", root.resolve("src/lib.rs"), true);
        return new RustFailures(new CargoWorkspace(root, root.resolve("target"), List.of(target)), target, ofDocs);
    }

    @Test
    void anExpectationThatFailsWithoutAPanicIsPlacedByItsArrow() {
        var test = failures(false).failed("src/lib.rs", "prints", """
                error: expect test failed
                   --> src/lib.rs:31:9

                Expect:
                ----
                Total: 4
                ----

                Actual:
                ----
                Total: 3
                ----
                """);

        assertThat(test.failure())
                .extracting(Failure::location, Failure::expected, Failure::actual)
                .containsExactly(Location.of(root.resolve("src/lib.rs").toString(), 31), "Total: 4", "Total: 3");
    }

    @Test
    void aDocTestMayPutTheExpectedValueFirst() {
        TestProject.at(root).write("src/lib.rs", "/// ```\n/// assert_eq!(Ok(4), shop::total());\n/// ```\n");

        var test = failures(true).failed("src/lib.rs (doc)", "src/lib.rs - total (line 1)", """
                thread 'main' panicked at src/lib.rs:3:1:
                assertion `left == right` failed
                  left: Ok(4)
                 right: Ok(3)
                """);

        assertThat(test.failure())
                .extracting(Failure::expected, Failure::actual)
                .containsExactly("Ok(4)", "Ok(3)");
    }
}
