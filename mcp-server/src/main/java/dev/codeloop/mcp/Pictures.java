package dev.codeloop.mcp;

import dev.codeloop.shared.base.problem.Problem;
import dev.codeloop.shared.evidence.project.Project;
import dev.codeloop.shared.evidence.view.Result;
import dev.codeloop.shared.ui.image.FittedPng;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** A result's images as content blocks, within what models accept. The files themselves stay whole. */
final class Pictures {
    private static final int MOST = 3;
    private static final int LONGEST_SIDE = 2000;
    private static final int MAX_BYTES = 1_500_000;

    private Pictures() {}

    static List<Map<String, String>> of(Result result, Project project) {
        return result.images().stream()
                .limit(MOST)
                .flatMap(path -> block(project.root().resolve(path)).stream())
                .toList();
    }

    /** Empty for a file that cannot be read: the text still names it, and stands without it. */
    private static Optional<Map<String, String>> block(Path file) {
        try {
            var png = FittedPng.of(file, LONGEST_SIDE, MAX_BYTES);
            return Optional.of(Map.of(
                    "type",
                    "image",
                    "mimeType",
                    "image/png",
                    "data",
                    java.util.Base64.getEncoder().encodeToString(png)));
        } catch (Problem unreadable) {
            return Optional.empty();
        }
    }
}
