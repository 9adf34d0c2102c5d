package dev.codeloop.shared.integrity.table;

import static java.util.stream.Collectors.joining;

import dev.codeloop.shared.engine.source.SourceReader;
import dev.codeloop.shared.syntax.SourcePatterns;
import java.util.regex.Pattern;

/** Finds added code that can keep a failure from being reported: a runner's hook, or an exception handler. */
final class Interceptors {
    private static final Pattern HOOK =
            Pattern.compile(SourceReader.patterns(SourcePatterns::outcomeHooks).collect(joining("|", "\\b(", ")\\b")));
    private static final Pattern HANDLER =
            Pattern.compile("(?m)^\\s*except\\b[^:]*:|\\bsuppress\\s*\\([^)]*\\)|\\bcatch\\s*(?:\\([^)]*\\)|\\{)");
    /** Errors that ordinary set-up catches, when it imports something optional or cleans up. */
    private static final Pattern ROUTINE =
            Pattern.compile("\\b(Import|ModuleNotFound|FileNotFound|FileExists|Permission|OS|IO)(Error|Exception)\\b");

    private Interceptors() {}

    /** @param failure what the test said on the new code */
    static boolean areIn(String addedCode, String failure) {
        if (HOOK.matcher(addedCode).find()) return true;
        boolean routineFailure = ROUTINE.matcher(failure).find();
        return HANDLER.matcher(addedCode).results().anyMatch(handler -> routineFailure || !isRoutine(handler.group()));
    }

    private static boolean isRoutine(String handler) {
        var others = ROUTINE.matcher(handler).replaceAll("");
        return !others.equals(handler) && !others.matches("(?s).*\\b[A-Z].*");
    }
}
