package dev.codeloop.shared.engine.workspace;

import dev.codeloop.shared.base.process.Environment;
import dev.codeloop.shared.base.text.Digests;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;

/** The environment variables that only identify a terminal or an agent's session, and so cannot affect a check. */
final class SessionVariables {
    /** Exact names: a project's own settings, such as {@code GEMINI_MODEL} or {@code SSH_KEY_PATH}, have the same prefixes. */
    private static final Set<String> NAMES = Set.of("""
            _ PWD OLDPWD SHLVL COLUMNS LINES GPG_TTY WINDOWID STY WINDOW TERM_SESSION_ID XDG_SESSION_ID INVOCATION_ID JOURNAL_STREAM
            TMUX TMUX_PANE SSH_CLIENT SSH_CONNECTION SSH_TTY SSH_AUTH_SOCK SSH_AGENT_PID
            ITERM_SESSION_ID ITERM_PROFILE KITTY_PID KITTY_WINDOW_ID KITTY_LISTEN_ON KITTY_PUBLIC_KEY WT_SESSION WT_PROFILE_ID
            VSCODE_PID VSCODE_CWD VSCODE_NONCE VSCODE_INJECTION VSCODE_IPC_HOOK VSCODE_IPC_HOOK_CLI VSCODE_GIT_IPC_HANDLE
            VSCODE_GIT_ASKPASS_MAIN VSCODE_GIT_ASKPASS_NODE VSCODE_GIT_ASKPASS_EXTRA_ARGS
            CLAUDECODE CLAUDE_CODE_ENTRYPOINT CLAUDE_CODE_SESSION_ID CLAUDE_CODE_SSE_PORT CLAUDE_CODE_EXECPATH CLAUDE_PROJECT_DIR
            CLAUDE_ENV_FILE CLAUDE_PLUGIN_ROOT CLAUDE_PLUGIN_DATA CLAUDE_SESSION_ID
            CODEX_THREAD_ID CODEX_SESSION_ID CODEX_MANAGED_BY_NPM
            CURSOR_AGENT CURSOR_TRACE_ID CURSOR_PROJECT_DIR CURSOR_VERSION CURSOR_USER_EMAIL CURSOR_TRANSCRIPT_PATH
            GEMINI_CLI GEMINI_CLI_NO_RELAUNCH GEMINI_CWD GEMINI_PROJECT_DIR GEMINI_SESSION_ID
            COPILOT_CLI COPILOT_PROJECT_DIR COPILOT_AGENT_SESSION_ID
            CODELOOP_SESSION""".split("\\s+"));

    /** CodeLoop marks each process that it starts with a uniquely named variable. */
    private static final Pattern PROCESS_MARK = Pattern.compile("CODELOOP_PROCESS_\\w+");

    private SessionVariables() {}

    /** A digest of all the other variables. */
    static String digestWithout(Environment environment) {
        var kept = new StringBuilder();
        environment.variables().forEach((name, value) -> {
            if (!NAMES.contains(Environment.WINDOWS ? name.toUpperCase(Locale.ROOT) : name)
                    && !PROCESS_MARK.matcher(name).matches()) kept.append(name + "=" + value + "\0");
        });
        return Digests.sha256(kept.toString());
    }
}
