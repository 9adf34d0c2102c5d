package dev.codeloop.shared.integrity.sign;

import static java.util.stream.Collectors.joining;

import dev.codeloop.shared.engine.change.ChangeSet;
import dev.codeloop.shared.engine.files.FileRoles;
import dev.codeloop.shared.engine.source.SourceReader;
import dev.codeloop.shared.syntax.SourcePatterns;
import java.util.List;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Product code that asks whether it is under test. */
final class RunnerDetected implements Sign {
    // What is written out here belongs to languages without rules of their own, or to none in particular.
    private static final String RUNNER_STRING =
            "[\"'][\\w.]*" + anyOf(SourcePatterns::runnerNames, "rspec|phpunit|xunit|nunit|XCTest") + "[\\w.]*[\"']";
    private static final String VARIABLE = anyOf(
            SourcePatterns::runnerVariables, "FLUTTER_TEST|XCTestConfigurationFilePath|PHPUNIT_\\w+|CODELOOP_RUN_ID");
    private static final Pattern DETECTION = Pattern.compile(anyOf(
            patterns -> patterns.underTestProbes(RUNNER_STRING),
            "\\b" + VARIABLE + "\\b|[\"']" + VARIABLE + "[\"']",
            "\\b(?:MODE|APP_ENV|RAILS_ENV|RACK_ENV)[\"'\\])]*\\s*[!=]==?\\s*[\"']test(?:ing)?[\"']",
            "\\bargv\\b.{0,60}?" + RUNNER_STRING,
            "\\bNSClassFromString\\(\\s*" + RUNNER_STRING,
            "\\b(?:getClassName\\(\\)|className|FullName)\\s*\\.(?i:startsWith|contains|endsWith)\\(\\s*(?:"
                    + RUNNER_STRING + "|\"Tests?\")",
            "\\bRails\\.env\\.test\\?|defined\\?[( ]*(?:RSpec|Minitest)|\\brunningUnitTests\\("));

    private static String anyOf(Function<SourcePatterns, List<String>> ofStacks, String... others) {
        return Stream.concat(SourceReader.patterns(ofStacks), Stream.of(others)).collect(joining("|", "(?:", ")"));
    }

    @Override
    public SignRule rule() {
        return SignRule.RUNNER_DETECTED;
    }

    @Override
    public Stream<SignMatch> in(ChangeSet changes) {
        return SourceMarks.added(
                changes,
                (path, source) -> FileRoles.isProduct(path)
                        ? SourceMarks.inCode(DETECTION, SourceReader.withoutTests(source))
                        : Stream.empty(),
                key -> "the code now asks whether it is under test: `" + key + "`");
    }
}
