package dev.codeloop.shared.engine.report;

import dev.codeloop.sdk.Failure;
import dev.codeloop.sdk.TestCase;
import dev.codeloop.shared.base.text.Texts;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Failures that several formats have in common. */
public final class Failures {
    public static final Failure UNEXPLAINED = Failure.of("the report marks it as failed and gives no reason");
    /** MSTest puts a sentence in the machine's language on the line before. */
    private static final Pattern DOTNET_EXCEPTION = Pattern.compile("(?:\\A|:\\h*\\n)((?:\\w++\\.)++\\w*Exception) ?:");

    private Failures() {}

    /** The failure for a test with an unknown status, which must not count as passed. */
    public static Failure ofStatus(String status) {
        return Failure.of(
                status.isEmpty()
                        ? "the report gives it no result"
                        : "the report gives its result as '" + Texts.clip(status, 60) + "'");
    }

    /** The .NET runners name the exception in the message, if at all. */
    public static Failure ofDotNet(@Nullable String type, String message, String trace) {
        if (message.isEmpty() && trace.isEmpty()) return UNEXPLAINED;
        var named = DOTNET_EXCEPTION.matcher(Texts.clip(message, 1000));
        return Failure.of(
                type == null && named.find() ? named.group(1) : type,
                message.isEmpty() ? Texts.firstLine(trace) : message,
                trace);
    }

    /** Whether any test from this index on failed. If so, their parent's failure is not counted again. */
    public static boolean anyFrom(List<TestCase> tests, int first) {
        return tests.subList(first, tests.size()).stream().anyMatch(test -> test.failure() != null);
    }

    /** Puts the test in its class, and removes the class name that .NET runners may repeat in the test's name. */
    public static TestCase inClass(String className, TestCase test) {
        var name =
                test.name().startsWith(className + ".") ? test.name().substring(className.length() + 1) : test.name();
        return new TestCase(
                className.intern(),
                name,
                test.status(),
                test.flaky(),
                test.durationMs(),
                test.location(),
                test.failure());
    }
}
