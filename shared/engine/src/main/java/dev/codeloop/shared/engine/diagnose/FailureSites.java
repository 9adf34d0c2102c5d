package dev.codeloop.shared.engine.diagnose;

import dev.codeloop.sdk.Failure;
import dev.codeloop.sdk.Location;
import dev.codeloop.sdk.TestCase;
import dev.codeloop.shared.evidence.diagnosis.Category;
import dev.codeloop.shared.evidence.run.StepRecord;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** Locates and classifies failures, for callers that need no full diagnosis. */
public final class FailureSites {
    private final Sources sources;
    private final FrameLocator locator;

    public FailureSites(Path root, Set<String> paths) {
        this.sources = new Sources(root, paths, UnaryOperator.identity());
        this.locator = new FrameLocator(sources);
    }

    /** The places of the failure in the project's own files, innermost frame first. */
    public List<Location> of(TestCase test, Failure failure, StepRecord step) {
        var stated = Stream.ofNullable(failure.location()).filter(place -> sources.isOwn(place.file()));
        var framed = locator.ownFrames(
                failure.trace().isBlank() ? failure.message() : failure.trace(), TestFaults.folders(test, step));
        return Stream.concat(stated, framed)
                .map(place -> Location.of(place.file(), place.line()))
                .distinct()
                .toList();
    }

    public List<Location> inLog(String log, StepRecord step) {
        return locator.ownFrames(log, List.of(step.directory(), "")).distinct().toList();
    }

    public static Category categoryOf(Failure failure) {
        return FailureClassifier.of(failure);
    }
}
