package dev.codeloop.mcp;

import dev.codeloop.shared.operations.gatecheck.ResumableGateCheck;
import dev.codeloop.shared.operations.verify.Verify;
import java.util.List;
import java.util.stream.Stream;

/** The tools that one server offers. Closing it cancels the runs that are still going. */
final class Toolbox implements AutoCloseable {
    private final ResumableGateCheck gate = new ResumableGateCheck();
    private final Verify verify = new Verify(gate);
    private final List<McpTool<?>> tools;

    Toolbox(ToolSet offered) {
        tools = Stream.of(
                        RunTools.all(verify, gate),
                        VisualTools.all(),
                        ProjectTools.all(),
                        SectionTools.all(verify),
                        BrowserTools.all())
                .<McpTool<?>>flatMap(group -> group)
                .filter(tool -> offered.includes(tool.set()))
                .toList();
    }

    List<McpTool<?>> tools() {
        return tools;
    }

    List<String> names() {
        return tools.stream().map(McpTool::name).toList();
    }

    @Override
    public void close() {
        verify.close();
    }
}
