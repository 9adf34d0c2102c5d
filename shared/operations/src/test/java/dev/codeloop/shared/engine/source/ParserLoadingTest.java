package dev.codeloop.shared.engine.source;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.codeloop.shared.operations.Loop;
import dev.codeloop.testing.Scripted;
import dev.codeloop.testing.Slow;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The native libraries cost time to unpack, so only a question about source code may load them. */
@Slow
class ParserLoadingTest {
    private static final String COVERS =
            "mkdir -p coverage; printf 'SF:cart.js\\nDA:1,1\\nend_of_record\\n' > coverage/lcov.info; ";
    private static final String LOADER = "org.treesitter.utils.NativeUtils";

    /** Runs in a process of its own, and prints a line after each step, among the JVM's log of loaded classes. */
    static final class Steps {
        private Steps() {}

        public static void main(String[] arguments) {
            var project = Scripted.project(Path.of(arguments[0]), COVERS + Scripted.PASSES)
                    .write("cart.js", "exports.total = 1;\n")
                    .write("cart.test.js", "test('a', () => {});\n")
                    .commit();
            var loop = Loop.on(project);
            project.write("README.md", "A shop.\n");
            System.out.println("documents: " + loop.verifyAndGate().passed());
            project.write("cart.js", "exports.total = 2;\n");
            System.out.println("verify: " + loop.verify().status());
            System.out.println("code: " + loop.gate().passed());
        }
    }

    @Test
    void onlyAGateOnChangedCodeLoadsTheParser(@TempDir Path folder) throws Exception {
        var builder = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-XX:TieredStopAtLevel=1",
                        "-verbose:class",
                        Steps.class.getName(),
                        folder.toString())
                .redirectErrorStream(true);
        builder.environment().put("CLASSPATH", System.getProperty("java.class.path"));
        try (var output = builder.start().inputReader(UTF_8)) {
            assertThat(output.lines()
                            .filter(line -> !line.startsWith("[") || line.contains(LOADER + " "))
                            .map(line -> line.contains(LOADER) ? "parser loaded" : line))
                    .containsExactly("documents: true", "verify: PASS", "parser loaded", "code: true");
        }
    }
}
