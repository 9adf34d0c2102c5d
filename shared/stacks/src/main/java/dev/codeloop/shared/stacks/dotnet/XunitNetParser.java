package dev.codeloop.shared.stacks.dotnet;

import dev.codeloop.sdk.Failure;
import dev.codeloop.sdk.Location;
import dev.codeloop.sdk.TestCase;
import dev.codeloop.shared.engine.report.Failures;
import dev.codeloop.shared.engine.report.Numbers;
import dev.codeloop.shared.engine.report.ReportParser;
import dev.codeloop.shared.engine.report.ReportSource;
import dev.codeloop.shared.engine.report.XmlCursor;
import dev.codeloop.shared.evidence.report.Report;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;

/** The XML of xUnit.net, versions 1 to 3. */
final class XunitNetParser implements ReportParser {
    private static final Set<String> ROOTS = Set.of("assemblies", "assembly");
    private static final Pattern SIGN = Pattern.compile("<assemblies[\\s/>]|\\s(?:total|test-framework|run-date)=");

    @Override
    public String format() {
        return "xunit_net";
    }

    /** Maven's descriptors and Windows' manifests have the root {@code assembly} too. */
    @Override
    public boolean recognises(String head) {
        return ROOTS.contains(XmlCursor.rootName(head)) && SIGN.matcher(head).find();
    }

    @Override
    public Report parse(ReportSource source) {
        var tests = new ArrayList<TestCase>();
        XmlCursor.read(source, ROOTS, "an xUnit.net", root -> readGroup(root, tests));
        return Report.ofTests(tests);
    }

    private static void readGroup(XmlCursor group, List<TestCase> tests) {
        var name = group.attribute("name").orElse("");
        group.forEachChild(child -> {
            switch (child.name()) {
                case "assembly", "collection", "class", "errors" -> readGroup(child, tests);
                case "test" -> tests.add(readTest(child));
                case "error" -> {
                    // A fixture's clean-up or the runner itself failed, outside any test.
                    var kind = child.attribute("type").orElse("error");
                    tests.add(TestCase.failed(
                            child.attribute("name").orElse(""),
                            kind,
                            failureIn(child).orElse(Failures.UNEXPLAINED)));
                }
                case "failure" -> tests.add(TestCase.failed(name, name, readFailure(child)));
                default -> {}
            }
        });
    }

    private static TestCase readTest(XmlCursor element) {
        var className = element.attribute("type").orElse("");
        var name =
                element.attribute("name").or(() -> element.attribute("method")).orElse(className);
        var result = element.attribute("result").orElse("");
        var place =
                element.attribute("source-file").map(file -> Location.of(file.intern(), element.number("source-line")));
        long millis = element.attribute("time").map(Numbers::secondsAsMillis).orElse(0L);
        var test = switch (result.toLowerCase(Locale.ROOT)) {
            case "pass" -> TestCase.passed("", name);
            case "skip", "notrun" -> TestCase.skipped("", name);
            default -> TestCase.failed("", name, failureIn(element).orElse(Failures.ofStatus(result)));
        };
        return Failures.inClass(className, test.at(place.orElse(null)).lasting(millis));
    }

    private static Optional<Failure> failureIn(XmlCursor element) {
        var failures = new ArrayList<Failure>();
        element.forEachNamed("failure", failure -> failures.add(readFailure(failure)));
        return failures.stream().findFirst();
    }

    private static Failure readFailure(XmlCursor element) {
        var type = element.attribute("exception-type").orElse(null);
        var parts = element.childTexts();
        return Failures.ofDotNet(type, parts.getOrDefault("message", ""), parts.getOrDefault("stack-trace", ""));
    }
}
