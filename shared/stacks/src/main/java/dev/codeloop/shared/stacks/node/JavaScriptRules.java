package dev.codeloop.shared.stacks.node;

import dev.codeloop.shared.syntax.LanguageRules;
import dev.codeloop.shared.syntax.SourcePatterns;
import dev.codeloop.shared.syntax.TestSyntax;
import java.util.List;

/** JavaScript's and TypeScript's tests, and the marks that their tools leave in source code. */
final class JavaScriptRules implements LanguageRules, SourcePatterns {
    @Override
    public TestSyntax tests() {
        return new JavaScriptTestSyntax();
    }

    @Override
    public SourcePatterns patterns() {
        return this;
    }

    @Override
    public List<String> runnerNames() {
        return List.of("jest", "vitest", "mocha");
    }

    @Override
    public List<String> runnerVariables() {
        return List.of("JEST_WORKER_ID", "VITEST(?:_\\w+)?", "NODE_TEST_CONTEXT", "MOCHA_WORKER_ID");
    }

    @Override
    public List<String> underTestProbes(String runnerString) {
        return List.of(
                "\\b(?:NODE_ENV|npm_lifecycle_event)[\"'\\])]*\\s*[!=]==?\\s*[\"']test(?:ing)?[\"']",
                "typeof\\s+(?:global(?:This)?\\.)?(?:jest|vi|describe|it|expect)\\s*[!=]==?\\s*[\"'](?:undefined|function|object)");
    }

    @Override
    public List<String> suppressionComments() {
        return List.of(
                "(?<name>(?:eslint|oxlint|stylelint)-disable|(?:biome|deno-lint)-ignore)(?:-next-line|-line|-file|-all)?(?: +(?!--)"
                        + CODES + ")?",
                "(?<name>eslint) +" + CODES + " *[\"']?(?:off|0)\\b",
                "(?<name>tslint: *(?:disable|todo|ignore))[\\w:-]*(?: +(?!--)" + CODES + ")?",
                "(?<name>@ts-(?:ignore|nocheck|expect-error)|(?:istanbul|c8|v8) ignore|node:coverage (?:disable|ignore))(?<codes>)");
    }

    @Override
    public List<String> suppressionsThatAssert() {
        return List.of("@ts-expect-error");
    }

    @Override
    public List<String> outcomeHooks() {
        return List.of(
                "handleTestEvent",
                "onAfter(Try|Run)Task",
                "uncaughtException",
                "(Runnable|Runner)\\s*\\.\\s*prototype");
    }

    @Override
    public List<String> missingNameErrors() {
        return List.of("ReferenceError", "does not provide an export", "TypeError: .*is not a (function|constructor)");
    }

    @Override
    public List<String> setUpFailureNames() {
        return List.of("\" \\w+ hook", "unhandled error");
    }
}
