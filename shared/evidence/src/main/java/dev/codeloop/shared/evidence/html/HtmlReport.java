package dev.codeloop.shared.evidence.html;

import dev.codeloop.shared.base.problem.Problem;
import dev.codeloop.shared.evidence.run.StoredRun;
import dev.codeloop.shared.evidence.verdict.GateResult;
import java.io.IOException;
import java.nio.file.Files;
import java.util.Base64;
import java.util.Optional;

/** A run as one self-contained HTML file. */
public final class HtmlReport {
    private static final long MEDIA_LIMIT = 20 << 20;

    private final StoredRun run;
    private long embedded;

    private HtmlReport(StoredRun run) {
        this.run = run;
    }

    public static String of(StoredRun run) {
        var title =
                Headline.of(run.manifest().status(), GateResult.latestOf(run)).title() + " · " + run.id();
        return Html.standalone(title, new RunPage(run, new HtmlReport(run)::embed).html());
    }

    private Optional<String> embed(String file) {
        var type = Html.mediaType(file);
        if (!type.matches("(image|video)/.*")) return Optional.empty();
        var path = run.intactFile(file);
        if (embedded + path.toFile().length() > MEDIA_LIMIT) return Optional.empty();
        try {
            var bytes = Files.readAllBytes(path);
            embedded += bytes.length;
            return Optional.of("data:" + type + ";base64," + Base64.getEncoder().encodeToString(bytes));
        } catch (IOException e) {
            throw Problem.io("read", path, e);
        }
    }
}
