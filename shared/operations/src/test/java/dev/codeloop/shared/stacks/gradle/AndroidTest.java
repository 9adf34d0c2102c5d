package dev.codeloop.shared.stacks.gradle;

import static org.assertj.core.api.Assertions.assertThat;

import dev.codeloop.shared.engine.stack.StackFixture;
import dev.codeloop.shared.evidence.diagnosis.Category;
import dev.codeloop.shared.evidence.run.RunStatus;
import dev.codeloop.shared.operations.Loop;
import org.junit.jupiter.api.Test;

/** The wrapper is a stand-in for Gradle with the Android plugin. */
class AndroidTest extends StackFixture {

    private void wrapper(String body) {
        project.write("settings.gradle.kts", "include(\":app\")")
                .write("app/build.gradle.kts", "plugins { id(\"com.android.application\") }")
                .write("app/src/main/java/shop/Cart.kt", "package shop\n\n\n")
                .write("app/src/test/java/shop/CartTest.kt", "package shop\n\n\n")
                .script(
                        "gradlew",
                        "case \"$*\" in *' check '*' --init-script '*) ;; *) exit 64;; esac\nfor word; do scratch=${word%/*}; done\n"
                                + body);
    }

    @Test
    void readsUnitTestsAndAndroidLint() {
        wrapper("""
                mkdir -p "$scratch/reports/0"
                printf 'task\\t:app:testDebugUnitTest\\t0\\t%s/app\\n' "$PWD" > "$scratch/events.tsv"
                echo '<testsuite><testcase classname="shop.CartTest" name="adds"/><testcase classname="shop.CartTest" name="totals">
                <failure type="java.lang.AssertionError">java.lang.AssertionError
                    at shop.CartTest.totals(CartTest.kt:3)</failure></testcase></testsuite>' > "$scratch/reports/0/TEST-shop.CartTest.xml"
                cat <<END
                > Task :app:testDebugUnitTest FAILED
                > Task :app:lintDebug FAILED
                $PWD/app/src/main/java/shop/Cart.kt:2: Error: Call requires API level 26 (current min is 24) [NewApi]
                FAILURE: Build completed with 2 failures.
                * What went wrong:
                Execution failed for task ':app:testDebugUnitTest'.
                * What went wrong:
                Execution failed for task ':app:lintDebug'.
                END
                exit 1""");
        Loop.assertOutcome(loop.verify(), RunStatus.FAIL, 1, 1, 0);
        assertThat(assertIssue(Category.LINT, "app/src/main/java/shop/Cart.kt:2")
                        .description())
                .startsWith("Call requires");
        assertThat(assertIssue(Category.ASSERTION_FAILURE, "app/src/test/java/shop/CartTest.kt:3")
                        .rerun())
                .isEqualTo("./gradlew :app:testDebugUnitTest --tests shop.CartTest.totals");
    }

    @Test
    void namesAMissingSdk() {
        wrapper("""
                cat <<END
                FAILURE: Build failed with an exception.
                * What went wrong:
                Could not determine the dependencies of task ':app:testDebugUnitTest'.
                > SDK location not found. Define a valid SDK location with an ANDROID_HOME environment variable.
                END
                exit 1""");
        assertLacks(loop, Category.MISSING_TOOLCHAIN, "ANDROID_HOME");
    }
}
