package dev.codeloop.cli;

import dev.codeloop.shared.base.option.Flag;
import dev.codeloop.shared.engine.workspace.SessionBases;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Chooses a page of the background browser. Each session has its own. */
record PageOptions(
        @Flag(
                label = "NAME",
                help = "Whose page to use; give each agent its own. Default: CODELOOP_SESSION, else the terminal's.")
        @Nullable
        String session) {
    /** Agent hosts put their session's id in the environment, so two agents get separate pages without the flag. */
    static String sessionOf(ParsedCommand parsed) {
        return Stream.concat(
                        Stream.ofNullable(parsed.options(PageOptions.class).session()),
                        Stream.of(SessionBases.VARIABLE, "CLAUDE_CODE_SESSION_ID", "CODEX_THREAD_ID")
                                .flatMap(name -> parsed.process().environment().get(name).stream()))
                .findFirst()
                .orElse("terminal");
    }
}
