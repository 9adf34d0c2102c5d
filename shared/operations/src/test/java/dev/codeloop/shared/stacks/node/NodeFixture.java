package dev.codeloop.shared.stacks.node;

import static org.assertj.core.api.Assertions.assertThat;

import dev.codeloop.shared.base.json.Json;
import dev.codeloop.shared.base.text.Texts;
import dev.codeloop.shared.evidence.diagnosis.Category;
import dev.codeloop.shared.evidence.diagnosis.Issue;
import dev.codeloop.shared.evidence.run.RunStatus;
import dev.codeloop.shared.operations.Loop;
import dev.codeloop.shared.operations.verify.VerifyResult;
import dev.codeloop.testing.TestProject;
import dev.codeloop.testing.Tools;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Objects;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.io.TempDir;

/** Model-written Node projects, in a folder whose name has a space and an accent. */
abstract class NodeFixture {
    static final String CART = """
            const { fileURLToPath } = require('node:url');
            exports.total = (prices) => prices.reduce((sum, price) => sum + price, 0);
            exports.first = (items) => items[0].name;
            exports.locate = (address) => fileURLToPath(address);
            """;

    @TempDir
    Path folder;

    /** JUnit warns of each link that leads out of a temporary folder. */
    @AfterEach
    void removeTheLinkToTheTools() throws IOException {
        var link = folder.resolve("my café/node_modules");
        if (Files.isSymbolicLink(link)) Files.delete(link);
    }

    /** With nothing installed. */
    TestProject bare(String... scripts) {
        Tools.require("node", "npm");
        return TestProject.at(folder.resolve("my café"))
                .write("package.json", manifest("", scripts))
                .write("src/cart.js", CART);
    }

    /** With the runners, ESLint and TypeScript installed. */
    TestProject installed(String... scripts) {
        return bare(scripts).link("node_modules", Tools.installed("node/node_modules"));
    }

    /** @param fields further JSON, ending in a comma; {@code scripts} are names and texts in turn */
    static String manifest(String fields, String... scripts) {
        var named = new LinkedHashMap<String, String>();
        for (int i = 0; i < scripts.length; i += 2) named.put(scripts[i], scripts[i + 1]);
        return "{" + fields + "\"scripts\": " + Json.compact(named) + "}";
    }

    static Issue issueAt(Loop loop, String file, int line) {
        var issues = loop.issues();
        return issues.stream()
                .filter(issue -> file.equals(issue.file()) && Objects.equals(issue.line(), line))
                .findFirst()
                .orElseThrow(() -> new AssertionError(
                        "no issue at " + file + ":" + line + " among " + loop.places() + "\n" + issues));
    }

    static void assertCompares(Issue issue, String expected, String actual) {
        assertThat(issue.category()).isEqualTo(Category.ASSERTION_FAILURE);
        assertThat(issue.evidence().expected()).isEqualTo(expected);
        assertThat(issue.evidence().actual()).isEqualTo(actual);
    }

    /** What the issue's rerun command prints; it must fail. */
    static String rerun(TestProject project, Issue issue) {
        return Texts.plain(project.run("sh", "-c", "! (" + issue.rerun() + ")"));
    }

    static void assertUnproved(VerifyResult result, String reason) {
        assertThat(result.status()).as(result.summary()).isEqualTo(RunStatus.INCONCLUSIVE);
        assertThat(result.summary()).contains(reason);
    }
}
