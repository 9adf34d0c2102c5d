package dev.codeloop.shared.stacks.go;

import dev.codeloop.shared.syntax.LanguageRules;
import dev.codeloop.shared.syntax.SourcePatterns;
import dev.codeloop.shared.syntax.TestSyntax;
import java.util.List;

/** Go's tests, and the marks that its tools leave in source code. */
final class GoRules implements LanguageRules, SourcePatterns {
    @Override
    public TestSyntax tests() {
        return new GoTestSyntax();
    }

    @Override
    public SourcePatterns patterns() {
        return this;
    }

    @Override
    public List<String> underTestProbes(String runnerString) {
        return List.of(
                "\\btesting\\.Testing\\(\\)|flag\\.Lookup\\(\"test\\.\\w+\"|os\\.Args\\b.{0,30}?\"-?(?:\\.test|test\\.)");
    }

    @Override
    public List<String> suppressionComments() {
        return List.of(
                "(?<name>nolint)\\b(?:(?:: *|\\()" + CODES + ")?",
                "(?<name>revive: *(?:disable|todo|ignore)|lint:(?:file-)?ignore)[\\w:-]*(?: +(?!--)" + CODES + ")?");
    }
}
