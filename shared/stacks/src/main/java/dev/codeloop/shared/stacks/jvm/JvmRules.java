package dev.codeloop.shared.stacks.jvm;

import dev.codeloop.shared.syntax.LanguageRules;
import dev.codeloop.shared.syntax.SourcePatterns;
import dev.codeloop.shared.syntax.TestSyntax;
import java.util.List;

/** The tests of Java, Kotlin and Groovy, and the marks that their tools leave in source code. */
public final class JvmRules implements LanguageRules, SourcePatterns {
    @Override
    public TestSyntax tests() {
        return new JvmTestSyntax();
    }

    @Override
    public SourcePatterns patterns() {
        return this;
    }

    @Override
    public List<String> runnerNames() {
        return List.of("[Jj][Uu]nit", "testng", "surefire");
    }

    @Override
    public List<String> underTestProbes(String runnerString) {
        return List.of(
                "\\b(?:TestAbortedException|AssumptionViolatedException)\\(",
                "\\b(?:forName|getProperty)\\(\\s*(?:" + runnerString + "|\"org\\.gradle\\.test\\.worker\")");
    }

    @Override
    public List<String> suppressionComments() {
        return List.of(
                "(?<name>NOPMD)\\b(?:(?:: *|\\()" + CODES + ")?",
                "(?<name>ktlint-disable)(?:-next-line|-line|-file|-all)?(?: +(?!--)" + CODES + ")?",
                "(?<name>CHECKSTYLE[:.] *OFF|spotless:off)(?<codes>)");
    }

    @Override
    public List<String> suppressionAnnotations() {
        return List.of(
                "(?<name>@(?:file:)?(?:[\\w.]+\\.)?Suppress(?:Warnings|FBWarnings|Lint)?)\\s*\\((?<codes>[^)]*)\\)");
    }

    @Override
    public List<String> outcomeHooks() {
        return List.of("TestExecutionExceptionHandler", "InvocationInterceptor");
    }

    @Override
    public List<String> missingNameErrors() {
        return List.of("NoSuch(Method|Field)Error");
    }

    @Override
    public List<String> setUpFailureNames() {
        return List.of("initializationError");
    }
}
