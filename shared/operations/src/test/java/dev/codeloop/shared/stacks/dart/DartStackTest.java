package dev.codeloop.shared.stacks.dart;

import static org.assertj.core.api.Assertions.assertThat;

import dev.codeloop.shared.base.json.Json;
import dev.codeloop.shared.engine.stack.StackFixture;
import dev.codeloop.shared.evidence.diagnosis.Category;
import dev.codeloop.shared.evidence.run.RunStatus;
import dev.codeloop.shared.operations.Loop;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** The SDKs are stand-ins, which accept only the documented command lines. */
class DartStackTest extends StackFixture {

    private final StringBuilder events = new StringBuilder("""
            {"protocolVersion":"0.1.1","runnerVersion":"1.25.8","pid":1,"type":"start","time":0}
            {"suite":{"id":0,"platform":"vm","path":"test/cart_test.dart"},"type":"suite","time":0}
            """);
    private int lastId;

    @BeforeEach
    void library() {
        project.write("pubspec.yaml", "name: shop\ndev_dependencies:\n  test: any\n")
                .write("lib/cart.dart", "\n".repeat(9))
                .write("test/cart_test.dart", "\n".repeat(9));
    }

    private void test(String name, String result, String skipReason, String error, String trace) {
        int id = ++lastId;
        var metadata = Map.of("skip", !skipReason.isEmpty(), "skipReason", skipReason);
        event(Map.of(
                "type",
                "testStart",
                "test",
                Map.of(
                        "id",
                        id,
                        "name",
                        name,
                        "suiteID",
                        0,
                        "metadata",
                        metadata,
                        "line",
                        2,
                        "url",
                        project.root().resolve("test/cart_test.dart").toUri().toString())));
        if (!error.isEmpty())
            event(Map.of(
                    "type",
                    "error",
                    "testID",
                    id,
                    "error",
                    error,
                    "stackTrace",
                    trace,
                    "isFailure",
                    result.equals("failure")));
        event(Map.of(
                "type", "testDone", "testID", id, "result", result, "skipped", !skipReason.isEmpty(), "hidden", false));
    }

    private void event(Map<String, Object> fields) {
        events.append(Json.compact(fields)).append('\n');
    }

    private void sdk(String analysis, int testExit) {
        var script = """
                for word; do case $word in --file-reporter=json:*) out=${word#*json:};; esac; done
                case "${0##*/} $*" in
                *" --version") echo 3.6.0;;
                *" pub get") mkdir -p .dart_tool; echo '{"packages": [{"name": "test"}, {"name": "flutter"}]}' > .dart_tool/package_config.json;;
                "dart analyze --format=machine") %s;;
                "dart test --file-reporter="* | "flutter test --no-pub --file-reporter="*" --name=adds") cat > "$out" <<'END'
                %sEND
                exit %d;;
                *) exit 64;;
                esac""".formatted(analysis, events, testExit);
        standIn("dart", script);
        standIn("flutter", script);
    }

    @Test
    void countsAndPlacesTestsAndFindings() {
        test("adds", "success", "", "", "");
        test("later", "success", "port 5555 failed", "", "");
        test(
                "is wrong",
                "failure",
                "",
                "Expected: <4>\n  Actual: <3>\n",
                "package:matcher  expect\ntest/cart_test.dart 6:5  main.<fn>\n");
        test(
                "throws",
                "error",
                "",
                "Bad state: No element",
                "dart:core  List.first\npackage:other/cart.dart 1:1  head\npackage:shop/cart.dart 4:20  first\ntest/cart_test.dart 8:5  main.<fn>\n");
        event(Map.of("type", "done", "success", false));
        sdk("echo \"WARNING|STATIC_WARNING|UNUSED_IMPORT|$PWD/lib/cart.dart|1|8|9|Unused import.\"; exit 2", 1);
        assertLacks(loop, Category.MISSING_DEPENDENCY, "dart pub get");
        Loop.assertOutcome(loop.verifyInstalling(), RunStatus.FAIL, 1, 2, 1);
        assertIssue(Category.LINT, "lib/cart.dart:1");
        assertIssue(Category.EXCEPTION, "lib/cart.dart:4");
        assertThat(assertIssue(Category.ASSERTION_FAILURE, "test/cart_test.dart:6")
                        .rerun())
                .isEqualTo("dart test test/cart_test.dart '--plain-name=is wrong'");

        sdk("echo \"ERROR|SYNTACTIC_ERROR|EXPECTED_TOKEN|$PWD/lib/cart.dart|3|8|1|Expected a semicolon.\"; exit 3", 1);
        assertBreaksAt("lib/cart.dart:3");
        assertNeedsToolchain("Dart SDK");
    }

    @Test
    void runsFlutterAndNeedsTheEndOfTheRun() {
        project.write("pubspec.yaml", "name: shop\ndependencies:\n  flutter:\n    sdk: flutter\n")
                .write("android/build.gradle", "")
                .write(".dart_tool/package_config.json", "[\"flutter\"]");
        test("adds", "success", "", "", "");
        sdk("true", 0);
        assertUnproved(loop.verifyFiltered("adds"), "incomplete");
        event(Map.of("type", "done", "success", true));
        sdk("true", 0);
        Loop.assertOutcome(loop.verifyFiltered("adds"), RunStatus.PASS, 1, 0, 0);
    }

    @Test
    void provesNothingUnderSolo() {
        test("adds", "success", "", "", "");
        test("other", "success", "does not have \"solo\"", "", "");
        event(Map.of("type", "done", "success", true));
        sdk("true", 0);
        assertUnproved(loop.verifyInstalling(), "solo");
    }
}
