package dev.codeloop.shared.stacks.python;

import dev.codeloop.shared.syntax.LanguageRules;
import dev.codeloop.shared.syntax.SourcePatterns;
import dev.codeloop.shared.syntax.TestSyntax;
import java.util.List;

/** Python's tests, and the marks that its tools leave in source code. */
final class PythonRules implements LanguageRules, SourcePatterns {
    @Override
    public TestSyntax tests() {
        return new PythonTestSyntax();
    }

    @Override
    public SourcePatterns patterns() {
        return this;
    }

    @Override
    public List<String> runnerNames() {
        return List.of("pytest", "unittest");
    }

    @Override
    public List<String> runnerVariables() {
        return List.of("PYTEST_(?:CURRENT_TEST|VERSION|XDIST_WORKER)");
    }

    @Override
    public List<String> underTestProbes(String runnerString) {
        return List.of(
                "[\"'](?:_?pytest|unittest|test)[\"']\\s+(?:not\\s+)?in\\s+(?:sys\\.(?:modules|argv)|[\\w.]*(?:filename|co_name|function)\\b)",
                "sys\\.modules(?:\\.get\\(|\\[)[\"'](?:_?pytest|unittest)[\"']|sys\\._called_from_test",
                "\\bpytest\\.(?:skip|xfail|exit)\\(|\\braise\\s+(?:unittest\\.)?SkipTest\\b");
    }

    @Override
    public List<String> suppressionComments() {
        return List.of(
                "(?<name>(?i:(?:ruff|flake8): *)?(?i:noqa)|nosec)\\b(?:(?:: *|\\()" + CODES + ")?",
                "(?<name>(?:type|pyright|ty|pyrefly): *ignore|pyre-(?:ignore|fixme))(?:\\[" + CODES + ")?",
                "(?<name>(?:pylint|mypy): *(?:disable[\\w-]*|skip-file|ignore-errors))(?: *= *" + CODES + ")?",
                "(?<name>pragma:? *no *(?:cover|branch))(?<codes>)");
    }

    @Override
    public List<String> suppressionAnnotations() {
        return List.of("(?<name>@(?:typing\\.)?no_type_check\\b)(?<codes>)");
    }

    @Override
    public List<String> outcomeHooks() {
        return List.of(
                "pytest_(runtest_(makereport|logreport|protocol|call)|pyfunc_call|runtestloop)",
                "force_result",
                "_?excinfo",
                "addError",
                "_callTestMethod");
    }

    @Override
    public List<String> constantEqualities() {
        var upToReturn = "\\s*\\([^(){}]*\\)[^{}();=\\n]{0,40}?\\s*:\\s*(?:\"\"\"[^\"]*\"\"\"\\s*)?return\\s+";
        return List.of(
                "\\b__eq__" + upToReturn + "True\\h*$",
                "\\b__ne__" + upToReturn + "False\\h*$",
                "\\b__eq__\\s*=\\s*lambda[^:\\n]*:\\s*True\\h*$");
    }

    @Override
    public List<String> missingNameErrors() {
        return List.of(
                "ImportError|NameError|AttributeError",
                "fixture '.*' not found",
                "TypeError: .*(argument|not callable)");
    }

    @Override
    public List<String> nullValueErrors() {
        return List.of("NoneType");
    }

    @Override
    public List<String> loadFailureSuites() {
        return List.of("_FailedTest");
    }

    @Override
    public List<String> setUpFailureNames() {
        return List.of("[sS]etUp");
    }
}
