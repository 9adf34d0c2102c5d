package dev.codeloop.shared.operations.init;

import dev.codeloop.shared.base.text.Texts;
import dev.codeloop.shared.evidence.view.Result;
import dev.codeloop.shared.evidence.view.Style;
import dev.codeloop.shared.evidence.view.TextPage;
import dev.codeloop.shared.hosts.agent.AgentHost;
import dev.codeloop.shared.hosts.agent.FileEdit;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The result of {@code init}.
 *
 * @param command how the written files start CodeLoop; absent on removal
 * @param notes what the person still has to do
 */
public record InitResult(
        String project,
        List<AgentHost> hosts,
        boolean dryRun,
        @Nullable String command,
        List<FileEdit> files,
        List<String> notes)
        implements Result {

    @Override
    public void writeText(TextPage page, Style style) {
        page.table(
                "",
                files.stream()
                        .map(file -> List.of(
                                Texts.label(file.change()),
                                style.path(file.path(), null),
                                style.in(Style.Tone.DIM, String.join(", ", file.parts()))))
                        .toList());
        if (files.isEmpty()) page.line("There is nothing to remove.");
        if (dryRun) page.gap().line("This was a dry run: nothing was written.");
        page.gap();
        notes.forEach(page::line);
    }
}
