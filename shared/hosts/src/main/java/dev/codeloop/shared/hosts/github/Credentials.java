package dev.codeloop.shared.hosts.github;

import dev.codeloop.shared.base.process.Environment;
import java.util.List;
import java.util.stream.Stream;

/** Removes a job's secrets from the environment in which the project's own code runs. */
public final class Credentials {
    private static final List<String> TOKENS = List.of(
            "GITHUB_TOKEN",
            "GH_TOKEN",
            "GH_ENTERPRISE_TOKEN",
            "GITHUB_ENTERPRISE_TOKEN",
            "INPUT_TOKEN",
            "CODELOOP_API_KEY",
            "ACTIONS_RUNTIME_TOKEN",
            "ACTIONS_ID_TOKEN_REQUEST_TOKEN");
    /**
     * Through these files a test could set the variables, the programs or the verdict of the step that has the token.
     */
    private static final List<String> RUNNER_FILES =
            List.of("GITHUB_ENV", "GITHUB_PATH", "GITHUB_OUTPUT", "GITHUB_STATE", "GITHUB_STEP_SUMMARY");

    private Credentials() {}

    public static Environment removedFrom(Environment environment) {
        var rest = environment;
        for (var name : Stream.concat(TOKENS.stream(), RUNNER_FILES.stream()).toList()) rest = rest.without(name);
        return rest;
    }
}
