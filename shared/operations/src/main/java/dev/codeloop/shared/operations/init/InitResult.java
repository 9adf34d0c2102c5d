package dev.codeloop.shared.operations.init;

import dev.codeloop.shared.evidence.view.Result;
import dev.codeloop.shared.hosts.agent.AgentHost;
import dev.codeloop.shared.hosts.agent.FileEdit;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The answer of {@code init}.
 *
 * @param command the program that the files name; absent on removal
 * @param notes what is left for the person to do
 */
public record InitResult(
        String project,
        List<AgentHost> hosts,
        boolean dryRun,
        @Nullable String command,
        List<FileEdit> files,
        List<String> notes)
        implements Result {}
