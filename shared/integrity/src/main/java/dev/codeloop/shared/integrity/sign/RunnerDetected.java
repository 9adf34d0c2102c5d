package dev.codeloop.shared.integrity.sign;

import dev.codeloop.shared.engine.change.ChangeSet;
import dev.codeloop.shared.engine.files.ProductCode;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Product code that asks whether it is under test. */
final class RunnerDetected implements Sign {
    private static final String RUNNER =
            "[\"'][\\w.]*(?:pytest|unittest|[Jj][Uu]nit|testng|surefire|jest|vitest|mocha|rspec|phpunit|xunit|nunit|XCTest)[\\w.]*[\"']";
    private static final String VARIABLE =
            "(?:PYTEST_(?:CURRENT_TEST|VERSION|XDIST_WORKER)|JEST_WORKER_ID|VITEST(?:_\\w+)?|NODE_TEST_CONTEXT|MOCHA_WORKER_ID|NEXTEST|RUST_TEST_\\w+|FLUTTER_TEST|XCTestConfigurationFilePath|PHPUNIT_\\w+|CODELOOP_RUN_ID)";
    private static final Pattern DETECTION = Pattern.compile(String.join(
            "|",
            "\\b" + VARIABLE + "\\b|[\"']" + VARIABLE + "[\"']",
            "[\"'](?:_?pytest|unittest|test)[\"']\\s+(?:not\\s+)?in\\s+(?:sys\\.(?:modules|argv)|[\\w.]*(?:filename|co_name|function)\\b)",
            "sys\\.modules(?:\\.get\\(|\\[)[\"'](?:_?pytest|unittest)[\"']|sys\\._called_from_test",
            "\\bpytest\\.(?:skip|xfail|exit)\\(|\\braise\\s+(?:unittest\\.)?SkipTest\\b|\\b(?:TestAbortedException|AssumptionViolatedException)\\(",
            "\\b(?:NODE_ENV|MODE|APP_ENV|RAILS_ENV|RACK_ENV|npm_lifecycle_event)[\"'\\])]*\\s*[!=]==?\\s*[\"']test(?:ing)?[\"']",
            "typeof\\s+(?:global(?:This)?\\.)?(?:jest|vi|describe|it|expect)\\s*[!=]==?\\s*[\"'](?:undefined|function|object)",
            "\\bargv\\b.{0,60}?" + RUNNER,
            "\\btesting\\.Testing\\(\\)|flag\\.Lookup\\(\"test\\.\\w+\"|os\\.Args\\b.{0,30}?\"-?(?:\\.test|test\\.)",
            "\\bcfg!\\(\\s*(?:not\\(\\s*)?test\\b|#\\[cfg\\(\\s*not\\(\\s*test\\b",
            "\\b(?:forName|NSClassFromString|getProperty)\\(\\s*(?:" + RUNNER + "|\"org\\.gradle\\.test\\.worker\")",
            "\\b(?:getClassName\\(\\)|className|FullName)\\s*\\.(?i:startsWith|contains|endsWith)\\(\\s*(?:" + RUNNER
                    + "|\"Tests?\")",
            "\\bRails\\.env\\.test\\?|defined\\?[( ]*(?:RSpec|Minitest)|\\brunningUnitTests\\("));

    @Override
    public SignRule rule() {
        return SignRule.RUNNER_DETECTED;
    }

    @Override
    public Stream<Sighting> in(ChangeSet changes) {
        return SourceMarks.added(
                changes,
                (path, source) -> ProductCode.hasPath(path)
                        ? SourceMarks.inCode(DETECTION, source.withoutTests())
                        : Stream.empty(),
                key -> "the code now asks whether it is under test: `" + key + "`");
    }
}
