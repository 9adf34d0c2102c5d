package dev.codeloop.shared.stacks.cmake;

import static org.assertj.core.api.Assertions.assertThat;

import dev.codeloop.shared.engine.stack.StackFixture;
import dev.codeloop.shared.evidence.diagnosis.Category;
import dev.codeloop.shared.evidence.diagnosis.Issue;
import dev.codeloop.shared.evidence.run.RunStatus;
import dev.codeloop.shared.operations.Loop;
import dev.codeloop.testing.NeedsToolchain;
import dev.codeloop.testing.Tools;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.attribute.FileTime;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

@NeedsToolchain
class CMakeStackTest extends StackFixture {

    @BeforeEach
    void tools() {
        Tools.require("cmake", "ctest", "cc", "make");
    }

    /** The body starts on line 4. */
    private void lists(String languages, String body) {
        project.write(
                "CMakeLists.txt",
                "cmake_minimum_required(VERSION 3.16)\nproject(shop " + languages + ")\nenable_testing()\n" + body
                        + "\n");
    }

    @Test
    void buildsOutsideTheTreeAndMissesNoEdit() throws IOException {
        lists("C", "option(SHOP_BUILD_TESTS \"\" OFF)\nif(SHOP_BUILD_TESTS)\nadd_subdirectory(unit)\nendif()");
        project.write(
                        "unit/CMakeLists.txt",
                        "project(unit C)\nadd_executable(cart cart.c)\nadd_test(NAME cart.total COMMAND cart)\nadd_test(NAME other COMMAND true)\n")
                .write("unit/cart.c", "#include <assert.h>\nint main(void) {\n  assert(1 + 2 == 3);\n}\n")
                .commit();
        Loop.assertOutcome(loop.verify(), RunStatus.PASS, 2, 0, 0);
        assertThat(project.git("status", "--porcelain")).isEmpty();

        project.replace("unit/cart.c", "== 3", "== 4");
        Files.setLastModifiedTime(project.root().resolve("unit/cart.c"), FileTime.fromMillis(1_000_000));
        Loop.assertOutcome(loop.verify(), RunStatus.FAIL, 1, 1, 0);
        assertThat(rerun(assertIssue(Category.ASSERTION_FAILURE, "unit/cart.c:3")))
                .contains("1 tests failed out of 1");

        project.replace("unit/cart.c", "== 4", "== four");
        assertBreaksAt("unit/cart.c:3");
    }

    @Test
    void tellsEachOutcomeApart() {
        project.script("crash.sh", "kill -SEGV $$");
        lists("NONE", """
                add_test(NAME slow COMMAND sleep 60)
                add_test(NAME silent COMMAND false)
                add_test(NAME crash COMMAND ${CMAKE_SOURCE_DIR}/crash.sh)
                add_test(NAME unbuilt COMMAND no-such-program)
                add_test(NAME fine COMMAND true)
add_test(NAME throws COMMAND sh -c "echo 'unknown file: Failure'; echo 'C++ exception with description boom'; echo '[  FAILED  ] Cart.Throws'; exit 1")
                add_test(NAME off COMMAND false)
                add_test(NAME later COMMAND sh -c "exit 77")
                add_test(NAME early COMMAND echo "[==========] Running 2 tests from 1 test suite.")
                set_tests_properties(slow PROPERTIES TIMEOUT 0.1)
                set_tests_properties(off PROPERTIES DISABLED ON)
                set_tests_properties(later PROPERTIES SKIP_RETURN_CODE 77)""");
        Loop.assertOutcome(loop.verify(), RunStatus.FAIL, 2, 5, 2);
        assertThat(loop.issues())
                .anyMatch(issue -> issue.category() == Category.EXCEPTION
                        && issue.description().equals("C++ exception with description boom"));
        assertIssue(Category.TIMEOUT, "CMakeLists.txt:4");
        assertIssue(Category.ASSERTION_FAILURE, "CMakeLists.txt:5");
        assertThat(loop.issues())
                .extracting(Issue::description)
                .anyMatch(text -> text.contains("SegFault"))
                .anyMatch(text -> text.contains("no-such-program"));
        Loop.assertOutcome(loop.verifyFiltered("fine"), RunStatus.PASS, 1, 0, 0);
        assertUnproved(loop.verifyFiltered("early"), "before GoogleTest had run all");
        assertUnproved(loop.verifyFiltered("off|later"), "every test was skipped");
        assertUnproved(loop.verifyFiltered("nothing"), "found no test");
    }

    @Test
    void takesThePresetAndForgetsCachedDefaults() {
        project.write(
                "CMakePresets.json",
                "{\"version\": 3, \"configurePresets\": [{\"name\": \"dev\", \"cacheVariables\": {\"NAME\": \"cart\"}}]}");
        lists("NONE", "set(PROGRAM true CACHE STRING \"\")\nadd_test(NAME ${NAME} COMMAND ${PROGRAM})");
        Loop.assertOutcome(loop.verify(), RunStatus.PASS, 1, 0, 0);
        project.replace("CMakeLists.txt", "true", "false");
        Loop.assertOutcome(loop.verify(), RunStatus.FAIL, 0, 1, 0);
    }

    @Test
    void tellsABrokenListFromWhatTheMachineLacks() {
        lists("NONE", "add_tset(cart)");
        assertBreaksAt("CMakeLists.txt:4");
        lists("NONE", "find_package(AbsentFromThisMachine REQUIRED)");
        assertLacks(loop, Category.MISSING_DEPENDENCY, "CMAKE_PREFIX_PATH");
        assertNeedsToolchain("Install CMake");
    }

    @Test
    void keepsTheEnvironmentFromNarrowingGoogleTest() {
        lists("NONE", "add_test(NAME whole COMMAND sh ${CMAKE_SOURCE_DIR}/whole.sh)");
        project.write("whole.sh", "[ \"$GTEST_FILTER $GTEST_SHARD_INDEX/$GTEST_TOTAL_SHARDS\" = '* 0/1' ]\n");
        var narrowed = loop.with("GTEST_FILTER", "Cart.*")
                .with("GTEST_TOTAL_SHARDS", "4")
                .with("GTEST_SHARD_INDEX", "2");
        Loop.assertOutcome(narrowed.verify(), RunStatus.PASS, 1, 0, 0);
    }
}
