package dev.codeloop.shared.evidence.diagnosis;

/** The kinds of fault, in the order in which they are best repaired. */
public enum Category {
    TREE_CHANGED(Origin.ENVIRONMENT),
    MISSING_TOOLCHAIN(Origin.ENVIRONMENT),
    MISSING_DEPENDENCY(Origin.ENVIRONMENT),
    COMPILE_ERROR(Origin.CODE),
    MISSING_MODULE(Origin.ENVIRONMENT),
    PORT_IN_USE(Origin.ENVIRONMENT),
    OUT_OF_MEMORY(Origin.ENVIRONMENT),
    DISK_FULL(Origin.ENVIRONMENT),
    EXCEPTION(Origin.CODE),
    ASSERTION_FAILURE(Origin.CODE),
    PAGE_ERROR(Origin.CODE),
    FLOW_FAILURE(Origin.CODE),
    VISUAL_CHANGE(Origin.CODE),
    TIMEOUT(Origin.ENVIRONMENT),
    STEP_FAILED(Origin.CODE),
    NO_PROOF(Origin.CODE),
    LINT(Origin.CODE),
    PAGE_WARNING(Origin.CODE),
    ACCESSIBILITY(Origin.CODE),
    FLAKY_TEST(Origin.CODE);

    /** Whether to look at the code first, or at the machine that it ran on. */
    public enum Origin {
        CODE,
        ENVIRONMENT
    }

    private final Origin origin;

    Category(Origin origin) {
        this.origin = origin;
    }

    public Origin origin() {
        return origin;
    }
}
