package dev.codeloop.shared.hosts.github;

import dev.codeloop.shared.base.problem.Problem;
import dev.codeloop.shared.engine.plugin.PluginsFile;
import dev.codeloop.shared.evidence.project.Config;
import java.nio.file.Files;
import java.util.List;

/**
 * Fetches the base's side of a change while the job holds its token. The gate runs without one, and a partial clone, a
 * shallow submodule or Git LFS would leave it nothing to compare with.
 */
final class BaseContent {
    private static final String SUBMODULE_MODE = "160000";

    private BaseContent() {}

    /** False if some of it could not be had. The gate then says so, if it needs that part. */
    static boolean fetch(Checkout checkout, String base) {
        // Counting lines makes git fetch both sides of every changed file in one go.
        boolean whole = checkout.askWithToken("diff-tree", "-r", "--shortstat", base, "HEAD", "--", ".")
                .isPresent();
        for (var settings : List.of(Config.PATH, PluginsFile.PATH)) {
            var unused = checkout.askWithToken("cat-file", "-e", base + ":./" + settings);
        }
        whole &= fetchLargeFiles(checkout, base);
        whole &= fetchSubmodules(checkout, base);
        return whole;
    }

    private static boolean fetchLargeFiles(Checkout checkout, String base) {
        var changed = checkout.askWithToken(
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
        return checkout.askWithToken("lfs", "fetch", "origin", base, "--include=" + patterns)
                .isPresent();
    }

    /** Each entry is the two modes, the two ids and a status, and then the path. */
    private static boolean fetchSubmodules(Checkout checkout, String base) {
        var fields = checkout.askWithToken(
                        "diff-tree", "-r", "-z", "--relative", "--ignore-submodules=none", base, "HEAD")
                .orElse("")
                .split("\0");
        boolean whole = true;
        for (int at = 0; at + 1 < fields.length; at += 2) {
            var entry = fields[at].split(" ");
            if (!entry[0].equals(":" + SUBMODULE_MODE)) continue;
            var submodule = checkout.submodule(fields[at + 1]);
            if (!Files.exists(submodule.root().resolve(".git"))) continue;
            try {
                if (submodule.commit(entry[2]).isEmpty()) submodule.fetch(1, entry[2]);
                whole &= fetch(submodule, entry[2]);
            } catch (Problem refused) {
                whole = false;
            }
        }
        return whole;
    }
}
