package dev.codeloop.shared.stacks.jvm;

import dev.codeloop.shared.engine.ecosystem.SourceLanguage;
import java.util.regex.Pattern;

/** What Maven and Gradle have in common. */
public final class JvmEcosystem {
    /** Shows that a build has a linter. */
    public static final String LINTERS = "checkstyle|pmd|spotbugs|spotless|error.?prone|detekt|ktlint|com\\.android";

    private static final Pattern TEST_ENGINE = Pattern.compile("(?i)junit|testng|spock");

    private JvmEcosystem() {}

    /** No runner takes {@code PodSpec.java} for a test by its name, so only its folder can make it one. */
    public static SourceLanguage language() {
        return SourceLanguage.of("java", "kt", "kts", "groovy", "scala")
                .testsNamed(
                        "*Test.*",
                        "*Tests.*",
                        "*IT.*",
                        "Test{A,B,C,D,E,F,G,H,I,J,K,L,M,N,O,P,Q,R,S,T,U,V,W,X,Y,Z}*",
                        "*Spec.{groovy,scala}")
                .productIn("(?!.*src/test/.*src/main/)(.*/)?src/(main|\\w+Main)/");
    }

    /** Without its engine, a test is compiled and never run. */
    public static boolean namesATestEngine(String text) {
        return TEST_ENGINE.matcher(text).find();
    }
}
