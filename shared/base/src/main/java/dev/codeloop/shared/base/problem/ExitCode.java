package dev.codeloop.shared.base.problem;

/** The exit codes that scripts can rely on. */
public enum ExitCode {
    OK(0),
    FAILED(1),
    BAD_INPUT(2),
    INCONCLUSIVE(3);

    private final int code;

    ExitCode(int code) {
        this.code = code;
    }

    public int code() {
        return code;
    }
}
