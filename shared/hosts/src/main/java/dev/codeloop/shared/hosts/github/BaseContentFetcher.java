package dev.codeloop.shared.hosts.github;

import dev.codeloop.shared.base.problem.Problem;
import dev.codeloop.shared.engine.plugin.PluginsFile;
import dev.codeloop.shared.evidence.project.Config;
import java.nio.file.Files;
import java.util.List;

/**
 * Fetches the base's version of the changed files while the job has its token. The gate runs without a token, so it
 * could not get them from a partial clone, a shallow submodule or Git LFS.
 */
final class BaseContentFetcher {
    private static final String SUBMODULE_MODE = "160000";

    private BaseContentFetcher() {}

    /** False if some content could not be fetched. The gate reports that if it needs the content. */
    static boolean fetch(Checkout checkout, String base) {
        // Counting lines makes git fetch both sides of every changed file in one go.
        boolean complete = checkout.queryWithToken("diff-tree", "-r", "--shortstat", base, "HEAD", "--", ".")
                .isPresent();
        for (var settings : List.of(Config.PATH, PluginsFile.PATH)) {
            var unused = checkout.queryWithToken("cat-file", "-e", base + ":./" + settings);
        }
        complete &= fetchLargeFiles(checkout, base);
        complete &= fetchSubmodules(checkout, base);
        return complete;
    }

    private static boolean fetchLargeFiles(Checkout checkout, String base) {
        var changed = checkout.queryWithToken(
                        "diff-tree",
                        "-r",
                        "-z",
                        "--name-only",
                        "--diff-filter=MD",
                        base,
                        "HEAD",
                        "--",
                        ":(attr:filter=lfs)")
                .orElse("");
        if (changed.isEmpty()) return true;
        // A comma would end the pattern, so it is matched by a wildcard.
        var patterns =
                changed.replaceAll("[,\\[\\]\\\\]", "?").replaceAll("\0$", "").replace('\0', ',');
        return checkout.queryWithToken("lfs", "fetch", "origin", base, "--include=" + patterns)
                .isPresent();
    }

    /** Each entry of {@code diff-tree -z} is two fields: {@code :oldMode newMode oldId newId status}, then the path. */
    private static boolean fetchSubmodules(Checkout checkout, String base) {
        var fields = checkout.queryWithToken(
                        "diff-tree", "-r", "-z", "--relative", "--ignore-submodules=none", base, "HEAD")
                .orElse("")
                .split("\0");
        boolean complete = true;
        for (int at = 0; at + 1 < fields.length; at += 2) {
            var entry = fields[at].split(" ");
            if (!entry[0].equals(":" + SUBMODULE_MODE)) continue;
            var submodule = checkout.submodule(fields[at + 1]);
            if (!Files.exists(submodule.root().resolve(".git"))) continue;
            try {
                if (submodule.commit(entry[2]).isEmpty()) submodule.fetch(1, entry[2]);
                complete &= fetch(submodule, entry[2]);
            } catch (Problem refused) {
                complete = false;
            }
        }
        return complete;
    }
}
