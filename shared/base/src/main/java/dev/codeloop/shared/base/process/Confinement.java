package dev.codeloop.shared.base.process;

import java.util.HashMap;
import java.util.List;
import java.util.Set;

/**
 * The bounds of a command that is not trusted with all that the user has.
 *
 * @param inherited the names of the variables that it gets; one that ends in an underscore is a prefix
 * @param launcher the words that start it inside a sandbox; none where the system has no sandbox
 */
public record Confinement(Set<String> inherited, List<String> launcher, Isolation isolation) {
    /** What really applied. The environment is scrubbed, and time and output are bounded, in every case. */
    public record Isolation(Sandbox sandbox, boolean writesConfined, boolean networkBlocked) {}

    /** The system's means of confining a process. */
    public enum Sandbox {
        BUBBLEWRAP,
        SANDBOX_EXEC,
        NONE
    }

    Environment scrub(Environment environment) {
        var kept = new HashMap<>(environment.variables());
        kept.keySet().removeIf(name -> inherited.stream().noneMatch(allowed -> admits(allowed, name)));
        return Environment.of(kept);
    }

    private static boolean admits(String allowed, String name) {
        return (allowed.endsWith("_") || allowed.length() == name.length())
                && name.regionMatches(Environment.WINDOWS, 0, allowed, 0, allowed.length());
    }
}
