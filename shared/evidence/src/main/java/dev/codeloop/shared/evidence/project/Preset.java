package dev.codeloop.shared.evidence.project;

/** How strict the gate is, from least to most. */
public enum Preset {
    LENIENT(80),
    STANDARD(94),
    STRICT(100);

    private final int threshold;

    Preset(int threshold) {
        this.threshold = threshold;
    }

    /** The lowest confidence score that passes. */
    public int threshold() {
        return threshold;
    }

    public boolean isAtLeast(Preset other) {
        return compareTo(other) >= 0;
    }
}
