package dev.codeloop.mcp;

/** The server's name and its instructions for agents, in both protocols. */
final class ServerInfo {
    static final String SERVER_NAME = "codeloop";

    static final String INSTRUCTIONS = """
            CodeLoop runs this project's own build, lint and tests, and decides from the evidence whether a change is done.
            1. After changing code, call codeloop_verify. Edit nothing while it runs. If its status is 'running', call it again with the run_id.
            2. On 'fail', repair the first issue and verify again; codeloop_diagnose lists them all. 'inconclusive' is not a pass: do what the result suggests.
            3. Before saying that the work is done, call codeloop_gate_check. Any edit after a verify makes its evidence stale.
            Repair the code: never skip, delete or weaken a test, or relax the configuration, to get a pass. \
            If the gate says 'blocked', or you cannot make it pass, stop and tell the user what still fails.
            When you work outside the workspace's root (another worktree, say), give an absolute project_dir in every call.""";

    private ServerInfo() {}
}
