package dev.codeloop.shared.engine.report;

/** Bounds far above real use, which keep a wrong or hostile file from exhausting the memory or the stack. */
public final class ReportLimits {
    static final long FILE_BYTES = 1L << 30;

    /** Of XML elements, JSON values and TAP subtests. */
    public static final int DEPTH = 200;

    /** Of one JSON string, or one XML tag or comment. */
    static final int VALUE_CHARS = 16 << 20;

    /** Of all the source files that one coverage report names, each counted up to its last measured line. */
    static final long SOURCE_LINES = 200_000_000;

    private ReportLimits() {}
}
