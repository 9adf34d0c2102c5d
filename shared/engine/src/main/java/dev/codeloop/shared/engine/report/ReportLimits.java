package dev.codeloop.shared.engine.report;

/** Bounds far above real use, which keep a wrong or hostile file from exhausting the memory or the stack. */
public final class ReportLimits {
    static final long FILE_BYTES = 1L << 30;

    /** The nesting limit for XML elements, JSON values and TAP subtests. */
    public static final int DEPTH = 200;

    /** The length limit for one JSON string, or one XML tag or comment. */
    static final int VALUE_CHARS = 16 << 20;

    /** The limit on the total lines of a coverage report's source files, each counted up to its last measured line. */
    static final long SOURCE_LINES = 200_000_000;

    private ReportLimits() {}
}
