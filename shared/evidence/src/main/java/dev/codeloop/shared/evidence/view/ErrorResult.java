package dev.codeloop.shared.evidence.view;

import dev.codeloop.shared.base.problem.Problem;
import dev.codeloop.shared.base.text.Texts;

/** A call that could not be carried out, as JSON. */
public record ErrorResult(Detail error) {
    /** @param hint what to try */
    public record Detail(String code, String message, String hint) {}

    private static final int TEXT_LIMIT = 2000;

    public static ErrorResult of(Problem problem) {
        return new ErrorResult(new Detail(
                Texts.label(problem.code()),
                Texts.clip(problem.message(), TEXT_LIMIT),
                Texts.clip(problem.hint(), TEXT_LIMIT)));
    }

    public static ErrorResult ofBug(Throwable bug) {
        if (bug instanceof OutOfMemoryError || bug.getCause() instanceof OutOfMemoryError)
            return new ErrorResult(new Detail(
                    "internal_error", "CodeLoop ran out of memory", "give it more, as with CODELOOP_JAVA_OPTS=-Xmx2g"));
        return new ErrorResult(new Detail(
                "internal_error",
                Texts.clip(bug.toString(), TEXT_LIMIT),
                "this is a bug in CodeLoop; please report it with the stack trace on stderr"));
    }

    public String describe() {
        return "error: " + error.message + "\nhint: " + error.hint;
    }
}
