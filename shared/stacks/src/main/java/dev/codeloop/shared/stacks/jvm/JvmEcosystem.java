package dev.codeloop.shared.stacks.jvm;

import dev.codeloop.shared.engine.ecosystem.SourceLanguage;
import java.util.regex.Pattern;

/** What Maven and Gradle have in common. */
public final class JvmEcosystem {
    /** A regular expression that matches a build file which uses a linter. */
    public static final String LINTERS = "checkstyle|pmd|spotbugs|spotless|error.?prone|detekt|ktlint|com\\.android";

    private static final Pattern TEST_ENGINE = Pattern.compile("(?i)junit|testng|spock");

    private JvmEcosystem() {}

    /**
     * The JVM languages. A name such as {@code PodSpec.java} is a test only inside a test folder, since no runner picks
     * it by name.
     */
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
