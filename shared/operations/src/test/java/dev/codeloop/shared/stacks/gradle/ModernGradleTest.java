package dev.codeloop.shared.stacks.gradle;

import static org.assertj.core.api.Assertions.assertThat;

import dev.codeloop.shared.engine.stack.StackFixture;
import dev.codeloop.shared.evidence.diagnosis.Category;
import dev.codeloop.shared.evidence.run.RunStatus;
import dev.codeloop.shared.operations.Loop;
import dev.codeloop.shared.stacks.jvm.JvmFixtures;
import org.junit.jupiter.api.Test;

/** The wrapper is a stand-in for Gradle 9. */
class ModernGradleTest extends StackFixture {

    private void wrapper(String body) {
        JvmFixtures.withCart(project, "", true)
                .write("build.gradle.kts", "plugins { java }\nrepositorys {}\n")
                .script("gradlew", "case $1 in --version) exit; esac\nfor word; do scratch=${word%/*}; done\n" + body);
    }

    @Test
    void aTestThatShowsLikeAnotherIsRunAgainByItsMethod() {
        wrapper("""
                mkdir -p "$scratch/reports/0"
                printf 'task\\t:test\\t0\\t%s\\n' "$PWD" > "$scratch/events.tsv"
                printf 'named\\t:test\\t%s\\tshop.CartTest\\t%s\\t[1] "6"\\n' FAILURE 'totals(int)[1]' SUCCESS 'shares(int)[1]' >> "$scratch/events.tsv"
                echo '<testsuite><testcase classname="shop.CartTest" name="[1] &quot;6&quot;"/>
                <testcase classname="shop.CartTest" name="[1] &quot;6&quot;"><failure type="java.lang.AssertionError">java.lang.AssertionError
                    at shop.CartTest.totals(CartTest.java:5)</failure></testcase></testsuite>' > "$scratch/reports/0/TEST-shop.CartTest.xml"
                """);
        Loop.assertOutcome(loop.verify(), RunStatus.FAIL, 1, 1, 0);
        assertThat(assertIssue(Category.ASSERTION_FAILURE, JvmFixtures.CART_TEST + ":5")
                        .rerun())
                .isEqualTo("./gradlew :test --tests 'shop.CartTest.totals*'");
    }

    @Test
    void aConfiguredCallRunsWithoutTheConfigurationCache() {
        wrapper("mkdir -p build; echo \"$*\" > build/given");
        project.config("{\"runners\": {\"build\": {\"enabled\": false}, \"test\": {\"command\": \"./gradlew test\"}}}");
        loop.verify();
        assertThat(project.read("build/given")).startsWith("test -Dorg.gradle.configuration-cache=false ");
    }

    @Test
    void aFaultInAKotlinScriptIsShownAtItsLine() {
        wrapper("""
                cat <<END
                e: file://$(echo "$PWD" | sed 's/ /%20/g')/build.gradle.kts:2:1: Unresolved reference 'repositorys'.

                FAILURE: Build failed with an exception.

                * Where:
                Build file '$PWD/build.gradle.kts' line: 2

                * What went wrong:
                Script compilation error:
                END
                exit 1""");
        assertBreaksAt("build.gradle.kts:2");
    }
}
