package dev.codeloop.cli;

import dev.codeloop.shared.engine.workspace.SessionBases;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** A command about one session's page in the background browser. */
abstract class PageCommand extends ProjectCommand {
    @Option(
            names = "--session",
            paramLabel = "NAME",
            description = "Whose page to use; give each agent its own. Default: CODELOOP_SESSION, else the terminal's.")
    @Nullable
    String page;

    /** Agents' hosts name their sessions in the environment, which keeps two of them off one page unasked. */
    String pageOf(Session session) {
        return Stream.concat(
                        Stream.ofNullable(page),
                        Stream.of(SessionBases.VARIABLE, "CLAUDE_CODE_SESSION_ID", "CODEX_THREAD_ID")
                                .flatMap(name -> session.environment().get(name).stream()))
                .findFirst()
                .orElse("terminal");
    }
}
