package dev.codeloop.shared.engine.diagnose;

import dev.codeloop.sdk.Failure;
import dev.codeloop.sdk.Location;
import dev.codeloop.sdk.TestCase;
import dev.codeloop.sdk.TestStatus;
import dev.codeloop.shared.base.text.PathNames;
import dev.codeloop.shared.base.text.Texts;
import dev.codeloop.shared.engine.files.FileRoles;
import dev.codeloop.shared.evidence.diagnosis.Category;
import dev.codeloop.shared.evidence.diagnosis.Issue;
import dev.codeloop.shared.evidence.run.RecordedTest;
import dev.codeloop.shared.evidence.run.StepRecord;
import dev.codeloop.shared.evidence.run.TestName;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Creates the faults for failed and flaky tests. */
record TestFaults(FrameLocator locator, Sources sources, Map<TestName, String> contradicted) {
    List<Fault> of(RecordedTest recorded, StepRecord step) {
        var failure = recorded.test().failure();
        // The placeholder test of a step judged by exit code adds nothing to the step's own fault.
        return Stream.concat(
                        failure == null || step.exitCodeOnly()
                                ? Stream.empty()
                                : Stream.of(failed(recorded, failure, step)),
                        flaky(recorded, step).stream())
                .toList();
    }

    private Optional<Fault> flaky(RecordedTest recorded, StepRecord step) {
        var test = recorded.test();
        var earlier = test.status() == TestStatus.SKIPPED ? null : contradicted.get(TestName.of(recorded));
        if (earlier == null && !test.flaky()) return Optional.empty();
        var how = earlier == null
                ? " passed only on a retry"
                : " is flaky: it %s in %s, on the same files".formatted(test.flaky() ? "failed" : "passed", earlier);
        return Optional.of(new Fault(
                Category.FLAKY_TEST,
                Issue.Level.WARNING,
                test.fullName(),
                Texts.clip(test.fullName(), 150) + how,
                own(test.location()).orElse(null),
                "",
                null,
                step,
                recorded,
                null));
    }

    private Fault failed(RecordedTest recorded, Failure failure, StepRecord step) {
        var declared = recorded.test().location();
        var folders = folders(recorded.test(), step);
        var text = failure.trace().isBlank() ? failure.message() : failure.trace();
        var category = FailureClassifier.of(failure);
        var place = own(failure.location())
                .or(() -> category == Category.ASSERTION_FAILURE
                        ? callOfSharedHelper(text, folders, declared)
                        : Optional.empty())
                .or(() -> locator.deepestOwnFrame(text, folders));
        var type = Objects.requireNonNullElse(failure.type(), "");
        var message = failure.message().strip();
        // If the line is known, group by type alone: one assertion fails with different values for each test that
        // reaches it.
        var kind = place.isPresent() ? type : type + Fault.generalised(message);
        // Use the same kind as the compiler's own finding, so that the two become one issue.
        if (type.equals(Failure.COMPILE_ERROR)) kind = Texts.firstLine(message);
        var location = place.or(() -> category == Category.ASSERTION_FAILURE || category == Category.TIMEOUT
                        ? own(declared)
                        : Optional.empty())
                .or(() -> own(declared).map(known -> Location.of(known.file())));
        var description = describe(type, message);
        boolean saidAll = Texts.firstLine(message).equals(message) && message.length() < IssueBuilder.DESCRIPTION_LIMIT;
        var level = category == Category.COMPILE_ERROR ? Issue.Level.BLOCKER : Issue.Level.CRITICAL;
        return new Fault(
                category,
                level,
                kind,
                description,
                location.orElse(null),
                text,
                saidAll ? null : message,
                step,
                recorded,
                null);
    }

    /**
     * The line in the test's own file that calls a shared assertion helper. It shows what was expected; the helper does
     * not.
     */
    private Optional<Location> callOfSharedHelper(String trace, List<String> folders, @Nullable Location declared) {
        if (declared == null) return Optional.empty();
        return locator.ownFrames(trace, folders)
                .takeWhile(frame -> FileRoles.isTestCode(frame.file()))
                .filter(frame -> frame.file().equals(declared.file()))
                .findFirst();
    }

    /** The folders that the relative paths in a test's trace may start from. */
    static List<String> folders(TestCase test, StepRecord step) {
        var declared = test.location();
        return declared == null
                ? List.of(step.directory(), "")
                : List.of(step.directory(), PathNames.parent(declared.file()), "");
    }

    private Optional<Location> own(@Nullable Location place) {
        return Optional.ofNullable(place).filter(known -> sources.isOwn(known.file()));
    }

    /**
     * A one-line description. A short first line such as "Expecting:" means little alone, so the next lines are
     * appended.
     */
    private static String describe(String type, String message) {
        var opening = new StringBuilder();
        for (var line : message.lines()
                .map(String::strip)
                .filter(line -> !line.isEmpty())
                .limit(4)
                .toList()) {
            if (opening.length() > 24 && opening.charAt(opening.length() - 1) != ':') break;
            opening.append(opening.isEmpty() ? "" : " ").append(line);
        }
        var simpleType = type.substring(type.lastIndexOf('.') + 1);
        if (opening.isEmpty()) return simpleType.isEmpty() ? "the test failed and gave no reason" : simpleType;
        return opening.indexOf(simpleType) >= 0 ? opening.toString() : simpleType + ": " + opening;
    }
}
