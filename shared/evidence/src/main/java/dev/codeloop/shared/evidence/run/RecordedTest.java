package dev.codeloop.shared.evidence.run;

import dev.codeloop.sdk.TestCase;
import org.jspecify.annotations.Nullable;

/**
 * A line of {@code tests.jsonl}. Its paths are from the project's root.
 *
 * @param rerun for a failed test, the command that reruns it from the project's root
 */
public record RecordedTest(
        StepId step, TestCase test, @Nullable String rerun) {}
