package dev.codeloop.shared.stacks.dotnet;

import dev.codeloop.sdk.TestCase;
import dev.codeloop.shared.base.text.Texts;
import dev.codeloop.shared.engine.report.Failures;
import dev.codeloop.shared.engine.report.Numbers;
import dev.codeloop.shared.engine.report.ReportParser;
import dev.codeloop.shared.engine.report.ReportSource;
import dev.codeloop.shared.engine.report.XmlCursor;
import dev.codeloop.shared.evidence.report.Report;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Visual Studio's TRX, as {@code dotnet test --logger trx} writes it. A test's suite is its class. */
final class TrxParser implements ReportParser {
    private static final Set<String> ROOTS = Set.of("TestRun");
    private static final Set<String> PASSED = Set.of("Passed", "PassedButRunAborted", "Warning", "Completed");
    private static final Set<String> SKIPPED = Set.of("NotExecuted", "Inconclusive", "Pending", "Skipped");
    private static final Set<String> STOPPED =
            Set.of("Aborted", "Timeout", "Disconnected", "InProgress", "PassedButRunAborted");
    private static final Pattern CRASH = Pattern.compile("(?i)test run was (?:aborted|canceled)|host process crashed");

    @Override
    public String format() {
        return "trx";
    }

    @Override
    public boolean recognises(String head) {
        return ROOTS.contains(XmlCursor.rootName(head));
    }

    @Override
    public Report parse(ReportSource source) {
        var run = new Run();
        XmlCursor.read(source, ROOTS, "a TRX", root -> root.forEachChild(run::read));
        return run.report();
    }

    private static final class Run {
        private final List<TestCase> tests = new ArrayList<>();

        /** The id of each test, at the same index. The report lists classes by id, separately from the results. */
        private final List<String> ids = new ArrayList<>();

        private final Map<String, String> classes = new HashMap<>();
        private final List<String> errors = new ArrayList<>();
        private String outcome = "";

        void read(XmlCursor part) {
            switch (part.name()) {
                case "Results" -> part.forEachChild(result -> readResult(result, ""));
                case "TestDefinitions" -> part.forEachNamed("UnitTest", this::readDefinition);
                case "ResultSummary" -> {
                    outcome = part.attribute("outcome").orElse("");
                    part.forEachNamed("RunInfo", info -> {
                        if (info.attribute("outcome").orElse("").equals("Error"))
                            errors.add(Texts.clip(Texts.firstLine(info.text()), 300));
                    });
                }
                default -> {}
            }
        }

        private void readDefinition(XmlCursor definition) {
            var id = definition.attribute("id").orElse("");
            // MSTest appends the assembly to the class name.
            definition.forEachNamed(
                    "TestMethod",
                    method -> method.attribute("className")
                            .ifPresent(name -> classes.put(id, name.split(", ", -1)[0].intern())));
        }

        private void readResult(XmlCursor result, String parentName) {
            var name = result.attribute("testName").orElse(parentName);
            var id = result.attribute("testId").orElse("");
            // The schema's default, which MSTest leaves out.
            var stated = result.attribute("outcome").orElse("Error");
            long millis =
                    result.attribute("duration").map(Numbers::clockAsMillis).orElse(0L);
            int first = tests.size();
            var error = new HashMap<String, String>();
            result.forEachChild(child -> {
                if (child.name().equals("InnerResults")) child.forEachChild(inner -> readResult(inner, name));
                else if (child.name().equals("Output"))
                    child.forEachNamed("ErrorInfo", info -> error.putAll(info.childTexts()));
            });
            boolean failed = !PASSED.contains(stated) && !SKIPPED.contains(stated);
            if (tests.size() > first && (!failed || Failures.anyFrom(tests, first))) return;
            var test = SKIPPED.contains(stated) ? TestCase.skipped("", name) : TestCase.passed("", name);
            if (failed) {
                test = test.failing(
                        error.isEmpty()
                                ? Failures.ofStatus(stated)
                                : Failures.ofDotNet(
                                        null, error.getOrDefault("Message", ""), error.getOrDefault("StackTrace", "")));
            }
            tests.add(test.lasting(millis));
            ids.add(id);
        }

        Report report() {
            for (int index = 0; index < tests.size(); index++) {
                var className = classes.get(ids.get(index));
                if (className != null) tests.set(index, Failures.inClass(className, tests.get(index)));
            }
            return Report.ofTests(tests).withGap(gap());
        }

        /**
         * Why the run is incomplete, if it is. xUnit.net logs an error for each failed test, so an error alone does not
         * show that.
         */
        private @Nullable String gap() {
            var crash = errors.stream().filter(CRASH.asPredicate()).findFirst();
            if (crash.isPresent()) return crash.get();
            if (STOPPED.contains(outcome)) return "the run ended as '" + outcome + "'";
            if (!(outcome.equals("Failed") || outcome.equals("Error")) || Failures.anyFrom(tests, 0)) return null;
            return "it says that the run failed, although no test did" + (errors.isEmpty() ? "" : ": " + errors.get(0));
        }
    }
}
