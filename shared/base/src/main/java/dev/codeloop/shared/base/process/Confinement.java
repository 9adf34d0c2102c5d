package dev.codeloop.shared.base.process;

import java.util.HashMap;
import java.util.List;
import java.util.Set;

/**
 * The restrictions on a command that is not trusted with the user's full access.
 *
 * @param inherited the names of the variables that it inherits; a name that ends in an underscore is a prefix
 * @param launcher the command prefix that starts it inside a sandbox; empty if the system has no sandbox
 */
public record Confinement(Set<String> inherited, List<String> launcher, Isolation isolation) {
    /** The restrictions that were actually applied. The environment, time and output are limited in every case. */
    public record Isolation(Sandbox sandbox, boolean writesConfined, boolean networkBlocked) {}

    /** The operating system's sandbox tool. */
    public enum Sandbox {
        BUBBLEWRAP,
        SANDBOX_EXEC,
        NONE
    }

    Environment scrub(Environment environment) {
        var kept = new HashMap<>(environment.variables());
        kept.keySet().removeIf(name -> inherited.stream().noneMatch(allowed -> matchesName(allowed, name)));
        return Environment.of(kept);
    }

    private static boolean matchesName(String allowed, String name) {
        return (allowed.endsWith("_") || allowed.length() == name.length())
                && name.regionMatches(Environment.WINDOWS, 0, allowed, 0, allowed.length());
    }
}
