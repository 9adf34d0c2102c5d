package dev.codeloop.shared.engine.diagnose;

import java.util.ArrayList;
import java.util.List;

/** The faults of one cause. Only the first is kept whole, since a single cause may fail every test of a huge suite. */
final class FaultGroup {
    private static final int NAMED_TESTS = 5;

    private final Fault first;
    private final List<String> firstTests = new ArrayList<>(1);
    private int testCount;

    /** The caller must still {@link #add} the first fault. */
    FaultGroup(Fault first) {
        this.first = first;
    }

    void add(Fault fault) {
        if (fault.test() != null && ++testCount <= NAMED_TESTS)
            firstTests.add(fault.test().test().fullName());
    }

    Fault first() {
        return first;
    }

    List<String> firstTests() {
        return firstTests;
    }

    int testCount() {
        return testCount;
    }
}
