package dev.codeloop.shared.stacks.go;

import dev.codeloop.sdk.TestStatus;
import dev.codeloop.shared.engine.report.PrintedOutput;
import java.util.Collection;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A Go test or subtest, from its start to its result. */
final class GoTestNode {
    final String name;
    final @Nullable GoTestNode parent;
    /** The test that ran this one with {@code testing.RunTests}: otherwise no test starts while another is running. */
    final @Nullable GoTestNode host;

    PrintedOutput output = new PrintedOutput();

    @Nullable
    TestStatus status;

    boolean paused;
    boolean childFailed;
    long millis;
    private boolean hasChild;

    /** @param open the tests that have started and not ended, oldest first */
    GoTestNode(String name, @Nullable GoTestNode parent, Collection<GoTestNode> open) {
        this.name = name;
        this.parent = parent;
        this.host = parent != null
                ? null
                : open.stream()
                        .filter(node -> !node.paused && !node.isBenchmark())
                        .reduce((older, newer) -> newer)
                        .orElse(null);
        if (parent != null) parent.hasChild = true;
    }

    Stream<GoTestNode> ancestors() {
        return Stream.iterate(parent, Objects::nonNull, node -> node.parent);
    }

    boolean isBenchmark() {
        return name.startsWith("Benchmark");
    }

    boolean counts() {
        return !hasChild && !isBenchmark();
    }

    String function() {
        return name.split("/", -1)[0];
    }

    /**
     * Whether the failure was provoked on purpose. A real failure fails every enclosing test, so one inside a passed
     * test was not real.
     */
    boolean wasMeantToFail() {
        return Stream.iterate(this, Objects::nonNull, node -> node.parent != null ? node.parent : node.host)
                .reduce((inner, outer) -> outer)
                .filter(outermost -> outermost.status == TestStatus.PASSED)
                .isPresent();
    }
}
