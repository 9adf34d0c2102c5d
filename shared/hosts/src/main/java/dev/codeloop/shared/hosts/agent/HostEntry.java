package dev.codeloop.shared.hosts.agent;

import dev.codeloop.shared.base.problem.Problem;
import java.util.Optional;

/** One thing that CodeLoop adds to a host's file. An empty text stands for a file that is not there. Each method throws a {@link Problem} on a broken text. */
sealed interface HostEntry permits JsonServer, JsonHook, TomlServer, RuleFile {
    /** From the project's root. */
    String path();

    /** Such as "stop hook". */
    String what();

    boolean isIn(String text);

    /** The program that the entry starts, if it is there and starts one. */
    Optional<String> programIn(String text);

    /** An entry that is there keeps all that its owner changed; only the way to CodeLoop is brought up to date. */
    String addTo(String text, Launcher launcher);

    String removeFrom(String text);
}
