package dev.codeloop.shared.hosts.agent;

import dev.codeloop.shared.base.problem.Problem;
import java.util.Optional;

/**
 * One thing that CodeLoop adds to a host's file. Methods take the file's text, which is empty if there is no file, and
 * throw a {@link Problem} if it is malformed.
 */
sealed interface HostEntry permits JsonMcpEntry, HookEntry, TomlMcpEntry, RuleEntry {
    /** Relative to the project's root. */
    String path();

    /** A name for messages, such as "stop hook". */
    String description();

    boolean isIn(String text);

    /** The program that the entry starts, if it is there and starts one. */
    Optional<String> programIn(String text);

    /** If the entry exists, the user's changes to it are kept, and only the path of CodeLoop is updated. */
    String addTo(String text, Launcher launcher);

    String removeFrom(String text);
}
