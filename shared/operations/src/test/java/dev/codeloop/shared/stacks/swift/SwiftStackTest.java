package dev.codeloop.shared.stacks.swift;

import static org.assertj.core.api.Assertions.assertThat;

import dev.codeloop.shared.engine.stack.StackFixture;
import dev.codeloop.shared.evidence.diagnosis.Category;
import dev.codeloop.shared.evidence.run.RunStatus;
import dev.codeloop.shared.operations.Loop;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** SwiftPM and Xcode are stand-ins, which accept only the documented command lines. */
class SwiftStackTest extends StackFixture {

    private static final String ONE_PASS = """
            Test Suite 'All tests' started at 2026-01-05 10:00:00.000
            Test Case 'CartTests.testAdds' started at 2026-01-05 10:00:00.000
            Test Case 'CartTests.testAdds' passed (0.001 seconds)
            """;

    @BeforeEach
    void sources() {
        for (var file : List.of("Sources/Shop/Cart", "Tests/ShopTests/CartTests", "Tests/ShopTests/TaxTests"))
            project.write(file + ".swift", "\n".repeat(20));
    }

    private void swiftPackage(String build, String printed, int exit) {
        project.write(
                "Package.swift",
                "let package = Package(name: \"Shop\", targets: [.testTarget(name: \"ShopTests\")])\n");
        standIn("swift", """
                case "$*" in
                --version) echo 'Swift version 6.1';;
                "build --build-tests") mkdir -p .build; echo $$ > .build/db; %s;;
                "test --skip-build") cat <<END
                %sEND
                exit %d;;
                *) exit 64;;
                esac""".formatted(build, printed, exit));
    }

    @Test
    void countsAndPlacesTheTestsOfBothFrameworks() {
        swiftPackage("true", ONE_PASS + """
                Test Case 'CartTests.testTotal' started at 2026-01-05 10:00:00.001
                $PWD/Tests/ShopTests/CartTests.swift:7: error: CartTests.testTotal : XCTAssertEqual failed: ("3") is not equal to ("4") -
                Test Case 'CartTests.testTotal' failed (0.002 seconds)
                Test Case 'CartTests.testLater' started at 2026-01-05 10:00:00.003
                Test Case 'CartTests.testLater' skipped (0.0 seconds)
                Test Suite 'All tests' failed at 2026-01-05 10:00:00.004
                ◇ Test run started.
                ➜ Test "one day" skipped: "port 5555 failed"
                ◇ Test rounds(price:) started.
                ◇ Test throwing() started.
                ◇ Test case passing 1 argument price → 2 to rounds(price:) started.
                ✘ Test throwing() recorded an issue at TaxTests.swift:12:2: Caught error: .empty
                ✔ Test rounds(price:) with 2 test cases passed after 0.001 seconds.
                ✘ Test throwing() failed after 0.001 seconds with 1 issue.
                ✘ Test run with 3 tests in 1 suite failed after 0.002 seconds with 1 issue.
                """, 1);
        Loop.assertOutcome(loop.verify(), RunStatus.FAIL, 2, 2, 2);
        assertIssue(Category.EXCEPTION, "Tests/ShopTests/TaxTests.swift:12");
        assertThat(assertCompares("Tests/ShopTests/CartTests.swift:7", "4", "3").rerun())
                .isEqualTo("swift test --filter 'CartTests/testTotal$'");
    }

    @Test
    void countsATestThatCancelsItselfAsSkippedAndARepeatedOneOnce() {
        swiftPackage("true", """
                ◇ Test run started.
                ◇ Test offline() started.
                ◇ Test adds() started.
                ➜ Test offline() was cancelled after 0.001 seconds: "no network"
                ◇ Test adds() started (repetition 2).
                ✔ Test adds() passed after 0.001 seconds.
                ✔ Test run with 2 tests in 0 suites passed after 0.002 seconds.
                """, 0);
        Loop.assertOutcome(loop.verify(), RunStatus.PASS, 1, 0, 1);
    }

    @Test
    void takesNoSkipListFromTheEnvironment() {
        swiftPackage("true", ONE_PASS + """
                $([ -n "$_SWIFTPM_SKIP_TESTS_LIST" ] || echo "Test Case 'CartTests.testTotal' passed (0.0 seconds)")
                Test Suite 'All tests' passed at 2026-01-05 10:00:00.004
                """, 0);
        Loop.assertOutcome(loop.with("_SWIFTPM_SKIP_TESTS_LIST", "testTotal").verify(), RunStatus.PASS, 2, 0, 0);
    }

    @Test
    void needsTheEndOfTheRunAndPlacesATrapAndACompileError() {
        swiftPackage("true", ONE_PASS, 0);
        assertUnproved(loop.verify(), "before its summary");
        swiftPackage(
                "true",
                ONE_PASS + "Test Case 'CartTests.testFirst' started at 2026\nShop/Cart.swift:5: Fatal error: no item\n",
                1);
        Loop.assertOutcome(loop.verify(), RunStatus.FAIL, 1, 1, 0);
        assertIssue(Category.EXCEPTION, "Sources/Shop/Cart.swift:5");
        swiftPackage("echo \"$PWD/Sources/Shop/Cart.swift:3:9: error: cannot find 'totl' in scope\"; exit 1", "", 0);
        assertBreaksAt("Sources/Shop/Cart.swift:3");
        project.write("Package.swift", ".package(url: \"https://example.invalid/tax\", from: \"1.0.0\")");
        assertLacks(loop, Category.MISSING_DEPENDENCY, "swift package resolve");
        assertNeedsToolchain("Swift toolchain");
    }

    @Test
    void choosesXcodesSchemeAndSimulator() {
        project.write(
                        "Shop.xcodeproj/project.pbxproj",
                        "SDKROOT = iphoneos;\nproductType = \"com.apple.product-type.bundle.unit-test\";")
                .write("Shop.xcodeproj/xcshareddata/xcschemes/Shop App.xcscheme", "<TestableReference/>");
        standIn("xcodebuild", """
                app='-project Shop.xcodeproj -scheme Shop App'
                on='-destination id=0A1B2C3D-0000 -disableAutomaticPackageResolution CODE_SIGNING_ALLOWED=NO'
                case "$*" in
                -version) echo 'Xcode 16.2';;
                "-showdestinations $app"*)
                  echo '{ platform:iOS Simulator, id:dvtdevice-DVTiOSDeviceSimulatorPlaceholder-iphonesimulator:placeholder, name:Any iOS Simulator Device }'
                  echo '{ platform:iOS Simulator, arch:arm64, id:0A1B2C3D-0000, OS:18.2, name:iPhone 16 }';;
                "build-for-testing $app $on") ;;
                "test-without-building $app $on -parallel-testing-enabled NO")
                  echo "Test Suite 'All tests' started at 2026-01-05 10:00:00.000."
                  echo "Test Case '-[ShopTests.CartTests testAdds]' started."
                  echo "Test Case '-[ShopTests.CartTests testAdds]' passed (0.001 seconds)."
                  echo "Test Suite 'All tests' passed at 2026-01-05 10:00:00.001.";;
                *) exit 64;;
                esac""");
        Loop.assertOutcome(loop.verify(), RunStatus.PASS, 1, 0, 0);
    }
}
