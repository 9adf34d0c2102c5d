package dev.codeloop.shared.stacks.rust;

import dev.codeloop.shared.syntax.LanguageRules;
import dev.codeloop.shared.syntax.SourcePatterns;
import dev.codeloop.shared.syntax.TestSyntax;
import java.util.List;

/** Rust's tests, and the marks that its tools leave in source code. */
final class RustRules implements LanguageRules, SourcePatterns {
    @Override
    public TestSyntax tests() {
        return new RustTestSyntax();
    }

    @Override
    public SourcePatterns patterns() {
        return this;
    }

    @Override
    public List<String> runnerVariables() {
        return List.of("NEXTEST", "RUST_TEST_\\w+");
    }

    @Override
    public List<String> underTestProbes(String runnerString) {
        return List.of("\\bcfg!\\(\\s*(?:not\\(\\s*)?test\\b|#\\[cfg\\(\\s*not\\(\\s*test\\b");
    }

    @Override
    public List<String> suppressionAnnotations() {
        return List.of(
                "#!?\\[\\s*(?:cfg_attr\\([^]]*?)?(?<name>allow|expect)\\s*\\((?<codes>[^)]*)\\)",
                "(?<name>\\bcoverage\\(off\\)|\\btarpaulin_include\\b)(?<codes>)");
    }
}
